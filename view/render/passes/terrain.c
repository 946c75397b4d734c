/* Solid blocks, cut-out boxes, leaves and plants. */
#include <math.h>

#include "view/render/constants.h"
#include "view/render/pass.h"

enum {
    SOLID,
    LEAVES,
    PLANTS,
    CUTOUT,
    SOLID_SHADOW,
    LEAVES_SHADOW,
    PLANTS_SHADOW,
};

enum {
    LEAVES_CUT_CASCADES = 2, /* in coarser ones a hole is smaller than a texel */
    PLANT_CASCADES = 1,
};

static void draw_layer(const RenderFrame *frame, GLuint program, QuadChoice choice)
{
    if (quad_batch_choose(frame->quads, choice)) {
        glUseProgram(program);
        quad_batch_draw(frame->quads);
    }
}

static void draw_shadows(const GLuint *programs, const RenderFrame *frame, int cascade)
{
    glDisable(GL_CULL_FACE);
    draw_layer(frame, programs[SOLID_SHADOW], (QuadChoice){.layer = MESH_OPAQUE});
    draw_layer(frame, programs[cascade < LEAVES_CUT_CASCADES ? LEAVES_SHADOW : SOLID_SHADOW],
               (QuadChoice){.layer = MESH_LEAVES, .two_sided = OPEN_LEAVES_REACH});
    if (cascade < LEAVES_CUT_CASCADES) {
        draw_layer(frame, programs[LEAVES_SHADOW], (QuadChoice){.layer = MESH_CUTOUT});
    }
    if (cascade < PLANT_CASCADES) {
        draw_layer(frame, programs[PLANTS_SHADOW],
                   (QuadChoice){.layer = MESH_PLANTS, .two_sided = INFINITY});
    }
}

static void draw(const PassState *state, const RenderFrame *frame, const View *view)
{
    if (view->kind == VIEW_SHADOW) {
        draw_shadows(state->programs, frame, view->cascade);
        return;
    }
    frame_apply_wireframe(frame);
    draw_layer(frame, state->programs[SOLID], (QuadChoice){.layer = MESH_OPAQUE});

    if (frame->multisampled) {
        glEnable(GL_SAMPLE_ALPHA_TO_COVERAGE);
    }
    draw_layer(frame, state->programs[CUTOUT], (QuadChoice){.layer = MESH_CUTOUT});
    glDisable(GL_CULL_FACE);
    draw_layer(frame, state->programs[LEAVES],
               (QuadChoice){.layer = MESH_LEAVES, .two_sided = OPEN_LEAVES_REACH});
    if (view->kind == VIEW_MAIN) {
        draw_layer(frame, state->programs[PLANTS],
                   (QuadChoice){.layer = MESH_PLANTS, .reach = PLANT_REACH, .two_sided = INFINITY});
    }
}

const Pass TERRAIN_PASS = {
    .views = VIEW_MAIN | VIEW_SHADOW | VIEW_MIRROR,
    .programs =
        {
            [SOLID] = {"block.vert", "block.frag", NULL},
            [LEAVES] = {"block.vert", "block.frag", "#define LEAVES"},
            [PLANTS] = {"block.vert", "block.frag", "#define PLANTS"},
            [CUTOUT] = {"block.vert", "block.frag", "#define BOX_CUTOUT"},
            [SOLID_SHADOW] = {"caster.vert", "caster.frag", NULL},
            [LEAVES_SHADOW] = {"caster.vert", "caster.frag", "#define LEAVES"},
            [PLANTS_SHADOW] = {"caster.vert", "caster.frag", "#define PLANTS"},
        },
    .draw = draw,
};
