/* A run-length encoded chunk: the form that is hashed and stored. Private to the store. */
#ifndef OROGEN_COMMON_STORE_RUNS_H
#define OROGEN_COMMON_STORE_RUNS_H

#include "common/base/error.h"
#include "common/os/simd.h"
#include "common/store/codec.h"

/* A block, and the y just above its run. A run reaches down to where the next one ends. */
typedef int32_t BlockRun;

enum {
    RUN_STEP = 1 << 16, /* adding this raises a run's end by one block */
    RUN_SENTINEL = 0,   /* follows the last run of a column */
    RUNS_PADDING = 8,   /* this many runs may be read or written past the last */
};

/* Columns follow each other in memory. Each lists its runs from the top down, without the sky. */
typedef struct {
    int height;
    SimdPath path;
    BlockRun *columns[CHUNK_COLUMNS + 1]; /* the extra one marks the end */
    BlockRun *memory;
} ChunkRuns;

static inline BlockRun run_make(int end, BlockId block)
{
    return end * RUN_STEP + block;
}

static inline int run_end(BlockRun run)
{
    return (int)((uint32_t)run / RUN_STEP);
}

static inline BlockId run_block(BlockRun run)
{
    return (BlockId)run;
}

/* The most that a chunk can have, sentinels included. */
static inline size_t runs_capacity(int height)
{
    return (size_t)(height + 1) * CHUNK_COLUMNS;
}

bool runs_init(ChunkRuns *runs, int height, Error *error);
void runs_free(ChunkRuns *runs);

void runs_from_chunk(ChunkRuns *runs, const Chunk *chunk);

/* These three leave the biomes of `out` alone. */
void runs_to_chunk(const ChunkRuns *runs, Chunk *out);
void runs_surface(const ChunkRuns *runs, const uint8_t kinds[BLOCK_ID_COUNT], ChunkSurface *out);
void runs_count(const ChunkRuns *runs, ChunkCounts *out);

#endif
