/* Water. It reads the picture behind it and replaces it, so it is drawn as if it were opaque. */
#include <math.h>

#include "view/render/pass.h"

static void draw(const PassState *state, const Frame *frame, const View *view)
{
    (void)view;
    if (!quad_batch_choose(frame->quads,
                           (QuadChoice){.layer = MESH_WATER, .two_sided = INFINITY})) {
        return;
    }
    frame_capture(frame);
    frame_apply_wireframe(frame);
    glDisable(GL_CULL_FACE);
    glEnable(GL_STENCIL_TEST);
    glStencilFunc(GL_ALWAYS, STENCIL_WATER, STENCIL_WATER);
    glStencilOp(GL_KEEP, GL_KEEP, GL_REPLACE);
    glUseProgram(state->programs[0]);
    quad_batch_draw(frame->quads);
}

const Pass WATER_PASS = {
    .views = VIEW_MAIN,
    .programs = {{"block.vert", "water.frag", "#define WATER"}},
    .draw = draw,
};
