/* Each column as a short script of edits to its neighbour's runs. Private to the store. */
#ifndef OROGEN_COMMON_STORE_SCRIPT_H
#define OROGEN_COMMON_STORE_SCRIPT_H

#include "common/store/runs.h"

/* A step is one byte: how many of the neighbour's runs to keep first, and then an action. */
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
    ACTION_DROP = 20,   /* 4: pass over 1 to 4 runs */
    ACTION_BORROW = 24, /* 4: take 1 or 2 runs of the other neighbour, after skipping 0 or 1 */
    ACTION_NEW = 28,    /* add a run */
    ACTION_POCKET = 29, /* add a run, after which the block above it goes on */
    ACTION_NONE = 30,
    ACTION_FINISH = 31, /* keep all the rest */

    NUMBER_ESCAPE = 255, /* the number is in the next two bytes */
    /* The most that a run can cost in any one stream: a number, or a step to add and one to drop.
     */
    STREAM_BYTES_PER_RUN = 3,
};

typedef enum {
    STREAM_STEPS,
    STREAM_NUMBERS,
    STREAM_BLOCKS,
    STREAM_COUNT,
} StreamKind;

typedef struct {
    uint8_t *start, *end;
} Stream;

typedef struct {
    Stream streams[STREAM_COUNT];
} Script;

static inline size_t stream_capacity(int height)
{
    return runs_capacity(height) * STREAM_BYTES_PER_RUN;
}

/* The column that a script edits: the one to the west, or at the west edge the one to the north. */
static inline int script_neighbour(int column)
{
    return column % CHUNK_SIDE ? column - 1 : column - CHUNK_SIDE;
}

/* Columns before the first are empty. */
static inline const Run *script_column(const Runs *runs, int column)
{
    static const Run empty[RUNS_PADDING] = {RUN_FLOOR};

    return column < 0 ? empty : runs->columns[column];
}

/* Writes from the start of each stream, which has room for stream_capacity(), and sets its end. */
void script_write(const Runs *runs, Script *script);

/* False unless the streams are exactly one chunk of the runs' height. Does not check block ids. */
bool script_read(const Script *script, Runs *runs);

#endif
