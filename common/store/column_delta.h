/* Delta coding of columns: each is stored as edits to the runs of a neighbour, its reference
 * column. docs/format.md has the format. Private to the store. */
#ifndef OROGEN_COMMON_STORE_COLUMN_DELTA_H
#define OROGEN_COMMON_STORE_COLUMN_DELTA_H

#include "common/store/runs.h"

/* A step is one byte: how many of the reference's runs to copy first, and then an action. */
enum {
    STEP_KEEP_SHIFT = 5,
    STEP_KEEP_MAX = 7,
    STEP_ACTION_MASK = (1 << STEP_KEEP_SHIFT) - 1,

    MOVE_RUNS_MAX = 4,
    NUDGE_MAX = 2, /* blocks */
    DROP_RUNS_MAX = 4,
    BORROW_RUNS_MAX = 2,

    ACTION_NUDGE = 0,   /* 16 of them: raise 1 to 4 runs by -2, -1, 1 or 2 */
    ACTION_MOVE = 16,   /* 4: raise 1 to 4 runs by a number */
    ACTION_DROP = 20,   /* 4: skip 1 to 4 runs */
    ACTION_BORROW = 24, /* 4: take 1 or 2 runs of the north column, after skipping 0 or 1 */
    ACTION_NEW = 28,    /* add a run */
    ACTION_POCKET = 29, /* add a run, then resume the block that was above it */
    ACTION_NONE = 30,
    ACTION_FINISH = 31, /* keep all the rest */

    NUMBER_ESCAPE = 255, /* the number is in the next two bytes */
    /* The most that a run can cost in one stream: a number, or one step to add and one to drop. */
    STREAM_BYTES_PER_RUN = 3,
};

typedef enum {
    STREAM_STEPS,
    STREAM_NUMBERS,
    STREAM_BLOCKS,      /* the low byte of each id */
    STREAM_BLOCKS_HIGH, /* the high byte; it may be left empty if all are 0 */
    STREAM_COUNT,
} DeltaStreamKind;

typedef struct {
    uint8_t *start, *end;
} DeltaStream;

typedef struct {
    DeltaStream streams[STREAM_COUNT];
} ColumnDeltas;

static inline size_t stream_capacity(int height)
{
    return runs_capacity(height) * STREAM_BYTES_PER_RUN;
}

/* The reference column: the one to the west, or at the west edge the one to the north. */
static inline int delta_reference(int column)
{
    return column % CHUNK_SIDE ? column - 1 : column - CHUNK_SIDE;
}

/* Columns before the first are empty. */
static inline const BlockRun *delta_column_runs(const ChunkRuns *runs, int column)
{
    static const BlockRun empty[RUNS_PADDING] = {RUN_SENTINEL};

    return column < 0 ? empty : runs->columns[column];
}

/* Writes from the start of each stream, which has room for stream_capacity(), and sets its end. */
void column_delta_encode(const ChunkRuns *runs, ColumnDeltas *deltas);

/* False unless the streams are exactly one chunk of the runs' height. Does not check block ids. */
bool column_delta_decode(const ColumnDeltas *deltas, ChunkRuns *runs);

#endif
