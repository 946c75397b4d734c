/* Something to draw into: a framebuffer and its images. */
#ifndef OROGEN_SURFACE_H
#define OROGEN_SURFACE_H

#include "view/render/gl.h"

typedef struct {
    int width, height;
    GLenum format; /* of colour */
    bool depth;    /* with a stencil */
    int samples;   /* 0 for images that shaders can read; otherwise they must be copied first */
} SurfaceShape;

/* A zeroed Surface is valid, and has no images yet. */
typedef struct {
    SurfaceShape shape;
    GLuint framebuffer;
    GLuint color, depth; /* textures, or renderbuffers if there are samples */
} Surface;

/* Makes new images unless the surface has this shape already. */
bool surface_shape(Surface *surface, SurfaceShape shape, Error *error);
void surface_free(Surface *surface);

/* For drawing, with its viewport. */
void surface_bind(const Surface *surface);

/* Between surfaces of one size, averaging samples. `buffers` is as for glBlitFramebuffer(). */
void surface_copy(const Surface *from, const Surface *to, GLbitfield buffers);

#endif
