/* 16 x 16 columns of the world's full height, unpacked. */
#ifndef OROGEN_COMMON_VOXEL_CHUNK_H
#define OROGEN_COMMON_VOXEL_CHUNK_H

#include <stddef.h>

#include "common/voxel/block.h"
#include "common/voxel/coords.h"

typedef uint8_t BiomeId;

enum {
    BIOME_ID_COUNT = 256,
    CHUNK_COLUMN_ALIGNMENT = 64, /* blocks: whole vectors can be read from any column */
    BIOME_CELL = 4,              /* blocks per side of the cubes in which biomes vary with depth */
    BIOME_CELL_COLUMNS = CHUNK_COLUMNS / (BIOME_CELL * BIOME_CELL),
    BIOME_CELL_LEVELS = WORLD_HEIGHT_MAX / BIOME_CELL,
};

typedef struct {
    ChunkPos pos;
    int height; /* of the world */
    int stride; /* from one column to the next: `height` rounded up to the alignment */
    /* Everything from this y up to `stride` is air. An upper bound that every writer keeps true,
     * so that readers and the next writer can skip the sky. */
    int ceiling;
    BiomeId biomes[CHUNK_COLUMNS]; /* by column_index() */
    BlockId *blocks;               /* [column_index() * stride + y] */
    /* Cave biomes. Unless `has_cells` is set, `cells` is to be ignored. A cell holds a biome plus
     * 1, or 0 where the biomes of its columns hold. It is indexed by biome_cell_column() and y /
     * BIOME_CELL. */
    bool has_cells;
    uint8_t cells[BIOME_CELL_COLUMNS][BIOME_CELL_LEVELS];
} Chunk;

/* What a chunk looks like from above; all by column_index(). */
typedef struct {
    int16_t height[CHUNK_COLUMNS]; /* y of the top block of kind solid; 0 where there is none */
    int16_t
        water[CHUNK_COLUMNS]; /* y of the top liquid or waterlogged block above that, or NO_WATER */
    int16_t top_y[CHUNK_COLUMNS];  /* y of the top block that is not air; 0 where there is none */
    BlockId ground[CHUNK_COLUMNS]; /* the block at `height` */
    BlockId top[CHUNK_COLUMNS];    /* the block at `top_y` */
    BiomeId biomes[CHUNK_COLUMNS];
} ChunkSurface;

enum {
    NO_WATER = -1
};

/* A chunk of air, or NULL when out of memory. */
Chunk *chunk_create(int height);
void chunk_destroy(Chunk *chunk);

/* Copies position, biomes and blocks between chunks of one height. */
void chunk_copy(Chunk *to, const Chunk *from);

void chunk_surface(const Chunk *chunk, const BlockTable *table, ChunkSurface *out);

static inline BlockId *chunk_column(const Chunk *chunk, int column)
{
    return chunk->blocks + (size_t)column * (size_t)chunk->stride;
}

static inline void blocks_fill(BlockId *blocks, BlockId block, int count)
{
    /* Compilers make one vector store of a fixed count, but leave a plain loop as it is. */
    enum {
        WIDE = 8
    };

    for (int i = 0; count < WIDE && i < count; i++) {
        blocks[i] = block;
    }
    for (int done = 0; count >= WIDE && done < count; done += WIDE) {
        BlockId *piece = blocks + min_int(done, count - WIDE);

        for (int i = 0; i < WIDE; i++) {
            piece[i] = block;
        }
    }
}

/* `pos` is a world position inside this chunk. */
static inline BlockId chunk_get(const Chunk *chunk, BlockPos pos)
{
    return chunk_column(chunk, column_index(pos.x, pos.z))[pos.y];
}

static inline int biome_cell_column(int32_t x, int32_t z)
{
    return (z & (CHUNK_SIDE - 1)) / BIOME_CELL * (CHUNK_SIDE / BIOME_CELL) +
           (x & (CHUNK_SIDE - 1)) / BIOME_CELL;
}

/* The cells in one of a chunk's columns of them. */
static inline int biome_cell_levels(int height)
{
    return (height + BIOME_CELL - 1) / BIOME_CELL;
}

static inline BiomeId chunk_biome_at(const Chunk *chunk, BlockPos pos)
{
    const int cell =
        chunk->has_cells ? chunk->cells[biome_cell_column(pos.x, pos.z)][pos.y / BIOME_CELL] : 0;

    return cell ? (BiomeId)(cell - 1) : chunk->biomes[column_index(pos.x, pos.z)];
}

static inline void chunk_set(Chunk *chunk, BlockPos pos, BlockId block)
{
    chunk_column(chunk, column_index(pos.x, pos.z))[pos.y] = block;
    chunk->ceiling = max_int(chunk->ceiling, pos.y + 1);
}

#endif
