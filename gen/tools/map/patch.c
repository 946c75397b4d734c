#include "gen/tools/map/patch.h"

#include <stdlib.h>
#include <string.h>

/* The indices along one side of a grid from `begin` up to, not including, `end`. */
typedef struct {
    int begin, end;
} PatchSpan;

static void *allocate_if(bool wanted, size_t count, size_t size, bool *ok)
{
    void *array = wanted ? calloc(count, size) : NULL;

    *ok = *ok && (array || !wanted);
    return array;
}

bool patch_init(MapPatch *patch, PatchFields fields, size_t capacity, Error *error)
{
    bool ground = fields & PATCH_GROUND;
    bool ok = true;
    Samples *samples = &patch->samples;

    *patch = (MapPatch){.fields = fields};
    samples->biome = allocate_if(true, capacity, sizeof(BiomeId), &ok);
    samples->height = allocate_if(ground || fields & PATCH_HEIGHT, capacity, sizeof(int16_t), &ok);
    samples->water = allocate_if(ground, capacity, sizeof(int16_t), &ok);
    samples->water_kind = allocate_if(ground, capacity, sizeof(uint8_t), &ok);
    samples->ground = allocate_if(ground, capacity, sizeof(BlockId), &ok);
    samples->smooth_height = allocate_if(ground, capacity, sizeof(float), &ok);
    patch->top_y = allocate_if(fields & PATCH_TOP, capacity, sizeof(int16_t), &ok);
    patch->top = allocate_if(fields & PATCH_TOP, capacity, sizeof(BlockId), &ok);
    patch->values = allocate_if(fields & PATCH_VALUES, capacity, sizeof(float), &ok);
    return ok || error_no_memory(error);
}

void patch_free(MapPatch *patch)
{
    free(patch->samples.biome);
    free(patch->samples.height);
    free(patch->samples.water);
    free(patch->samples.water_kind);
    free(patch->samples.ground);
    free(patch->samples.smooth_height);
    free(patch->top_y);
    free(patch->top);
    free(patch->values);
}

void patch_clear(MapPatch *patch, Grid grid)
{
    patch->grid = grid;
    patch->terraced = true;
    memset(patch->samples.biome, BIOME_MISSING, (size_t)grid.width * (size_t)grid.depth);
}

bool patch_is_empty(const MapPatch *patch)
{
    for (int i = 0; i < patch->grid.width * patch->grid.depth; i++) {
        if (patch->samples.biome[i] != BIOME_MISSING) {
            return false;
        }
    }
    return true;
}

/* How many of the `count` positions origin + i * step lie below `limit`. */
static int count_below(int32_t origin, int32_t step, int count, int64_t limit)
{
    int64_t below = limit > origin ? (limit - origin + step - 1) / step : 0;

    return below < count ? (int)below : count;
}

/* The indices whose positions lie in a chunk. */
static PatchSpan chunk_span(int32_t origin, int32_t step, int count, int32_t chunk)
{
    int64_t start = (int64_t)chunk * CHUNK_SIDE;

    return (PatchSpan){count_below(origin, step, count, start),
                       count_below(origin, step, count, start + CHUNK_SIDE)};
}

static int32_t position(int32_t origin, int32_t step, int index)
{
    return (int32_t)(origin + (int64_t)index * step);
}

bool patch_touches(const MapPatch *patch, ChunkPos pos)
{
    Grid grid = patch->grid;
    PatchSpan across = chunk_span(grid.x, grid.step, grid.width, pos.x);
    PatchSpan down = chunk_span(grid.z, grid.step, grid.depth, pos.z);

    return across.begin < across.end && down.begin < down.end;
}

/* Copies `count` items, `step` apart in `from`, to index `at` of an array that may be absent. */
static inline void gather(void *to, size_t at, const void *from, size_t size, int count, int step)
{
    if (to && count == CHUNK_SIDE) { /* a whole row: the constant size lets it be inlined */
        memcpy((char *)to + at * size, from, CHUNK_SIDE * size);
        return;
    }
    for (int i = 0; to && i < count; i++) {
        memcpy((char *)to + (at + i) * size, (const char *)from + i * size * step, size);
    }
}

/* Lava, and a config's own liquids, are drawn as ground of their colour and not as water. */
static void ground_other_liquids(Samples *to, size_t at, const BlockId *top, int count, int step,
                                 const BlockTable *blocks)
{
    for (int i = 0; i < count; i++) {
        BlockId block = top[i * step];

        if (block != BLOCK_WATER && to->water[at + i] != NO_WATER &&
            blocks->info[block].kind == BLOCK_KIND_LIQUID) {
            to->ground[at + i] = block;
            to->water[at + i] = NO_WATER;
        }
    }
}

void patch_add_surface(MapPatch *patch, ChunkPos pos, const ChunkSurface *surface,
                       const BlockTable *blocks)
{
    Grid grid = patch->grid;
    PatchSpan across = chunk_span(grid.x, grid.step, grid.width, pos.x);
    PatchSpan down = chunk_span(grid.z, grid.step, grid.depth, pos.z);
    int count = across.end - across.begin;
    int32_t x = position(grid.x, grid.step, across.begin);
    Samples *to = &patch->samples;

    for (int j = down.begin; j < down.end; j++) {
        int column = column_index(x, position(grid.z, grid.step, j));
        size_t at = (size_t)j * grid.width + across.begin;

        gather(to->biome, at, surface->biomes + column, sizeof(BiomeId), count, grid.step);
        gather(to->height, at, surface->height + column, sizeof(int16_t), count, grid.step);
        gather(to->water, at, surface->water + column, sizeof(int16_t), count, grid.step);
        gather(to->ground, at, surface->ground + column, sizeof(BlockId), count, grid.step);
        gather(patch->top_y, at, surface->top_y + column, sizeof(int16_t), count, grid.step);
        gather(patch->top, at, surface->top + column, sizeof(BlockId), count, grid.step);
        if (to->water) {
            ground_other_liquids(to, at, surface->top + column, count, grid.step, blocks);
        }
    }
}

/* The first index after `index` that lies in another aligned square of `side` blocks. */
static int next_square(int32_t origin, int32_t step, int count, int index, int side)
{
    return count_below(origin, step, count, (position(origin, step, index) & -side) + side);
}

static const ChunkSurface *overlay_surface(const SurfaceOverlay *overlay, ChunkPos pos)
{
    if (!overlay || !overlay->chunks || !chunk_range_holds(overlay->range, pos)) {
        return NULL;
    }
    ChunkRange range = overlay->range;
    const OverlayChunk *chunk =
        &overlay->chunks[(pos.z - range.min.z) * (range.max.x - range.min.x + 1) + pos.x -
                         range.min.x];

    return chunk->present ? &chunk->surface : NULL;
}

static bool read_chunks(MapPatch *patch, PatchSpan across, PatchSpan down, const Source *source,
                        SourceReader *reader, Error *error)
{
    Grid grid = patch->grid;
    ChunkRange world = {chunk_of_column(-WORLD_LIMIT, -WORLD_LIMIT),
                        chunk_of_column(WORLD_LIMIT, WORLD_LIMIT)};

    for (int j = down.begin; j < down.end;
         j = next_square(grid.z, grid.step, down.end, j, CHUNK_SIDE)) {
        for (int i = across.begin; i < across.end;
             i = next_square(grid.x, grid.step, across.end, i, CHUNK_SIDE)) {
            ChunkPos pos =
                chunk_of_column(position(grid.x, grid.step, i), position(grid.z, grid.step, j));
            const ChunkSurface *surface = overlay_surface(patch->overlay, pos);

            if (!surface && chunk_range_holds(world, pos) &&
                !source_read_surface(reader, pos, &surface, error)) {
                return false;
            }
            if (surface) {
                patch_add_surface(patch, pos, surface, &source_config(source)->blocks);
            }
        }
    }
    return true;
}

bool patch_read(MapPatch *patch, Grid grid, const Source *source, SourceReader *reader,
                Error *error)
{
    /* A reader is fastest when it stays in one region file, or one tile of the generator. */
    int side = source_is_stored(source) ? REGION_SIDE * CHUNK_SIDE : TILE_SIDE;

    patch_clear(patch, grid);
    for (PatchSpan down = {0}; down.begin < grid.depth; down.begin = down.end) {
        down.end = next_square(grid.z, grid.step, grid.depth, down.begin, side);
        for (PatchSpan across = {0}; across.begin < grid.width; across.begin = across.end) {
            across.end = next_square(grid.x, grid.step, grid.width, across.begin, side);
            if (!read_chunks(patch, across, down, source, reader, error)) {
                return false;
            }
        }
    }
    return true;
}

bool patch_sample(MapPatch *patch, Grid grid, const Generator *gen, Scratch *scratch, Error *error)
{
    Samples wanted = patch->samples;

    patch->grid = grid;
    patch->terraced = false;
    if (!(patch->fields & PATCH_BIOME)) {
        wanted.biome = NULL; /* they stay zero, which is not missing */
    }
    if (!(patch->fields & PATCH_HEIGHT)) {
        wanted.height = NULL; /* slow, as it searches for cave mouths; smooth_height will do */
    }
    return generator_sample(gen, grid, scratch, &wanted, error);
}

static void copy_row(void *to, size_t at, const void *from, size_t start, size_t size, int count)
{
    if (to) {
        memcpy((char *)to + at * size, (const char *)from + start * size, count * size);
    }
}

void patch_copy(MapPatch *patch, Grid grid, const MapPatch *from)
{
    int left = (int)(((int64_t)grid.x - from->grid.x) / grid.step);
    int top = (int)(((int64_t)grid.z - from->grid.z) / grid.step);
    int first = max_int(0, -left);
    int count = min_int(grid.width, from->grid.width - left) - first;
    int end = min_int(grid.depth, from->grid.depth - top);
    Samples *to = &patch->samples;

    patch_clear(patch, grid);
    for (int j = max_int(0, -top); count > 0 && j < end; j++) {
        size_t at = (size_t)j * grid.width + first;
        size_t start = (size_t)(top + j) * from->grid.width + (left + first);

        copy_row(to->biome, at, from->samples.biome, start, sizeof(BiomeId), count);
        copy_row(to->height, at, from->samples.height, start, sizeof(int16_t), count);
        copy_row(to->water, at, from->samples.water, start, sizeof(int16_t), count);
        copy_row(to->ground, at, from->samples.ground, start, sizeof(BlockId), count);
    }
}
