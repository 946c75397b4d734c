#include "view/render/quad_batch.h"

#include <stdlib.h>

#include "common/os/clock.h"
#include "view/render/gl.h"

enum {
    QUAD_INDICES = 6,
    RUN_QUADS_MAX = (UINT16_MAX + 1) / QUAD_CORNERS,
};

struct QuadBatch {
    GLuint vertex_array, indices;
    RenderStats *stats;
    Visibility visibility;
    Buffer count_memory, base_memory, offset_memory;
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
    visibility_free(&batch->visibility);
    buffer_free(&batch->count_memory);
    buffer_free(&batch->base_memory);
    buffer_free(&batch->offset_memory);
    free(batch);
}

static bool reserve(QuadBatch *batch, const MeshStore *store, Error *error)
{
    RenderStats held = {0};
    mesh_store_measure(store, &held);
    size_t runs = batch->visibility.runs_max + held.mesh_bytes / sizeof(Quad) / RUN_QUADS_MAX;

    if (!buffer_reserve(&batch->count_memory, runs * sizeof(GLsizei), error) ||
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
    if (!visibility_begin(&batch->visibility, slots, slot_count, view, camera, error) ||
        !reserve(batch, store, error)) {
        return false;
    }
    if (view->kind == VIEW_MAIN) {
        stats->chunks_drawn = batch->visibility.seen_count;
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

bool quad_batch_choose(QuadBatch *batch, QuadChoice choice)
{
    double start = clock_thread_cpu();
    int count = 0;
    const QuadRun *runs = visibility_choose(&batch->visibility, choice, &count);

    batch->run_count = 0;
    batch->quad_count = 0;
    for (int i = 0; i < count; i++) {
        add_run(batch, runs[i].first, runs[i].end);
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
