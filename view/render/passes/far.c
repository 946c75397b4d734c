/* The smooth heightfield, with its water and woods. Each call draws many patches or walls. */

#include "common/os/clock.h"
#include "view/render/far_atlas.h"
#include "view/render/pass.h"

enum {
    BESIDE_BLOCKS,
    SMOOTH,
    CASTER,
    CEILING,
    TREES,
    TREE_CASTER,
    PROGRAM_COUNT,
};

_Static_assert((int)PROGRAM_COUNT <= (int)PASS_PROGRAMS_MAX, "a pass has room for its programs");

static const ProgramSource SOURCES[PROGRAM_COUNT] = {
    [BESIDE_BLOCKS] = {"far.vert", "far.frag", ""},
    [SMOOTH] = {"far.vert", "far.frag", "#define SMOOTH"},
    [CASTER] = {"far.vert", "far_caster.frag", ""},
    [CEILING] = {"far.vert", "far_ceiling.frag", "#define CEILING"},
    [TREES] = {"far_tree.vert", "far_tree.frag", ""},
    [TREE_CASTER] = {"far_tree.vert", "far_tree.frag", "#define CASTER"},
};

/* A patch's grid has one more ring of vertices, which hang down as a skirt. A wall's indices
 * follow the grid's, and then those of a patch's trees. */
enum {
    GRID_QUADS = FAR_MESH_SIDE + 2,
    GRID_SIDE = GRID_QUADS + 1,
    QUAD_INDICES = 6,
    PATCH_INDICES = GRID_QUADS * GRID_QUADS * QUAD_INDICES,
    WALL_INDICES = FAR_WALL_QUADS * QUAD_INDICES,
    TREES_ACROSS = (FAR_MESH_SIDE << FAR_TREE_LEVEL_MAX) / FAR_TREE_SPACING,
    TREE_INDICES = TREES_ACROSS * TREES_ACROSS * QUAD_INDICES,
    INSTANCE_VECTORS = sizeof(FarInstance) / sizeof(float[4]),
};

typedef struct {
    GLuint vertex_array, indices, instances, mask_texture;
    FarAtlas atlas;
    bool laid_out; /* for this frame */
    FarMask mask;
    FarLayout layout;
    FarInstance seen[FAR_PIECES_MAX];
} FarPass;

static uint16_t *put_quad(uint16_t *out, int corner, int row)
{
    const int offsets[QUAD_INDICES] = {0, row, row + 1, 0, row + 1, 1};

    for (int i = 0; i < QUAD_INDICES; i++) {
        *out++ = (uint16_t)(corner + offsets[i]);
    }
    return out;
}

static void create_mesh(FarPass *far)
{
    uint16_t indices[PATCH_INDICES + WALL_INDICES + TREE_INDICES];
    uint16_t *end = indices;

    for (int i = 0; i < GRID_QUADS * GRID_QUADS; i++) {
        end = put_quad(end, i / GRID_QUADS * GRID_SIDE + i % GRID_QUADS, GRID_SIDE);
    }
    for (int i = 0; i < FAR_WALL_QUADS; i++) {
        end = put_quad(end, GRID_SIDE * GRID_SIDE + i, GRID_SIDE);
    }
    for (int i = 0; i < TREES_ACROSS * TREES_ACROSS; i++) {
        end = put_quad(end, 4 * i, 2);
    }
    glGenVertexArrays(1, &far->vertex_array);
    glBindVertexArray(far->vertex_array);
    glGenBuffers(1, &far->indices);
    glBindBuffer(GL_ELEMENT_ARRAY_BUFFER, far->indices);
    glBufferData(GL_ELEMENT_ARRAY_BUFFER, sizeof indices, indices, GL_STATIC_DRAW);
    glGenBuffers(1, &far->instances);
    glBindBuffer(GL_ARRAY_BUFFER, far->instances);
    for (int i = 0; i < INSTANCE_VECTORS; i++) {
        gl_instance_floats(i, 4, GL_FLOAT, sizeof(FarInstance), i * sizeof(float[4]));
    }
    glBindVertexArray(0);
}

static bool create(PassState *state, Error *error)
{
    FarPass *far = state->own;

    (void)error;
    create_mesh(far);
    far->mask_texture = gl_texture_create(GL_TEXTURE_2D, GL_NEAREST);
    return true;
}

static void destroy(PassState *state)
{
    FarPass *far = state->own;

    far_atlas_free(&far->atlas);
    glDeleteTextures(1, &far->mask_texture);
    glDeleteBuffers(2, (GLuint[]){far->indices, far->instances});
    glDeleteVertexArrays(1, &far->vertex_array);
}

static bool build_program(PassState *state, int which, Error *error)
{
    return pass_need_program(state, which, SOURCES[which], error);
}

static bool prepare(PassState *state, const RenderFrame *frame, Error *error)
{
    FarPass *far = state->own;
    const FarScene *scene = frame->scene->far;

    if (!scene) {
        if (far->atlas.shapes) {
            far_atlas_free(&far->atlas);
        }
        return true;
    }
    far_atlas_update(&far->atlas, scene);
    far->laid_out = false;
    frame->stats->mesh_bytes += far_atlas_bytes(&far->atlas);
    frame->stats->buffer_bytes += far_atlas_bytes(&far->atlas);
    return build_program(state, scene->smooth ? SMOOTH : BESIDE_BLOCKS, error) &&
           build_program(state, TREES, error) &&
           (!frame->scene->under_water || build_program(state, CEILING, error)) &&
           (!frame->scene->options.shadows ||
            (build_program(state, CASTER, error) && build_program(state, TREE_CASTER, error)));
}

/* The mask lists the chunks that are on the GPU, so blocks and heightfield meet while loading. */
static void lay_out(FarPass *far, const RenderFrame *frame)
{
    double start = clock_thread_cpu();
    const Scene *scene = frame->scene;
    int count = 0;
    const StoredMesh *meshes = mesh_store_slots(frame->meshes, &count);

    far_mask_clear(&far->mask, scene->camera.position);
    for (int i = 0; i < count; i++) {
        if (meshes[i].pages.count > 0) {
            far_mask_add(&far->mask, meshes[i].pos);
        }
    }
    far_lay_out(scene->far, &far->mask, scene->camera.position, &far->layout);
    far->laid_out = true;
    frame->stats->cull_seconds += clock_thread_cpu() - start;

    glBindTexture(GL_TEXTURE_2D, far->mask_texture);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_R8, FAR_MASK_SIDE, FAR_MASK_SIDE, 0, GL_RED, GL_UNSIGNED_BYTE,
                 far->mask.cells);
}

static void use_program(const FarPass *far, const RenderFrame *frame, GLuint program)
{
    glUseProgram(program);
    gl_texture_bind(UNIT_FAR_SHAPES, GL_TEXTURE_2D_ARRAY, far->atlas.shapes);
    gl_texture_bind(UNIT_FAR_PLANES, GL_TEXTURE_2D_ARRAY, far->atlas.planes);
    gl_texture_bind(UNIT_FAR_MASK, GL_TEXTURE_2D, far->mask_texture);
    glUniform1f(glGetUniformLocation(program, "u_first_level"), (float)far->atlas.first_level);
    glUniform1f(glGetUniformLocation(program, "u_trees_reach"), frame->scene->far->trees_reach);
}

/* Uploads the visible pieces from `first` up to `end`, and returns how many there are. */
static int choose(FarPass *far, const View *view, int first, int end)
{
    int count = 0;

    for (int i = first; i < end; i++) {
        if (view_sees(view, far->layout.pieces[i].bounds)) {
            far->seen[count++] = far->layout.pieces[i].instance;
        }
    }
    glBindVertexArray(far->vertex_array);
    glBindBuffer(GL_ARRAY_BUFFER, far->instances);
    glBufferData(GL_ARRAY_BUFFER, count * sizeof(FarInstance), far->seen, GL_STREAM_DRAW);
    return count;
}

static void draw_instances(const RenderFrame *frame, int first_index, int indices, int count)
{
    if (count > 0) {
        glDrawElementsInstanced(GL_TRIANGLES, indices, GL_UNSIGNED_SHORT,
                                gl_offset(first_index * sizeof(uint16_t)), count);
        frame->stats->draw_calls++;
        frame->stats->triangles += (int64_t)count * indices / 3;
    }
}

/* One draw call per level, since all patches of a level have the same number of tree slots. */
static void draw_trees(FarPass *far, const RenderFrame *frame, const View *view)
{
    const FarLayout *layout = &far->layout;
    int end = 0;

    for (int level = 0; level <= FAR_TREE_LEVEL_MAX; level++) {
        int across = far_side(level) / FAR_TREE_SPACING;
        int first = end;

        while (end < layout->patch_count &&
               layout->pieces[end].instance.step == (float)(1 << level)) {
            end++;
        }
        draw_instances(frame, PATCH_INDICES + WALL_INDICES, across * across * QUAD_INDICES,
                       choose(far, view, first, end));
    }
}

static void draw(const PassState *state, const RenderFrame *frame, const View *view)
{
    FarPass *far = state->own;
    const FarScene *scene = frame->scene->far;
    const FarLayout *layout = &far->layout;
    bool shadow = view->kind == VIEW_SHADOW;

    if (!scene) {
        return;
    }
    if (!far->laid_out) {
        lay_out(far, frame);
    }
    int ground = scene->smooth ? SMOOTH : BESIDE_BLOCKS;

    use_program(far, frame, state->programs[shadow ? CASTER : ground]);
    if (shadow) {
        glDisable(GL_CULL_FACE);
    } else {
        frame_apply_wireframe(frame);
    }
    draw_instances(frame, 0, PATCH_INDICES, choose(far, view, 0, layout->patch_count));
    glDisable(GL_CULL_FACE);
    if (!shadow) {
        draw_instances(frame, PATCH_INDICES, WALL_INDICES,
                       choose(far, view, layout->patch_count, layout->count));
    }
    if (!shadow && frame->scene->under_water) {
        use_program(far, frame, state->programs[CEILING]);
        draw_instances(frame, 0, PATCH_INDICES, choose(far, view, 0, layout->patch_count));
    }
    if (!shadow || frame->cascades[view->cascade].reach > scene->trees_reach / 2) {
        use_program(far, frame, state->programs[shadow ? TREE_CASTER : TREES]);
        draw_trees(far, frame, view);
    }
}

const Pass FAR_PASS = {
    .views = VIEW_MAIN | VIEW_SHADOW | VIEW_MIRROR,
    .own_size = sizeof(FarPass),
    .create = create,
    .destroy = destroy,
    .prepare = prepare,
    .draw = draw,
};
