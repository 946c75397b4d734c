/* Water. It reads the picture behind it and replaces it, so it is drawn as if it were opaque. */
#include <math.h>
#include <stdlib.h>

#include "view/render/pass.h"
#include "view/render/passes/glass.h"
#include "view/scenery/water/water_scene.h"

/* As std140 lays out its twin in ripples.glsl, which describes the fields. */
typedef struct {
    float camera_in_flow[2];
    float flow_reach, mirror_height, mirror_share;
    uint32_t unused[3];
} WaterBlock;

typedef struct {
    GLuint uniforms, flow;
    uint64_t stamps[FLOW_MAP_SLOTS]; /* of the tiles in `flow` */
    vec4s texels[FLOW_MAP_TILE_SAMPLES];
} WaterPass;

static void upload_tile(WaterPass *water, int slot, const FlowMapTile *tile)
{
    for (int i = 0; i < FLOW_MAP_TILE_SAMPLES; i++) {
        bool wet = tile && tile->stamp != 0 && tile->water[i] != NO_WATER;
        water->texels[i] =
            wet ? (vec4s){{tile->flow[i][0], tile->flow[i][1], (float)(tile->water[i] + 1), 1}}
                : glms_vec4_zero();
    }
    glBindTexture(GL_TEXTURE_2D, water->flow);
    glTexSubImage2D(GL_TEXTURE_2D, 0, slot % FLOW_MAP_TILES * FLOW_MAP_TILE_SIDE,
                    slot / FLOW_MAP_TILES * FLOW_MAP_TILE_SIDE, FLOW_MAP_TILE_SIDE,
                    FLOW_MAP_TILE_SIDE, GL_RGBA, GL_FLOAT, water->texels);
    water->stamps[slot] = tile ? tile->stamp : 0;
}

static bool create(void *state, Error *error)
{
    WaterPass *water = state;
    (void)error;
    glGenBuffers(1, &water->uniforms);
    water->flow = gl_texture_create(GL_TEXTURE_2D, GL_LINEAR);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_S, GL_REPEAT);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_T, GL_REPEAT);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA32F, FLOW_MAP_SIDE, FLOW_MAP_SIDE, 0, GL_RGBA, GL_FLOAT,
                 NULL);
    for (int slot = 0; slot < FLOW_MAP_SLOTS; slot++) {
        upload_tile(water, slot, NULL);
    }
    gl_texture_bind(UNIT_FLOW, GL_TEXTURE_2D, water->flow);
    return true;
}

static void destroy(void *state)
{
    WaterPass *water = state;

    glDeleteBuffers(1, &water->uniforms);
    glDeleteTextures(1, &water->flow);
}

static bool prepare(void *state, const RenderFrame *frame, Error *error)
{
    WaterPass *water = state;
    const WaterScene *shown = frame->scene->water;
    Vec3 camera = camera_wrapped(&frame->scene->camera, FLOW_MAP_SIDE);
    WaterBlock block = {
        .camera_in_flow = {(float)camera.x, (float)camera.z},
        .flow_reach = shown ? FLOW_MAP_REACH : 0,
    };

    (void)error;
    if (shown && frame->mirrored) {
        block.mirror_height = (float)(shown->mirror_y - camera.y);
        block.mirror_share = shown->mirror_share;
    }
    for (int slot = 0; shown && slot < FLOW_MAP_SLOTS; slot++) {
        const FlowMapTile *tile = &shown->rivers[slot];
        if (tile->stamp != water->stamps[slot]) {
            upload_tile(water, slot, tile);
        }
    }
    glBindBufferBase(GL_UNIFORM_BUFFER, BINDING_WATER, water->uniforms);
    glBufferData(GL_UNIFORM_BUFFER, sizeof block, &block, GL_STREAM_DRAW);
    return true;
}

static void draw(void *state, const RenderFrame *frame, const View *view)
{
    const QuadChoice water = {.layer = MESH_WATER, .two_sided = INFINITY};

    (void)state;
    (void)view;
    if (!quad_batch_choose(frame->quads, water)) {
        return;
    }
    frame_capture(frame);
    /* Water hides the glass that is drawn after it, so it must show that itself. */
    framebuffer_bind(frame->copy);
    glass_draw(frame);
    framebuffer_bind(frame->target);
    glDisable(GL_BLEND);
    glDepthMask(GL_TRUE);

    quad_batch_choose(frame->quads, water);
    frame_apply_wireframe(frame);
    glDisable(GL_CULL_FACE);
    frame_use(frame, (ProgramSource){"block.vert", "water.frag", "#define WATER"});
    quad_batch_draw(frame->quads);
}

const Pass WATER_PASS = {
    .views = VIEW_MAIN,
    .state_size = sizeof(WaterPass),
    .create = create,
    .destroy = destroy,
    .prepare = prepare,
    .draw = draw,
};
