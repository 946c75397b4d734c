#include "view/scenery/far/changed_chunks.h"

#include <stdlib.h>

#include "gen/engine/generator_built_areas.h"

typedef struct {
    ChunkRange range;
    int width;
    bool *cells; /* [z * width + x], from the range's lowest corner */
} FarChunkSet;

static bool *cell_of(const FarChunkSet *set, ChunkPos pos)
{
    return chunk_range_holds(set->range, pos)
               ? &set->cells[(pos.z - set->range.min.z) * set->width + pos.x - set->range.min.x]
               : NULL;
}

static void add_chunk(void *set, ChunkPos pos)
{
    bool *cell = cell_of(set, pos);

    if (cell) {
        *cell = true;
    }
}

static void add_area(void *set, Area built)
{
    ChunkRange chunks = area_chunks(built);

    for (int32_t z = chunks.min.z; z <= chunks.max.z; z++) {
        for (int32_t x = chunks.min.x; x <= chunks.max.x; x++) {
            add_chunk(set, (ChunkPos){x, z});
        }
    }
}

/* Takes a failed read for nothing there, unless memory ran out. */
static bool skip_unreadable(const Error *failure, Error *error)
{
    return failure->kind != ERROR_NO_MEMORY || error_no_memory(error);
}

static bool add_region_edits(FarChunkSet *set, const World *world, RegionPos pos, Error *error)
{
    Error failure = {0};
    Region *region = world_open_region(world, pos, &failure);

    if (!region) {
        return skip_unreadable(&failure, error);
    }
    for (int slot = 0; slot < REGION_CHUNKS; slot++) {
        if (region->entries[slot].edited) {
            add_chunk(set, region_chunk(pos, slot));
        }
    }
    region_close(region);
    return true;
}

static bool add_stored_edits(FarChunkSet *set, const World *world, Error *error)
{
    RegionPos first = region_of_chunk(set->range.min);
    RegionPos last = region_of_chunk(set->range.max);
    bool ok = true;

    for (int32_t z = first.z; ok && z <= last.z; z++) {
        for (int32_t x = first.x; ok && x <= last.x; x++) {
            ok = add_region_edits(set, world, (RegionPos){x, z}, error);
        }
    }
    return ok;
}

static bool visit_chunk(const FarChunkSearch *search, ChunkPos pos, Error *error)
{
    ChunkSurface surface;
    const Chunk *chunk = NULL;
    Error failure = {0};

    if (!far_edits_get(search->land->edits, pos, &surface)) {
        if (!source_read_chunk(search->reader, pos, &chunk, &failure) || !chunk) {
            return skip_unreadable(&failure, error);
        }
        chunk_surface(chunk, &search->land->config->blocks, &surface);
    }
    search->visit(search->context, pos, &surface, chunk);
    return true;
}

/* One of the generator's tiles at a time, since its chunks share most of their work. */
static bool visit_set(const FarChunkSearch *search, const FarChunkSet *set, Error *error)
{
    ChunkRange range = set->range;
    bool ok = true;

    for (int32_t z = range.min.z & -TILE_CHUNKS; ok && z <= range.max.z; z += TILE_CHUNKS) {
        for (int32_t x = range.min.x & -TILE_CHUNKS; ok && x <= range.max.x; x += TILE_CHUNKS) {
            for (int i = 0; ok && i < TILE_CHUNKS * TILE_CHUNKS; i++) {
                ChunkPos pos = {x + i % TILE_CHUNKS, z + i / TILE_CHUNKS};
                const bool *cell = cell_of(set, pos);

                ok = !cell || !*cell || visit_chunk(search, pos, error);
            }
        }
    }
    return ok;
}

bool far_visit_changed_chunks(const FarChunkSearch *search, Error *error)
{
    const FarLand *land = search->land;
    const World *world = source_world(land->source);
    ChunkRange range = area_chunks(search->area);
    FarChunkSet set = {range, range.max.x - range.min.x + 1, NULL};

    set.cells = calloc((size_t)set.width * (size_t)(range.max.z - range.min.z + 1), sizeof(bool));
    if (!set.cells) {
        return error_no_memory(error);
    }
    far_edits_visit(land->edits, add_chunk, &set);

    bool ok = (!search->structures ||
               generator_visit_built_areas(land->gen, search->area, add_area, &set, error)) &&
              (!world || add_stored_edits(&set, world, error)) && visit_set(search, &set, error);

    free(set.cells);
    return ok;
}
