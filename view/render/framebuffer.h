/* Something to draw into: a framebuffer and its images. */
#ifndef OROGEN_VIEW_RENDER_FRAMEBUFFER_H
#define OROGEN_VIEW_RENDER_FRAMEBUFFER_H

#include "view/render/gl.h"

typedef struct {
    int width, height;
    GLenum format; /* of colour */
    bool depth;
    int samples; /* 0 for images that shaders can read; otherwise they must be copied first */
} FramebufferShape;

/* A zeroed Framebuffer is valid, and has no images yet. */
typedef struct {
    FramebufferShape shape;
    GLuint name;
    GLuint color, depth; /* textures, or renderbuffers if there are samples */
} Framebuffer;

/* Makes new images unless the framebuffer has this shape already. */
bool framebuffer_shape(Framebuffer *framebuffer, FramebufferShape shape, Error *error);
void framebuffer_free(Framebuffer *framebuffer);

/* For drawing, with its viewport. */
void framebuffer_bind(const Framebuffer *framebuffer);

/* Between framebuffers of one size, averaging samples. `buffers` is as for glBlitFramebuffer(). */
void framebuffer_copy(const Framebuffer *from, const Framebuffer *to, GLbitfield buffers);

#endif
