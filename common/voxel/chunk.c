#include "common/voxel/chunk.h"

#include <stdlib.h>
#include <string.h>

#include "common/os/memory.h"

static size_t block_bytes(const Chunk *chunk)
{
    return (size_t)chunk->stride * CHUNK_COLUMNS * sizeof(BlockId);
}

Chunk *chunk_create(int height)
{
    Chunk *chunk = calloc(1, sizeof *chunk);

    if (!chunk) {
        return NULL;
    }
    chunk->height = height;
    chunk->stride = (height + CHUNK_COLUMN_ALIGNMENT - 1) & -CHUNK_COLUMN_ALIGNMENT;
    chunk->blocks = memory_alloc_aligned(CHUNK_COLUMN_ALIGNMENT, block_bytes(chunk));
    if (!chunk->blocks) {
        free(chunk);
        return NULL;
    }
    memset(chunk->blocks, BLOCK_AIR, block_bytes(chunk));
    return chunk;
}

void chunk_destroy(Chunk *chunk)
{
    if (chunk) {
        memory_free_aligned(chunk->blocks);
        free(chunk);
    }
}

void chunk_copy(Chunk *to, const Chunk *from)
{
    to->pos = from->pos;
    to->ceiling = from->ceiling;
    memcpy(to->biomes, from->biomes, sizeof to->biomes);
    to->has_cells = from->has_cells;
    if (from->has_cells) {
        memcpy(to->cells, from->cells, sizeof to->cells);
    }
    memcpy(to->blocks, from->blocks, block_bytes(from));
}

/* The y of the top block that is not air, or 0. Skips the sky a word at a time. */
static int column_top(const BlockId *column, int ceiling)
{
    int y = (ceiling + 3) & -4;
    uint64_t word = 0;

    while (y > 0 && word == 0) {
        y -= 4;
        memcpy(&word, column + y, sizeof word);
    }
    return word ? y + 3 - __builtin_clzll(word) / 16 : 0;
}

void chunk_surface(const Chunk *chunk, const BlockTable *table, ChunkSurface *out)
{
    for (int i = 0; i < CHUNK_COLUMNS; i++) {
        const BlockId *column = chunk_column(chunk, i);
        int y = column_top(column, chunk->ceiling);
        int water = NO_WATER;

        out->top_y[i] = (int16_t)y;
        out->top[i] = column[y];
        for (; y > 0 && table->info[column[y]].kind != BLOCK_KIND_SOLID; y--) {
            if (water == NO_WATER && block_holds_liquid(&table->info[column[y]])) {
                water = y;
            }
        }
        out->height[i] = (int16_t)y;
        out->ground[i] = column[y];
        out->water[i] = (int16_t)water;
    }
    memcpy(out->biomes, chunk->biomes, sizeof out->biomes);
}
