/* Glass and ice. They are drawn once before water, so that they show through it, and again where
 * water has painted over those that stand in front of it. */
#include "view/render/pass.h"

static void draw(const PassState *state, const RenderFrame *frame, const View *view)
{
    (void)view;
    if (quad_batch_choose(frame->quads, (QuadChoice){.layer = MESH_GLASS, .far_first = true})) {
        frame_apply_wireframe(frame);
        glDepthMask(GL_FALSE);
        glEnable(GL_BLEND);
        glBlendFunc(GL_ONE, GL_ONE_MINUS_SRC_ALPHA);
        glUseProgram(state->programs[0]);
        quad_batch_draw(frame->quads);
    }
}

static void draw_over_water(const PassState *state, const RenderFrame *frame, const View *view)
{
    glEnable(GL_STENCIL_TEST);
    glStencilFunc(GL_EQUAL, STENCIL_WATER, STENCIL_WATER);
    glStencilOp(GL_KEEP, GL_KEEP, GL_KEEP);
    draw(state, frame, view);
}

const Pass GLASS_PASS = {
    .views = VIEW_MAIN | VIEW_MIRROR,
    .programs = {{"block.vert", "block.frag", "#define GLASS"}},
    .draw = draw,
};

const Pass GLASS_OVER_WATER_PASS = {
    .views = VIEW_MAIN,
    .programs = {{"block.vert", "block.frag", "#define GLASS"}},
    .draw = draw_over_water,
};
