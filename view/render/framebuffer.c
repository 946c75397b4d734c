#include "view/render/framebuffer.h"

#include <stddef.h>

static GLuint attach_samples(FramebufferShape shape, GLenum attachment, GLenum format)
{
    GLuint image = 0;

    glGenRenderbuffers(1, &image);
    glBindRenderbuffer(GL_RENDERBUFFER, image);
    glRenderbufferStorageMultisample(GL_RENDERBUFFER, shape.samples, format, shape.width,
                                     shape.height);
    glFramebufferRenderbuffer(GL_FRAMEBUFFER, attachment, GL_RENDERBUFFER, image);
    return image;
}

static GLuint attach_texture(FramebufferShape shape, GLenum attachment, GLenum format)
{
    bool depth = attachment == GL_DEPTH_ATTACHMENT;
    GLuint image = gl_texture_create(GL_TEXTURE_2D, depth ? GL_NEAREST : GL_LINEAR);

    glTexImage2D(GL_TEXTURE_2D, 0, (GLint)format, shape.width, shape.height, 0,
                 depth ? GL_DEPTH_COMPONENT : GL_BGRA, depth ? GL_FLOAT : GL_UNSIGNED_BYTE, NULL);
    glFramebufferTexture2D(GL_FRAMEBUFFER, attachment, GL_TEXTURE_2D, image, 0);
    return image;
}

static GLuint attach(FramebufferShape shape, GLenum attachment, GLenum format)
{
    return shape.samples > 0 ? attach_samples(shape, attachment, format)
                             : attach_texture(shape, attachment, format);
}

static bool same_shape(FramebufferShape a, FramebufferShape b)
{
    return a.width == b.width && a.height == b.height && a.format == b.format &&
           a.depth == b.depth && a.samples == b.samples;
}

bool framebuffer_shape(Framebuffer *framebuffer, FramebufferShape shape, Error *error)
{
    if (same_shape(framebuffer->shape, shape)) {
        return true;
    }
    framebuffer_free(framebuffer);
    framebuffer->shape = shape;
    glGenFramebuffers(1, &framebuffer->name);
    glBindFramebuffer(GL_FRAMEBUFFER, framebuffer->name);
    framebuffer->color = attach(shape, GL_COLOR_ATTACHMENT0, shape.format);
    if (shape.depth) {
        framebuffer->depth = attach(shape, GL_DEPTH_ATTACHMENT, GL_DEPTH_COMPONENT32F);
    }
    if (glCheckFramebufferStatus(GL_FRAMEBUFFER) != GL_FRAMEBUFFER_COMPLETE) {
        framebuffer_free(framebuffer);
        (void)glGetError();
        return error_of_kind(
            error, ERROR_IO,
            "the graphics driver cannot draw a picture of %d x %d; try a smaller one", shape.width,
            shape.height);
    }
    return true;
}

void framebuffer_free(Framebuffer *framebuffer)
{
    GLuint images[] = {framebuffer->color, framebuffer->depth};

    if (framebuffer->shape.samples > 0) {
        glDeleteRenderbuffers(2, images);
    } else {
        glDeleteTextures(2, images);
    }
    glDeleteFramebuffers(1, &framebuffer->name);
    *framebuffer = (Framebuffer){0};
}

void framebuffer_bind(const Framebuffer *framebuffer)
{
    glBindFramebuffer(GL_FRAMEBUFFER, framebuffer->name);
    glViewport(0, 0, framebuffer->shape.width, framebuffer->shape.height);
}

void framebuffer_copy(const Framebuffer *from, const Framebuffer *to, GLbitfield buffers)
{
    int width = from->shape.width;
    int height = from->shape.height;

    glBindFramebuffer(GL_READ_FRAMEBUFFER, from->name);
    glBindFramebuffer(GL_DRAW_FRAMEBUFFER, to->name);
    glBlitFramebuffer(0, 0, width, height, 0, 0, width, height, buffers, GL_NEAREST);
}
