/* The changes within one chunk: as vertical runs of blocks, as boxes, and summed up. */
#ifndef OROGEN_GEN_TOOLS_DIFF_RUNS_H
#define OROGEN_GEN_TOOLS_DIFF_RUNS_H

#include "gen/tools/diff/names.h"

/* A liquid counts as between air and the rest: stone in place of water is added, and so is water in
 * place of air. */
typedef enum {
    CHANGE_ADDED,
    CHANGE_REMOVED,
    CHANGE_REPLACED,
    CHANGE_BIOME,
    CHANGE_KINDS,
} ChangeKind;

/* Blocks above each other that changed alike. A change of biome is a run of one, just above the
 * ground and water of both sides, or in its cave's cell. */
typedef struct {
    uint8_t kind, column;
    int16_t y, height;
    uint16_t ids[SIDES]; /* of the blocks or biomes */
} ChangeRun;

typedef struct {
    uint8_t kind, x, z, width, depth; /* within the chunk */
    int16_t y, height;
} ChangeBox;

typedef struct {
    ChunkPos pos;
    int32_t counts[CHANGE_KINDS]; /* blocks, or for the biome columns */
    BlockPos min, max;            /* both included */
    BlockPos top;                 /* the highest changed block, or else change of biome */
} ChunkChange;

/* Replaces the content of `runs` with ChangeRuns, by column and then upwards. */
bool runs_find(const DiffNames *names, const Chunk *const chunks[SIDES], Buffer *runs,
               Error *error);

/* Greedy meshing in three dimensions: fills an empty buffer with ChangeBoxes that cover exactly the
 * runs, each with one kind. */
bool runs_merge(const Buffer *runs, Buffer *boxes, Error *error);

ChunkChange runs_sum(const Buffer *runs, ChunkPos pos);

static inline int32_t chunk_change_blocks(const ChunkChange *change)
{
    return change->counts[CHANGE_ADDED] + change->counts[CHANGE_REMOVED] +
           change->counts[CHANGE_REPLACED];
}

/* Its blocks and its columns of another biome; 0 if nothing changed. */
static inline int32_t chunk_change_size(const ChunkChange *change)
{
    return chunk_change_blocks(change) + change->counts[CHANGE_BIOME];
}

#endif
