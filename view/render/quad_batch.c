#include "view/render/quad_batch.h"

#include <stdlib.h>

#include "common/os/clock.h"
#include "view/render/gl.h"

enum {
    QUAD_INDICES = 6,
    RUN_QUADS_MAX = (UINT16_MAX + 1) / QUAD_CORNERS,
    LAYER_GROUPS = MESH_DEPTH_COUNT * FACE_COUNT,
    ALL_FACES = (1 << FACE_COUNT) - 1,
};

typedef struct {
    const StoredMesh *mesh;
    float distance; /* from the camera to the nearest of its quads, at the least */
    unsigned faces; /* a bit for each that may look at the viewer */
    int depths;     /* how many of MeshDepth, in order, are in view */
} VisibleChunk;

struct QuadBatch {
    GLuint vertex_array, indices;
    RenderStats *stats;
    Buffer visible_memory, count_memory, base_memory, offset_memory;
    VisibleChunk *visible;
    int visible_count;
    /* Runs of quads, as glMultiDrawElementsBaseVertex() takes them. */
    GLsizei *index_counts;
    GLint *base_vertices;
    int run_count;
    int64_t quad_count;
};

QuadBatch *quad_batch_create(Error *error)
{
    static const int CORNERS[QUAD_INDICES] = {0, 1, 2, 0, 2, 3};
    size_t size = sizeof(uint16_t) * RUN_QUADS_MAX * QUAD_INDICES;
    QuadBatch *batch = calloc(1, sizeof *batch);
    uint16_t *indices = malloc(size);
    if (!batch || !indices) {
        free(batch);
        free(indices);
        (void)error_no_memory(error);
        return NULL;
    }
    for (int i = 0; i < RUN_QUADS_MAX * QUAD_INDICES; i++) {
        indices[i] = (uint16_t)(i / QUAD_INDICES * QUAD_CORNERS + CORNERS[i % QUAD_INDICES]);
    }
    glGenVertexArrays(1, &batch->vertex_array);
    glBindVertexArray(batch->vertex_array);
    glGenBuffers(1, &batch->indices);
    glBindBuffer(GL_ELEMENT_ARRAY_BUFFER, batch->indices);
    glBufferData(GL_ELEMENT_ARRAY_BUFFER, size, indices, GL_STATIC_DRAW);
    glBindVertexArray(0);
    free(indices);
    return batch;
}

void quad_batch_destroy(QuadBatch *batch)
{
    if (!batch) {
        return;
    }
    glDeleteVertexArrays(1, &batch->vertex_array);
    glDeleteBuffers(1, &batch->indices);
    buffer_free(&batch->visible_memory);
    buffer_free(&batch->count_memory);
    buffer_free(&batch->base_memory);
    buffer_free(&batch->offset_memory);
    free(batch);
}

static unsigned facing(const View *view, const ViewBounds *box)
{
    unsigned faces = 0;

    for (int axis = 0; axis < 3; axis++) {
        bool parallel = view->kind == VIEW_SHADOW;
        float along = view->forward.raw[axis];
        float eye = view->eye.raw[axis];
        bool against_axis = parallel ? along > 0 : eye < box->max.raw[axis];
        bool with_axis = parallel ? along < 0 : eye > box->min.raw[axis];
        faces |= (against_axis ? 1U : 0U) << (2 * axis) | (with_axis ? 2U : 0U) << (2 * axis);
    }
    return faces;
}

static float distance_to(const ViewBounds *box)
{
    vec3s outside = glms_vec3_maxv(box->min, glms_vec3_negate(box->max));

    return glms_vec3_norm(glms_vec3_maxv(outside, glms_vec3_zero()));
}

static void consider(QuadBatch *batch, const StoredMesh *mesh, const View *view, Vec3 camera)
{
    float x = (float)((double)mesh->pos.x * CHUNK_SIDE - camera.x);
    float z = (float)((double)mesh->pos.z * CHUNK_SIDE - camera.z);
    ViewBounds all = {{{x, (float)(mesh->min_y - camera.y), z}},
                      {{x + CHUNK_SIDE, (float)(mesh->max_y - camera.y), z + CHUNK_SIDE}}};
    ViewBounds skylit = all;
    skylit.min.y = (float)(mesh->skylit_min_y - camera.y);

    /* What no daylight reaches casts no shadow. */
    bool shadow = view->kind == VIEW_SHADOW;
    if (view_sees(view, shadow ? skylit : all)) {
        batch->visible[batch->visible_count++] = (VisibleChunk){
            .mesh = mesh,
            .distance = distance_to(&all),
            .faces = facing(view, &all),
            .depths = shadow ? MESH_BURIED : MESH_DEPTH_COUNT,
        };
    }
}

/* Ties go by position, so that the order of loading cannot change the picture. */
static int compare_nearest_first(const void *left, const void *right)
{
    const VisibleChunk *a = left;
    const VisibleChunk *b = right;

    if (a->distance != b->distance) {
        return a->distance < b->distance ? -1 : 1;
    }
    int across = a->mesh->pos.x - b->mesh->pos.x;
    return across != 0 ? across : a->mesh->pos.z - b->mesh->pos.z;
}

static bool reserve(QuadBatch *batch, const MeshStore *store, int slot_count, Error *error)
{
    RenderStats held = {0};
    mesh_store_measure(store, &held);
    size_t runs =
        (size_t)slot_count * LAYER_GROUPS + held.mesh_bytes / sizeof(Quad) / RUN_QUADS_MAX;

    if (!buffer_reserve(&batch->visible_memory, slot_count * sizeof(VisibleChunk), error) ||
        !buffer_reserve(&batch->count_memory, runs * sizeof(GLsizei), error) ||
        !buffer_reserve(&batch->base_memory, runs * sizeof(GLint), error)) {
        return false;
    }
    /* Every run begins at the first index. */
    const void *offset = NULL;
    while (batch->offset_memory.size < runs * sizeof offset) {
        if (!buffer_append(&batch->offset_memory, &offset, sizeof offset, error)) {
            return false;
        }
    }
    batch->visible = (VisibleChunk *)batch->visible_memory.data;
    batch->index_counts = (GLsizei *)batch->count_memory.data;
    batch->base_vertices = (GLint *)batch->base_memory.data;
    return true;
}

bool quad_batch_begin(QuadBatch *batch, const MeshStore *store, const View *view, Vec3 camera,
                      RenderStats *stats, Error *error)
{
    double start = clock_thread_cpu();
    int slot_count = 0;
    const StoredMesh *slots = mesh_store_slots(store, &slot_count);

    batch->stats = stats;
    batch->visible_count = 0;
    if (!reserve(batch, store, slot_count, error)) {
        return false;
    }
    for (int i = 0; i < slot_count; i++) {
        if (slots[i].pages.count > 0) {
            consider(batch, &slots[i], view, camera);
        }
    }
    if (view->kind != VIEW_SHADOW) {
        qsort(batch->visible, batch->visible_count, sizeof(VisibleChunk), compare_nearest_first);
    }
    if (view->kind == VIEW_MAIN) {
        stats->chunks_drawn = batch->visible_count;
    }
    stats->cull_seconds += clock_thread_cpu() - start;
    return true;
}

static void add_run(QuadBatch *batch, uint32_t first, uint32_t end)
{
    batch->quad_count += end - first;
    for (; first < end; first += RUN_QUADS_MAX) {
        int count = min_int((int)(end - first), RUN_QUADS_MAX);
        batch->index_counts[batch->run_count] = count * QUAD_INDICES;
        batch->base_vertices[batch->run_count++] = (GLint)first * QUAD_CORNERS;
    }
}

/* Groups that follow each other in memory make one run. */
static void add_chunk(QuadBatch *batch, const VisibleChunk *chunk, MeshLayer layer, unsigned faces)
{
    const uint32_t *starts = chunk->mesh->starts + mesh_group(layer, 0, 0);
    int groups = chunk->depths * FACE_COUNT;
    uint32_t first = starts[0];

    if (first == starts[groups]) {
        return;
    }
    for (int group = 0; group < groups; group++) {
        if (!(faces >> (group % FACE_COUNT) & 1) && starts[group] < starts[group + 1]) {
            add_run(batch, first, starts[group]);
            first = starts[group + 1];
        }
    }
    add_run(batch, first, starts[groups]);
}

bool quad_batch_choose(QuadBatch *batch, QuadChoice choice)
{
    double start = clock_thread_cpu();

    batch->run_count = 0;
    batch->quad_count = 0;
    for (int i = 0; i < batch->visible_count; i++) {
        const VisibleChunk *chunk =
            &batch->visible[choice.far_first ? batch->visible_count - 1 - i : i];
        if (choice.reach == 0 || chunk->distance < choice.reach) {
            add_chunk(batch, chunk, choice.layer,
                      chunk->distance < choice.two_sided ? ALL_FACES : chunk->faces);
        }
    }
    batch->stats->cull_seconds += clock_thread_cpu() - start;
    return batch->run_count > 0;
}

void quad_batch_draw(const QuadBatch *batch)
{
    glBindVertexArray(batch->vertex_array);
    glMultiDrawElementsBaseVertex(GL_TRIANGLES, batch->index_counts, GL_UNSIGNED_SHORT,
                                  (const void *const *)batch->offset_memory.data, batch->run_count,
                                  batch->base_vertices);
    batch->stats->draw_calls++;
    batch->stats->triangles += 2 * batch->quad_count;
}
