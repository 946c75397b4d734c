/* The sky. Its soft parts, the colour and the clouds, are painted first into a small backdrop,
 * which the edge of the world fades into as well. Sun, moon and stars are added at full size. */
#include <stdlib.h>

#include "view/render/pass.h"

enum {
    BACKDROP,
    SKY,
};

enum {
    BACKDROP_DIVISOR = 2
};

static bool create(PassState *state, Error *error)
{
    state->own = calloc(1, sizeof(Surface));
    return state->own || error_no_memory(error);
}

static void destroy(PassState *state)
{
    if (state->own) {
        surface_free(state->own);
    }
    free(state->own);
}

static bool prepare(PassState *state, const Frame *frame, Error *error)
{
    Surface *backdrop = state->own;
    SurfaceShape shape = {
        .width = max_int(frame->scene->width / BACKDROP_DIVISOR, 1),
        .height = max_int(frame->scene->height / BACKDROP_DIVISOR, 1),
        .format = GL_RGBA16F,
    };
    if (!surface_shape(backdrop, shape, error)) {
        return false;
    }
    surface_bind(backdrop);
    frame_cover(frame, state->programs[BACKDROP]);
    gl_texture_bind(UNIT_BACKDROP, GL_TEXTURE_2D, backdrop->color);
    return true;
}

static void draw(const PassState *state, const Frame *frame, const View *view)
{
    (void)view;
    glDepthMask(GL_FALSE);
    frame_cover(frame, state->programs[SKY]);
}

const Pass SKY_PASS = {
    .views = VIEW_MAIN,
    .programs =
        {
            [BACKDROP] = {"screen.vert", "backdrop.frag", NULL},
            [SKY] = {"screen.vert", "sky.frag", NULL},
        },
    .create = create,
    .destroy = destroy,
    .prepare = prepare,
    .draw = draw,
};
