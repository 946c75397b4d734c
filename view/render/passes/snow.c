/* The snow that falls. */
#include "view/render/pass.h"
#include "view/scenery/season/scene.h"

enum {
    FLAKES = 14000,
    FLAKE_VERTICES = 3,
};

static void draw(void *state, const RenderFrame *frame, const View *view)
{
    const SeasonScene *season = frame->scene->season;

    (void)state;
    (void)view;
    if (!season || season->now.snowfall == 0 || frame->scene->under_water) {
        return;
    }
    frame_use(frame, (ProgramSource){"flake.vert", "flake.frag", NULL});
    glDisable(GL_CULL_FACE);
    glDepthMask(GL_FALSE);
    glEnable(GL_BLEND);
    glBlendFunc(GL_ONE, GL_ONE_MINUS_SRC_ALPHA);
    frame_draw(frame, GL_TRIANGLES, FLAKES * FLAKE_VERTICES);
}

const Pass SNOW_PASS = {
    .views = VIEW_MAIN,
    .draw = draw,
};
