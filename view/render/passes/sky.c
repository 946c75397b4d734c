/* The sky. Clouds are painted first, with the sky's colour, into a small backdrop, which the edge
 * of the world fades into as well. Sun, moon and stars are added at full size. */
#include "view/render/constants.h"
#include "view/render/pass.h"

static const float STARS_BELOW = 0.1F; /* the sine of the sun's height */

static bool prepare(void *state, const RenderFrame *frame, Error *error)
{
    (void)state;
    (void)error;
    if (!(frame->features & FEATURE_CLOUDS)) {
        return true;
    }
    framebuffer_bind(frame->backdrop);
    frame_use(frame, (ProgramSource){"screen.vert", "backdrop.frag", NULL});
    frame_draw_fullscreen(frame);
    if (frame->mirrored) {
        framebuffer_bind(frame->mirror_backdrop);
        frame_use(frame, (ProgramSource){"screen.vert", "backdrop.frag", "#define MIRRORED"});
        frame_draw_fullscreen(frame);
    }
    return true;
}

static void draw(void *state, const RenderFrame *frame, const View *view)
{
    bool stars = frame->daylight.to_sun.y < STARS_BELOW;

    (void)state;
    (void)view;
    glDisable(GL_CULL_FACE);
    glDepthMask(GL_FALSE);
    if (!stars && !(frame->features &
                    (FEATURE_DETAIL | FEATURE_CLOUDS | FEATURE_SKYBOX | FEATURE_UNDER_WATER))) {
        frame_use(frame, (ProgramSource){"clear_sky.vert", "clear_sky.frag", NULL});
        frame_draw(frame, GL_TRIANGLES, 6 * SKY_COLUMNS * SKY_ROWS);
        return;
    }
    frame_use(frame, (ProgramSource){"screen.vert", "sky.frag", stars ? "#define STARS" : NULL});
    frame_draw_fullscreen(frame);
}

const Pass SKY_PASS = {
    .views = VIEW_MAIN | VIEW_MIRROR,
    .prepare = prepare,
    .draw = draw,
};
