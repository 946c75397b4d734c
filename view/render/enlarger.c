#include "view/render/enlarger.h"

#include <stdlib.h>

#include "view/render/framebuffer.h"

struct Enlarger {
    Framebuffer picture;
};

Enlarger *enlarger_create(Error *error)
{
    Enlarger *enlarger = calloc(1, sizeof *enlarger);

    if (!enlarger) {
        (void)error_no_memory(error);
    }
    return enlarger;
}

void enlarger_destroy(Enlarger *enlarger)
{
    if (enlarger) {
        framebuffer_free(&enlarger->picture);
        free(enlarger);
    }
}

bool enlarger_stretch(Enlarger *enlarger, int width, int height, Error *error)
{
    FramebufferShape shape = {.width = width, .height = height, .format = GL_RGBA8};
    GLint source = 0;
    GLint viewport[4];

    glGetIntegerv(GL_DRAW_FRAMEBUFFER_BINDING, &source);
    glGetIntegerv(GL_VIEWPORT, viewport);
    if (!framebuffer_shape(&enlarger->picture, shape, error)) {
        return false;
    }
    framebuffer_bind(&enlarger->picture);
    glBindFramebuffer(GL_READ_FRAMEBUFFER, (GLuint)source);
    /* Whole pixels are sharper and quicker, but only if they all come out one size. */
    glBlitFramebuffer(0, 0, viewport[2], viewport[3], 0, 0, width, height, GL_COLOR_BUFFER_BIT,
                      width % viewport[2] == 0 ? GL_NEAREST : GL_LINEAR);
    return true;
}

void enlarger_present(const Enlarger *enlarger)
{
    const Framebuffer window = {.shape = enlarger->picture.shape};

    framebuffer_copy(&enlarger->picture, &window, GL_COLOR_BUFFER_BIT);
    framebuffer_bind(&window);
}
