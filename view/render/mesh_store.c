#include "view/render/mesh_store.h"

#include <stdlib.h>
#include <string.h>

#include "view/mesh/culling.h"
#include "view/render/constants.h"
#include "view/render/gl.h"

enum {
    NO_SLOT = -1,
    TILES_ACROSS = TINT_ATLAS_SIDE / TINT_SIDE,
    SLOTS_MAX = TILES_ACROSS * TILES_ACROSS,
    BUCKET_SIDE = 128, /* chunks; a power of two */
    FIRST_PAGES = 4096,
    PAGE_BYTES = PAGE_QUADS * sizeof(Quad),
    PAGE_WORDS = PAGE_BYTES / sizeof(uint32_t),
};

/* One RGBA32I texel. */
typedef struct {
    int32_t chunk_x, chunk_z;
    int32_t tint_x, tint_y; /* the corner of the chunk's tile in the atlas */
} PageEntry;

/* A buffer that shaders read as a texture. */
typedef struct {
    GLuint buffer, texture;
    GLenum format;
    TextureUnit unit;
    size_t page_bytes;
} PagedBuffer;

struct MeshStore {
    PagedBuffer quads, table;
    GLuint tints;
    PageAllocator pages;
    int capacity, capacity_max; /* pages */
    Buffer slots;               /* StoredMesh */
    int vacant;
    int buckets[BUCKET_SIDE * BUCKET_SIDE];
};

static StoredMesh *slot_at(const MeshStore *store, int slot)
{
    return (StoredMesh *)store->slots.data + slot;
}

static int slot_count(const MeshStore *store)
{
    return (int)(store->slots.size / sizeof(StoredMesh));
}

static int *bucket_of(MeshStore *store, ChunkPos pos)
{
    return &store->buckets[(pos.z & (BUCKET_SIDE - 1)) * BUCKET_SIDE + (pos.x & (BUCKET_SIDE - 1))];
}

static void resize(PagedBuffer *paged, int old_pages, int new_pages)
{
    GLuint buffer = 0;

    glGenBuffers(1, &buffer);
    glBindBuffer(GL_COPY_WRITE_BUFFER, buffer);
    glBufferData(GL_COPY_WRITE_BUFFER, new_pages * paged->page_bytes, NULL, GL_DYNAMIC_DRAW);
    if (old_pages > 0) {
        glBindBuffer(GL_COPY_READ_BUFFER, paged->buffer);
        glCopyBufferSubData(GL_COPY_READ_BUFFER, GL_COPY_WRITE_BUFFER, 0, 0,
                            old_pages * paged->page_bytes);
    }
    glBindTexture(GL_TEXTURE_BUFFER, paged->texture);
    glTexBuffer(GL_TEXTURE_BUFFER, paged->format, buffer);
    gl_texture_bind(paged->unit, GL_TEXTURE_BUFFER, paged->texture);
    glDeleteBuffers(1, &paged->buffer);
    paged->buffer = buffer;
}

static bool make_room(MeshStore *store, int pages, Error *error)
{
    if (pages <= store->capacity) {
        return true;
    }
    if (pages > store->capacity_max) {
        return error_of_kind(error, ERROR_NO_MEMORY,
                             "the graphics driver cannot hold this many meshes; "
                             "try a smaller distance");
    }
    int capacity = min_int(max_int(pages + pages / 4, FIRST_PAGES), store->capacity_max);
    resize(&store->quads, store->capacity, capacity);
    resize(&store->table, store->capacity, capacity);
    store->capacity = capacity;
    return gl_check("making room for meshes", error);
}

MeshStore *mesh_store_create(Error *error)
{
    MeshStore *store = calloc(1, sizeof *store);
    if (!store) {
        (void)error_no_memory(error);
        return NULL;
    }
    GLint texels_max = 0;
    glGetIntegerv(GL_MAX_TEXTURE_BUFFER_SIZE, &texels_max);
    store->capacity_max = texels_max / PAGE_WORDS;
    store->quads = (PagedBuffer){.format = GL_R32UI, .unit = UNIT_QUADS, .page_bytes = PAGE_BYTES};
    store->table =
        (PagedBuffer){.format = GL_RGBA32I, .unit = UNIT_PAGES, .page_bytes = sizeof(PageEntry)};
    glGenTextures(1, &store->quads.texture);
    glGenTextures(1, &store->table.texture);

    store->tints = gl_texture_create(GL_TEXTURE_2D, GL_LINEAR);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_SRGB8_ALPHA8, TINT_ATLAS_SIDE, TINT_ATLAS_SIDE, 0, GL_RGBA,
                 GL_UNSIGNED_BYTE, NULL);
    gl_texture_bind(UNIT_TINTS, GL_TEXTURE_2D, store->tints);
    mesh_store_clear(store);
    return store;
}

void mesh_store_destroy(MeshStore *store)
{
    if (!store) {
        return;
    }
    mesh_store_clear(store);
    glDeleteTextures(3, (GLuint[]){store->quads.texture, store->table.texture, store->tints});
    glDeleteBuffers(2, (GLuint[]){store->quads.buffer, store->table.buffer});
    free(store);
}

static bool ensure_free_slot(MeshStore *store, Error *error)
{
    if (store->vacant != NO_SLOT) {
        return true;
    }
    if (slot_count(store) == SLOTS_MAX) {
        return error_of_kind(error, ERROR_NO_MEMORY,
                             "cannot draw more than %d chunks; try a smaller distance", SLOTS_MAX);
    }
    if (!buffer_append(&store->slots, &(StoredMesh){.next = NO_SLOT}, sizeof(StoredMesh), error)) {
        return false;
    }
    store->vacant = slot_count(store) - 1;
    return true;
}

static bool upload(const MeshStore *store, const ChunkMesh *mesh, int slot, PageRun run,
                   Error *error)
{
    PageEntry entry = {mesh->pos.x, mesh->pos.z, slot % TILES_ACROSS * TINT_SIDE,
                       slot / TILES_ACROSS * TINT_SIDE};
    PageEntry *entries = malloc(run.count * sizeof entry);
    if (!entries) {
        return error_no_memory(error);
    }
    for (int i = 0; i < run.count; i++) {
        entries[i] = entry;
    }
    glBindBuffer(GL_COPY_WRITE_BUFFER, store->table.buffer);
    glBufferSubData(GL_COPY_WRITE_BUFFER, run.first * sizeof entry, run.count * sizeof entry,
                    entries);
    free(entries);

    glBindBuffer(GL_COPY_WRITE_BUFFER, store->quads.buffer);
    glBufferSubData(GL_COPY_WRITE_BUFFER, (GLintptr)run.first * PAGE_BYTES,
                    mesh->quad_count * sizeof(Quad), mesh->quads);
    glBindTexture(GL_TEXTURE_2D, store->tints);
    glTexSubImage2D(GL_TEXTURE_2D, 0, entry.tint_x, entry.tint_y, TINT_SIDE, TINT_SIDE, GL_RGBA,
                    GL_UNSIGNED_BYTE, mesh->tints);
    return true;
}

static bool fill_free_slot(MeshStore *store, const ChunkMesh *mesh, PageRun run, Error *error)
{
    MeshCulling *culling = malloc(culling_bytes(mesh->culling));
    if (!culling) {
        return error_no_memory(error);
    }
    memcpy(culling, mesh->culling, culling_bytes(mesh->culling));

    int slot = store->vacant;
    int *bucket = bucket_of(store, mesh->pos);
    StoredMesh *stored = slot_at(store, slot);

    store->vacant = stored->next;
    *stored = (StoredMesh){
        .pos = mesh->pos,
        .min_y = mesh->min_y,
        .max_y = mesh->max_y,
        .skylit_min_y = mesh->skylit_min_y,
        .culling = culling,
        .pages = run,
        .next = *bucket,
    };
    *bucket = slot;
    return true;
}

bool mesh_store_put(MeshStore *store, const ChunkMesh *mesh, Error *error)
{
    mesh_store_drop(store, mesh->pos);
    if (mesh->quad_count == 0) {
        return true;
    }
    PageRun run;
    int count = (int)((mesh->quad_count + PAGE_QUADS - 1) / PAGE_QUADS);
    if (!ensure_free_slot(store, error) || !pages_take(&store->pages, count, &run, error)) {
        return false;
    }
    if (!make_room(store, store->pages.end, error) ||
        !upload(store, mesh, store->vacant, run, error) ||
        !fill_free_slot(store, mesh, run, error)) {
        pages_release(&store->pages, run);
        return false;
    }
    return true;
}

void mesh_store_drop(MeshStore *store, ChunkPos pos)
{
    for (int *link = bucket_of(store, pos); *link != NO_SLOT; link = &slot_at(store, *link)->next) {
        int slot = *link;
        StoredMesh *stored = slot_at(store, slot);
        if (chunk_pos_equal(stored->pos, pos)) {
            pages_release(&store->pages, stored->pages);
            free(stored->culling);
            *link = stored->next;
            *stored = (StoredMesh){.next = store->vacant};
            store->vacant = slot;
            return;
        }
    }
}

void mesh_store_clear(MeshStore *store)
{
    for (int slot = 0; slot < slot_count(store); slot++) {
        free(slot_at(store, slot)->culling);
    }
    pages_free(&store->pages);
    buffer_free(&store->slots);
    store->vacant = NO_SLOT;
    for (int i = 0; i < BUCKET_SIDE * BUCKET_SIDE; i++) {
        store->buckets[i] = NO_SLOT;
    }
}

const StoredMesh *mesh_store_slots(const MeshStore *store, int *count)
{
    *count = slot_count(store);
    return (const StoredMesh *)store->slots.data;
}

void mesh_store_measure(const MeshStore *store, RenderStats *stats)
{
    size_t page_bytes = PAGE_BYTES + sizeof(PageEntry);

    stats->chunks_held = store->pages.run_count;
    stats->mesh_bytes += store->pages.used * page_bytes;
    stats->buffer_bytes += store->capacity * page_bytes;
}
