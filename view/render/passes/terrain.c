/* Solid blocks, cut-out boxes, leaves and plants. */
#include <math.h>

#include "view/render/constants.h"
#include "view/render/pass.h"

enum {
    LEAVES_CUT_CASCADES = 2, /* in coarser ones a hole is smaller than a texel */
    PLANT_CASCADES = 1,
};

static void draw_layer(const RenderFrame *frame, const char *defines, QuadChoice choice)
{
    if (quad_batch_choose(frame->quads, choice)) {
        frame_use(frame, (ProgramSource){"block.vert", "block.frag", defines});
        quad_batch_draw(frame->quads);
    }
}

static void cast_layer(const RenderFrame *frame, const char *defines, QuadChoice choice)
{
    if (quad_batch_choose(frame->quads, choice)) {
        frame_use(frame, (ProgramSource){"caster.vert", "caster.frag", defines});
        quad_batch_draw(frame->quads);
    }
}

static void draw_shadows(const RenderFrame *frame, int cascade)
{
    glDisable(GL_CULL_FACE);
    cast_layer(frame, NULL, (QuadChoice){.layer = MESH_OPAQUE, .kinds = QUADS_OF_CUBES});
    cast_layer(frame, "#define BOXES", (QuadChoice){.layer = MESH_OPAQUE, .kinds = QUADS_OF_BOXES});
    cast_layer(frame, cascade < LEAVES_CUT_CASCADES ? "#define LEAVES" : NULL,
               (QuadChoice){.layer = MESH_LEAVES, .two_sided = OPEN_LEAVES_REACH});
    if (cascade < LEAVES_CUT_CASCADES) {
        cast_layer(frame, "#define LEAVES\n#define BOXES", (QuadChoice){.layer = MESH_CUTOUT});
    }
    if (cascade < PLANT_CASCADES) {
        cast_layer(frame, "#define PLANTS",
                   (QuadChoice){.layer = MESH_PLANTS, .two_sided = INFINITY});
    }
}

static void draw(void *state, const RenderFrame *frame, const View *view)
{
    bool detail = frame->features & FEATURE_DETAIL;

    (void)state;
    if (view->kind == VIEW_SHADOW) {
        draw_shadows(frame, view->cascade);
        return;
    }
    frame_apply_wireframe(frame);
    draw_layer(frame, NULL, (QuadChoice){.layer = MESH_OPAQUE, .kinds = QUADS_OF_CUBES});
    draw_layer(frame, "#define BOXES", (QuadChoice){.layer = MESH_OPAQUE, .kinds = QUADS_OF_BOXES});

    if (frame->features & FEATURE_MULTISAMPLED) {
        glEnable(GL_SAMPLE_ALPHA_TO_COVERAGE);
    }
    draw_layer(frame, "#define BOX_CUTOUT", (QuadChoice){.layer = MESH_CUTOUT});
    glDisable(GL_CULL_FACE);
    draw_layer(frame, "#define LEAVES",
               (QuadChoice){.layer = MESH_LEAVES,
                            .two_sided = detail ? OPEN_LEAVES_REACH : PLAIN_OPEN_LEAVES_REACH});
    if (view->kind == VIEW_MAIN) {
        draw_layer(frame, "#define PLANTS",
                   (QuadChoice){.layer = MESH_PLANTS,
                                .reach = detail ? PLANT_REACH : PLAIN_PLANT_REACH,
                                .two_sided = INFINITY});
    }
}

const Pass TERRAIN_PASS = {.views = VIEW_MAIN | VIEW_SHADOW | VIEW_MIRROR, .draw = draw};
