/* Changes to the blocks of one chunk, run-length encoded along its columns. A patch names only the
 * blocks that it changes, so it can be applied to a chunk that someone else has edited since. */
#ifndef OROGEN_GEN_WORLD_EDIT_CHUNK_PATCH_H
#define OROGEN_GEN_WORLD_EDIT_CHUNK_PATCH_H

#include "common/base/buffer.h"
#include "common/voxel/chunk.h"

enum {
    PATCH_UNKNOWN = UINT16_MAX /* as a run's `before` */
};

/* Blocks above one another that all change in the same way. */
typedef struct {
    unsigned start : 20; /* column_index() * WORLD_HEIGHT_MAX + the lowest y */
    unsigned length : 12;
    BlockId before, after;
} PatchRun;

/* When zeroed, it is empty. Runs above a chunk's height, and those whose `after` is BLOCK_ID_COUNT
 * or more, are carried along but neither applied nor counted. */
typedef struct {
    ChunkPos pos;
    Buffer runs; /* sorted, and none overlap; the owner frees it */
} ChunkPatch;

static inline PatchRun *patch_runs(const ChunkPatch *patch)
{
    return (PatchRun *)patch->runs.data;
}

static inline size_t patch_run_count(const ChunkPatch *patch)
{
    return patch->runs.size / sizeof(PatchRun);
}

/* The world position of a run's lowest block. */
BlockPos patch_run_position(const ChunkPatch *patch, PatchRun run);

/* The blocks that it sets in a world of this height, and the highest id among them. */
int patch_block_count(const ChunkPatch *patch, int height);
BlockId patch_highest_block(const ChunkPatch *patch, int height);

/* Appends what would change in `chunk` if `length` blocks from `pos` up became `cells`, or all
 * became `block` where `cells` is NULL. A cell may be TEMPLATE_KEEP. Call it in the runs' order. */
bool patch_add_column(ChunkPatch *patch, const Chunk *chunk, BlockPos pos, int length,
                      const BlockId *cells, BlockId block, Error *error);

/* Sets `out` to what applying `patch`, or with `reverse` taking it back, would change in `chunk`.
 * With a NULL `chunk`, all of it counts as a change, from PATCH_UNKNOWN. */
bool patch_rebase(const ChunkPatch *patch, bool reverse, const Chunk *chunk, ChunkPatch *out,
                  Error *error);

/* Sets `out` to the effect of both in turn. Blocks that end as they began are left out. */
bool patch_merge(const ChunkPatch *first, const ChunkPatch *second, ChunkPatch *out, Error *error);

/* Applies the runs in turn, so for this alone they may be in any order, and overlap. */
void patch_apply(const ChunkPatch *patch, Chunk *chunk);

#endif
