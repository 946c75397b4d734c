#include "view/stream/loader.h"

#include <stdlib.h>
#include <string.h>

enum {
    MARKER_RISE = 3,   /* blocks above the ground or water that would be there */
    MARKER_STRIPE = 2, /* blocks wide */
};

struct ChunkLoader {
    const Source *source;
    SourceReader *reader; /* both made when first needed */
    Scratch *marker_scratch;
    Chunk *chunk;
};

ChunkLoader *loader_create(const Source *source, Error *error)
{
    ChunkLoader *loader = calloc(1, sizeof *loader);

    if (loader) {
        loader->source = source;
        loader->chunk = chunk_create(source_config(source)->height);
    }
    if (!loader || !loader->chunk) {
        free(loader);
        (void)error_no_memory(error);
        return NULL;
    }
    return loader;
}

void loader_destroy(ChunkLoader *loader)
{
    if (loader) {
        source_reader_destroy(loader->reader);
        scratch_destroy(loader->marker_scratch);
        chunk_destroy(loader->chunk);
        free(loader);
    }
}

void loader_reopen(ChunkLoader *loader)
{
    source_reader_destroy(loader->reader);
    loader->reader = NULL;
}

static void clear_chunk(Chunk *chunk, ChunkPos pos)
{
    blocks_fill(chunk->blocks, BLOCK_AIR, chunk->stride * CHUNK_COLUMNS);
    chunk->has_cells = false;
    memset(chunk->biomes, 0, sizeof chunk->biomes);
    chunk->pos = pos;
    chunk->ceiling = 0;
}

/* The limit is inclusive, so the last chunk to the east or south holds one column of the world. */
static void clear_beyond_edge(Chunk *chunk)
{
    for (int i = 0; i < CHUNK_COLUMNS; i++) {
        if (!is_within_world_limit(chunk->pos.x * CHUNK_SIDE + i % CHUNK_SIDE,
                                   chunk->pos.z * CHUNK_SIDE + i / CHUNK_SIDE)) {
            blocks_fill(chunk_column(chunk, i), BLOCK_AIR, chunk->stride);
        }
    }
}

/* Replaces a chunk with a raised slab in warning stripes, which glow at night. */
static bool draw_marker(ChunkLoader *loader, ChunkPos pos, BlockId stripe, Error *error)
{
    const Generator *gen = source_generator(loader->source);
    Chunk *chunk = loader->chunk;
    Grid grid = {pos.x * CHUNK_SIDE, pos.z * CHUNK_SIDE, 1, CHUNK_SIDE, CHUNK_SIDE};
    int16_t ground[CHUNK_COLUMNS];
    int16_t water[CHUNK_COLUMNS];
    Samples samples = {.height = ground, .water = water, .biome = chunk->biomes};
    int top = 0;

    if (!loader->marker_scratch) {
        loader->marker_scratch = scratch_create(gen, error);
    }
    clear_chunk(chunk, pos);
    if (!loader->marker_scratch ||
        !generator_sample(gen, grid, loader->marker_scratch, &samples, error)) {
        return false;
    }
    for (int i = 0; i < CHUNK_COLUMNS; i++) {
        top = max_int(top, max_int(ground[i], water[i]));
    }
    chunk->ceiling = min_int(top + MARKER_RISE + 1, chunk->height);
    for (int i = 0; i < CHUNK_COLUMNS; i++) {
        bool bright = (i % CHUNK_SIDE + i / CHUNK_SIDE) / MARKER_STRIPE % 2;

        blocks_fill(chunk_column(chunk, i), bright ? BLOCK_GLOWSTONE : stripe, chunk->ceiling);
    }
    return true;
}

bool loader_read(ChunkLoader *loader, ChunkPos pos, const ChunkPatch *edits, LoadedChunk *out,
                 Error *error)
{
    const Chunk *read = NULL;

    out->chunk = loader->chunk;
    out->damaged = false;
    out->unreadable = false;
    if (!is_within_world_limit(pos.x * CHUNK_SIDE, pos.z * CHUNK_SIDE)) {
        clear_chunk(loader->chunk, pos);
        return true;
    }
    if (!loader->reader) {
        loader->reader = source_reader_create(loader->source, error);
    }
    if (!loader->reader) {
        return false;
    }
    if (!source_read_chunk(loader->reader, pos, &read, &out->cause)) {
        if (out->cause.kind == ERROR_NO_MEMORY || out->cause.kind == ERROR_CANCELLED) {
            *error = out->cause; /* nothing is wrong with this chunk */
            return false;
        }
        out->damaged = out->cause.kind == ERROR_DAMAGED;
        out->unreadable = !out->damaged;
    }
    if (read) {
        chunk_copy(loader->chunk, read);
        patch_apply(edits, loader->chunk);
    } else if (!out->damaged && !out->unreadable) {
        clear_chunk(loader->chunk, pos);
    } else if (!draw_marker(loader, pos, out->damaged ? BLOCK_BEDROCK : BLOCK_SNOW, error)) {
        return false;
    }
    clear_beyond_edge(loader->chunk);
    return true;
}
