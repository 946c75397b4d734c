/* Tree meshes, in two draw calls per view, and the ground plane under a single tree. */
#include <stddef.h>
#include <stdlib.h>

#include "common/os/clock.h"
#include "view/render/pass.h"
#include "view/scenery/trees/scene.h"

enum {
    BATCHES_MAX = 1 << 17, /* of one part, in one view */
    BATCH_INDICES = TREE_BATCH_QUADS * TREE_QUAD_INDICES,
    TEXTURE_TEXELS = TREE_TEXTURE_SIDE * TREE_TEXTURE_SIDE,
};

enum {
    SHADOW = TREE_PART_COUNT, /* added to a part */
    PLANE = 2 * TREE_PART_COUNT,
    PROGRAM_COUNT,
};

static const ProgramSource PROGRAMS[PROGRAM_COUNT] = {
    [TREE_BARK] = {"tree.vert", "tree.frag", NULL},
    [TREE_FOLIAGE] = {"tree.vert", "tree.frag", "#define LEAVES"},
    [SHADOW + TREE_BARK] = {"tree.vert", "tree_caster.frag", "#define CASTER"},
    [SHADOW + TREE_FOLIAGE] = {"tree.vert", "tree_caster.frag", "#define CASTER\n#define LEAVES"},
    [PLANE] = {"ground_plane.vert", "ground_plane.frag", NULL},
};

typedef struct {
    GLuint array, indices, batches, vertices;
    GLuint vertex_texture, pictures;
    uint64_t hash; /* of what `vertices` holds */
    TreeBatches chosen[TREE_PART_COUNT];
    TreeBatch room[TREE_PART_COUNT][BATCHES_MAX];
    TreeTexel texels[TREE_TEXTURE_COUNT][TEXTURE_TEXELS];
} TreesPass;

static void paint_pictures(TreesPass *trees)
{
    for (TreeTexture texture = 0; texture < TREE_TEXTURE_COUNT; texture++) {
        tree_texture_paint(texture, trees->texels[texture]);
    }
    trees->pictures = gl_texture_create(GL_TEXTURE_2D_ARRAY, GL_LINEAR);
    glTexParameteri(GL_TEXTURE_2D_ARRAY, GL_TEXTURE_MIN_FILTER, GL_LINEAR_MIPMAP_NEAREST);
    glTexParameteri(GL_TEXTURE_2D_ARRAY, GL_TEXTURE_WRAP_S, GL_REPEAT);
    glTexParameteri(GL_TEXTURE_2D_ARRAY, GL_TEXTURE_WRAP_T, GL_REPEAT);
    glTexImage3D(GL_TEXTURE_2D_ARRAY, 0, GL_RGBA8, TREE_TEXTURE_SIDE, TREE_TEXTURE_SIDE,
                 TREE_TEXTURE_COUNT, 0, GL_RGBA, GL_UNSIGNED_BYTE, trees->texels);
    glGenerateMipmap(GL_TEXTURE_2D_ARRAY);
}

static void make_buffers(TreesPass *trees)
{
    uint16_t indices[BATCH_INDICES];

    for (uint32_t i = 0; i < BATCH_INDICES; i++) {
        indices[i] = (uint16_t)tree_mesh_index(i);
    }
    glGenVertexArrays(1, &trees->array);
    glGenBuffers(1, &trees->indices);
    glGenBuffers(1, &trees->batches);
    glGenBuffers(1, &trees->vertices);
    glGenTextures(1, &trees->vertex_texture);
    glBindVertexArray(trees->array);
    glBindBuffer(GL_ELEMENT_ARRAY_BUFFER, trees->indices);
    glBufferData(GL_ELEMENT_ARRAY_BUFFER, sizeof indices, indices, GL_STATIC_DRAW);
    glBindBuffer(GL_ARRAY_BUFFER, trees->batches);
    /* In the order of the inputs of tree.vert. */
    gl_instance_floats(0, 4, GL_FLOAT, sizeof(TreeBatch), offsetof(TreeBatch, foot));
    gl_instance_integers(1, 1, GL_UNSIGNED_INT, sizeof(TreeBatch), offsetof(TreeBatch, first_quad));
    gl_instance_integers(2, 4, GL_UNSIGNED_BYTE, sizeof(TreeBatch),
                         offsetof(TreeBatch, quad_count));
    gl_instance_integers(3, 4, GL_UNSIGNED_BYTE, sizeof(TreeBatch), offsetof(TreeBatch, color));
    gl_instance_integers(4, 4, GL_UNSIGNED_BYTE, sizeof(TreeBatch), offsetof(TreeBatch, tint));
    glBindVertexArray(0);
}

/* Put off until there is a tree to draw, since a world of blocks never has one. */
static void start(TreesPass *trees)
{
    for (int part = 0; part < TREE_PART_COUNT; part++) {
        trees->chosen[part] = (TreeBatches){.batches = trees->room[part], .room = BATCHES_MAX};
    }
    make_buffers(trees);
    paint_pictures(trees);
}

static void destroy(void *state)
{
    TreesPass *trees = state;

    glDeleteVertexArrays(1, &trees->array);
    glDeleteBuffers(3, (GLuint[]){trees->indices, trees->batches, trees->vertices});
    glDeleteTextures(2, (GLuint[]){trees->vertex_texture, trees->pictures});
}

static bool prepare(void *state, const RenderFrame *frame, Error *error)
{
    if (!frame->scene->trees) {
        return true;
    }
    TreesPass *trees = state;
    if (!trees->array) {
        start(trees);
    }

    const PackedTrees *packed = frame->scene->trees->packed;

    frame->stats->mesh_bytes += packed->vertices.size;
    frame->stats->buffer_bytes += packed->vertices.size;
    if (trees->hash == packed->hash) {
        return true;
    }
    trees->hash = packed->hash;
    glBindBuffer(GL_TEXTURE_BUFFER, trees->vertices);
    glBufferData(GL_TEXTURE_BUFFER, (GLsizeiptr)packed->vertices.size, packed->vertices.data,
                 GL_STATIC_DRAW);
    glBindTexture(GL_TEXTURE_BUFFER, trees->vertex_texture);
    glTexBuffer(GL_TEXTURE_BUFFER, GL_RGBA32I, trees->vertices);
    return gl_check("loading the trees", error);
}

static void draw_batches(const RenderFrame *frame, ProgramSource program, const TreeBatches *chosen)
{
    if (chosen->count > 0) {
        frame_use(frame, program);
        glBufferData(GL_ARRAY_BUFFER, (GLsizeiptr)(chosen->count * sizeof *chosen->batches),
                     chosen->batches, GL_STREAM_DRAW);
        glDrawElementsInstanced(GL_TRIANGLES, BATCH_INDICES, GL_UNSIGNED_SHORT, NULL,
                                chosen->count);
        frame->stats->draw_calls++;
        frame->stats->triangles += (int64_t)chosen->count * BATCH_INDICES / 3;
    }
}

static void draw(void *state, const RenderFrame *frame, const View *view)
{
    const TreeScene *scene = frame->scene->trees;
    TreesPass *trees = state;
    bool shadow = view->kind == VIEW_SHADOW;
    const ProgramSource *programs = &PROGRAMS[shadow ? SHADOW : 0];

    if (!scene) {
        return;
    }
    frame->stats->cull_seconds -= clock_thread_cpu();
    tree_scene_choose(scene, frame->scene->camera.position, view, trees->chosen);
    frame->stats->cull_seconds += clock_thread_cpu();

    gl_texture_bind(UNIT_TREE_VERTICES, GL_TEXTURE_BUFFER, trees->vertex_texture);
    gl_texture_bind(UNIT_TREE_PICTURES, GL_TEXTURE_2D_ARRAY, trees->pictures);
    glBindVertexArray(trees->array);
    glBindBuffer(GL_ARRAY_BUFFER, trees->batches);
    glDisable(GL_CULL_FACE); /* a mirrored tree is wound the other way */
    if (!shadow) {
        frame_apply_wireframe(frame);
    }
    draw_batches(frame, programs[TREE_BARK], &trees->chosen[TREE_BARK]);
    if ((frame->features & FEATURE_MULTISAMPLED) && view->kind == VIEW_MAIN) {
        glEnable(GL_SAMPLE_ALPHA_TO_COVERAGE);
    }
    draw_batches(frame, programs[TREE_FOLIAGE], &trees->chosen[TREE_FOLIAGE]);
    if (scene->alone && view->kind == VIEW_MAIN) {
        frame_use(frame, PROGRAMS[PLANE]);
        frame_draw(frame, GL_TRIANGLES, TREE_QUAD_INDICES);
    }
}

const Pass TREES_PASS = {
    .views = VIEW_MAIN | VIEW_SHADOW | VIEW_MIRROR,
    .state_size = sizeof(TreesPass),
    .destroy = destroy,
    .prepare = prepare,
    .draw = draw,
};
