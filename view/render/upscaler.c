#include "view/render/upscaler.h"

#include <stdlib.h>

#include "view/render/framebuffer.h"

struct Upscaler {
    Framebuffer picture;
};

Upscaler *upscaler_create(Error *error)
{
    Upscaler *upscaler = calloc(1, sizeof *upscaler);

    if (!upscaler) {
        (void)error_no_memory(error);
    }
    return upscaler;
}

void upscaler_destroy(Upscaler *upscaler)
{
    if (upscaler) {
        framebuffer_free(&upscaler->picture);
        free(upscaler);
    }
}

bool upscaler_stretch(Upscaler *upscaler, int width, int height, Error *error)
{
    FramebufferShape shape = {.width = width, .height = height, .format = GL_RGBA8};
    GLint source = 0;
    GLint viewport[4];

    glGetIntegerv(GL_DRAW_FRAMEBUFFER_BINDING, &source);
    glGetIntegerv(GL_VIEWPORT, viewport);
    if (!framebuffer_shape(&upscaler->picture, shape, error)) {
        return false;
    }
    framebuffer_bind(&upscaler->picture);
    glBindFramebuffer(GL_READ_FRAMEBUFFER, (GLuint)source);
    /* Whole pixels are sharper and quicker, but only if they all come out one size. */
    glBlitFramebuffer(0, 0, viewport[2], viewport[3], 0, 0, width, height, GL_COLOR_BUFFER_BIT,
                      width % viewport[2] == 0 ? GL_NEAREST : GL_LINEAR);
    return true;
}

void upscaler_present(const Upscaler *upscaler)
{
    const Framebuffer window = {.shape = upscaler->picture.shape};

    framebuffer_copy(&upscaler->picture, &window, GL_COLOR_BUFFER_BIT);
    framebuffer_bind(&window);
}
