/* The sky. Its soft parts, the colour and the clouds, are painted first into a small backdrop,
 * which the edge of the world fades into as well. Sun, moon and stars are added at full size. */
#include "view/render/pass.h"

enum {
    BACKDROP,
    MIRROR_BACKDROP,
    SKY,
};

static bool prepare(PassState *state, const RenderFrame *frame, Error *error)
{
    (void)error;
    framebuffer_bind(frame->backdrop);
    frame_draw_fullscreen(frame, state->programs[BACKDROP]);
    if (frame->mirrored) {
        framebuffer_bind(frame->mirror_backdrop);
        frame_draw_fullscreen(frame, state->programs[MIRROR_BACKDROP]);
    }
    return true;
}

static void draw(const PassState *state, const RenderFrame *frame, const View *view)
{
    (void)view;
    glDisable(GL_CULL_FACE);
    glDepthMask(GL_FALSE);
    frame_draw_fullscreen(frame, state->programs[SKY]);
}

const Pass SKY_PASS = {
    .views = VIEW_MAIN | VIEW_MIRROR,
    .programs =
        {
            [BACKDROP] = {"screen.vert", "backdrop.frag", NULL},
            [MIRROR_BACKDROP] = {"screen.vert", "backdrop.frag", "#define MIRRORED"},
            [SKY] = {"screen.vert", "sky.frag", NULL},
        },
    .prepare = prepare,
    .draw = draw,
};
