/* Glass and ice. */
#include "view/render/passes/glass.h"

#include "view/render/pass.h"

void glass_draw(const RenderFrame *frame)
{
    if (quad_batch_choose(frame->quads, (QuadChoice){.layer = MESH_GLASS, .far_first = true})) {
        frame_apply_wireframe(frame);
        glDepthMask(GL_FALSE);
        glEnable(GL_BLEND);
        glBlendFunc(GL_ONE, GL_ONE_MINUS_SRC_ALPHA);
        frame_use(frame, (ProgramSource){"block.vert", "block.frag", "#define GLASS"});
        quad_batch_draw(frame->quads);
    }
}

static void draw(void *state, const RenderFrame *frame, const View *view)
{
    (void)state;
    (void)view;
    glass_draw(frame);
}

const Pass GLASS_PASS = {.views = VIEW_MAIN | VIEW_MIRROR, .draw = draw};
