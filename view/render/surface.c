#include "view/render/surface.h"

#include <stddef.h>

static GLuint attach_samples(SurfaceShape shape, GLenum attachment, GLenum format)
{
    GLuint image = 0;

    glGenRenderbuffers(1, &image);
    glBindRenderbuffer(GL_RENDERBUFFER, image);
    glRenderbufferStorageMultisample(GL_RENDERBUFFER, shape.samples, format, shape.width,
                                     shape.height);
    glFramebufferRenderbuffer(GL_FRAMEBUFFER, attachment, GL_RENDERBUFFER, image);
    return image;
}

static GLuint attach_texture(SurfaceShape shape, GLenum attachment, GLenum format)
{
    bool depth = attachment == GL_DEPTH_STENCIL_ATTACHMENT;
    GLuint image = gl_texture_create(GL_TEXTURE_2D, depth ? GL_NEAREST : GL_LINEAR);

    glTexImage2D(GL_TEXTURE_2D, 0, (GLint)format, shape.width, shape.height, 0,
                 depth ? GL_DEPTH_STENCIL : GL_RGBA,
                 depth ? GL_FLOAT_32_UNSIGNED_INT_24_8_REV : GL_UNSIGNED_BYTE, NULL);
    glFramebufferTexture2D(GL_FRAMEBUFFER, attachment, GL_TEXTURE_2D, image, 0);
    return image;
}

static GLuint attach(SurfaceShape shape, GLenum attachment, GLenum format)
{
    return shape.samples > 0 ? attach_samples(shape, attachment, format)
                             : attach_texture(shape, attachment, format);
}

static bool same_shape(SurfaceShape a, SurfaceShape b)
{
    return a.width == b.width && a.height == b.height && a.format == b.format &&
           a.depth == b.depth && a.samples == b.samples;
}

bool surface_shape(Surface *surface, SurfaceShape shape, Error *error)
{
    if (same_shape(surface->shape, shape)) {
        return true;
    }
    surface_free(surface);
    surface->shape = shape;
    glGenFramebuffers(1, &surface->framebuffer);
    glBindFramebuffer(GL_FRAMEBUFFER, surface->framebuffer);
    surface->color = attach(shape, GL_COLOR_ATTACHMENT0, shape.format);
    if (shape.depth) {
        surface->depth = attach(shape, GL_DEPTH_STENCIL_ATTACHMENT, GL_DEPTH32F_STENCIL8);
    }
    if (glCheckFramebufferStatus(GL_FRAMEBUFFER) != GL_FRAMEBUFFER_COMPLETE) {
        surface_free(surface);
        (void)glGetError();
        return error_set(error,
                         "the graphics driver cannot draw a picture of %d x %d; try a smaller one",
                         shape.width, shape.height);
    }
    return true;
}

void surface_free(Surface *surface)
{
    GLuint images[] = {surface->color, surface->depth};

    if (surface->shape.samples > 0) {
        glDeleteRenderbuffers(2, images);
    } else {
        glDeleteTextures(2, images);
    }
    glDeleteFramebuffers(1, &surface->framebuffer);
    *surface = (Surface){0};
}

void surface_bind(const Surface *surface)
{
    glBindFramebuffer(GL_FRAMEBUFFER, surface->framebuffer);
    glViewport(0, 0, surface->shape.width, surface->shape.height);
}

void surface_copy(const Surface *from, const Surface *to, GLbitfield buffers)
{
    int width = from->shape.width;
    int height = from->shape.height;

    glBindFramebuffer(GL_READ_FRAMEBUFFER, from->framebuffer);
    glBindFramebuffer(GL_DRAW_FRAMEBUFFER, to->framebuffer);
    glBlitFramebuffer(0, 0, width, height, 0, 0, width, height, buffers, GL_NEAREST);
}
