/* One tree as blocks, ready to be stamped into chunks. */
#ifndef OROGEN_GEN_ENGINE_TREES_MODEL_H
#define OROGEN_GEN_ENGINE_TREES_MODEL_H

#include "common/base/error.h"
#include "gen/engine/trees/species.h"

/* A vertical run of one block. The foot is the trunk's lowest block, at 0, 0, 0 on the ground. */
typedef struct {
    int8_t x, z;
    uint8_t y, length;
    BlockId block;
} TreeRun;

/* The foot is a log, and every block is joined to it face to face. At y = 0 there are only logs,
 * within one block of the foot. Runs do not overlap, and are sorted by z, then x, then y. */
typedef struct {
    TreeRun *runs;
    int run_count;
    int height; /* at most TREE_HEIGHT_MAX */
    int reach;  /* the largest |x| or |z|, at most TREE_REACH_MAX */
} TreeModel;

/* Grows one tree. The result depends on `species` and `seed` alone, on every machine. */
bool tree_model_grow(TreeModel *model, const Species *species, uint64_t seed, Error *error);
void tree_model_free(TreeModel *model);

/* How a tree was drawn. */
typedef struct {
    Skeleton skeleton; /* every species has one; the caller frees it */
    int symbol_count;  /* of the expanded grammar; 0 for a simple shape */
} TreeTrace;

/* Grows the same tree as tree_model_grow(), and keeps its skeleton too. */
bool tree_model_trace(TreeModel *model, TreeTrace *tracing, const Species *species, uint64_t seed,
                      Error *error);

#endif
