/* Chooses edits greedily, from the top of each column down. */
#include <stdlib.h>

#include "common/store/bytes.h"
#include "common/store/column_delta.h"

enum {
    MOVE_DISTANCE_MAX = 8 /* blocks: runs further apart are seldom the same feature */
};

typedef struct {
    uint8_t *steps, *numbers, *blocks, *blocks_high;
    const BlockRun *first;     /* of the column being written */
    const BlockRun *run;       /* its next */
    const BlockRun *reference; /* the reference column's next */
    const BlockRun *north;
} DeltaEncoder;

static inline void put_number(DeltaEncoder *encoder, int value)
{
    unsigned zigzag = value < 0 ? (unsigned)(-2 * value - 1) : (unsigned)(2 * value);

    if (zigzag < NUMBER_ESCAPE) {
        *encoder->numbers++ = (uint8_t)zigzag;
        return;
    }
    *encoder->numbers++ = NUMBER_ESCAPE;
    bytes_store(encoder->numbers, sizeof(uint16_t), zigzag);
    encoder->numbers += sizeof(uint16_t);
}

/* Branch-free, because the outcomes are unpredictable. */
static inline bool is_near(BlockRun run, BlockRun reference)
{
    bool same_block = run_block(run) == run_block(reference);
    bool close = (unsigned)(run - reference + MOVE_DISTANCE_MAX * RUN_STEP) <=
                 2 * MOVE_DISTANCE_MAX * RUN_STEP;
    bool real = min_int(run, reference) != RUN_SENTINEL;

    return (int)same_block & (int)close & (int)real;
}

static inline int move(DeltaEncoder *encoder)
{
    const BlockRun *run = encoder->run;
    const BlockRun *reference = encoder->reference;
    const int shift = run[0] - reference[0];
    const int rise = shift / RUN_STEP;
    int along = 1;
    int extra = 0;

#pragma GCC unroll 3
    for (int i = 1; i < MOVE_RUNS_MAX; i++) {
        along &= (run[i] - reference[i] == shift) & (min_int(run[i], reference[i]) != RUN_SENTINEL);
        extra += along;
    }
    encoder->run += 1 + extra;
    encoder->reference += 1 + extra;
    if (abs(rise) > NUDGE_MAX) {
        put_number(encoder, rise);
        return ACTION_MOVE + extra;
    }
    return ACTION_NUDGE + (rise + NUDGE_MAX - (rise > 0)) * MOVE_RUNS_MAX + extra;
}

static inline int drop(DeltaEncoder *encoder)
{
    const BlockRun run = *encoder->run;
    const BlockRun *reference = encoder->reference;
    int count = 1;

    while (count < DROP_RUNS_MAX && reference[count] > run && !is_near(run, reference[count])) {
        count++;
    }
    encoder->reference += count;
    return ACTION_DROP + count - 1;
}

static inline int add(DeltaEncoder *encoder)
{
    const BlockRun *run = encoder->run;
    const BlockRun above =
        run > encoder->first ? run[-1] : run_make(WORLD_HEIGHT_MAX + 1, BLOCK_AIR);

    while (run_end(*encoder->north) >= run_end(above)) {
        encoder->north++;
    }
    const int skip = encoder->north[0] > run[0];

    if (encoder->north[skip] == run[0]) {
        int extra = run[1] == encoder->north[skip + 1] && run[1] > *encoder->reference;

        encoder->run += 1 + extra;
        return ACTION_BORROW + skip * BORROW_RUNS_MAX + extra;
    }
    *encoder->blocks++ = (uint8_t)run_block(run[0]);
    *encoder->blocks_high++ = (uint8_t)(run_block(run[0]) >> 8);
    put_number(encoder, run_end(run[0]) - run_end(*encoder->reference));
    if (run_block(run[1]) == run_block(above) && run[1] > *encoder->reference) {
        put_number(encoder, run_end(run[0]) - run_end(run[1]));
        encoder->run += 2;
        return ACTION_POCKET;
    }
    encoder->run++;
    return ACTION_NEW;
}

/* The next run differs from the reference column's. */
static inline int edit(DeltaEncoder *encoder)
{
    const BlockRun *run = encoder->run;
    const BlockRun *reference = encoder->reference;

    if (is_near(run[0], reference[0])) {
        return move(encoder);
    }
    if (run[0] == RUN_SENTINEL) {
        return drop(encoder);
    }
    if (reference[0] == RUN_SENTINEL) {
        return add(encoder);
    }
    /* Look one run ahead, so that a plant or snow does not misalign the layers under it. */
    bool one_fewer = is_near(run[0], reference[1]);
    bool one_more = is_near(run[1], reference[0]);
    bool surplus = one_fewer == one_more ? reference[0] > run[0] : one_fewer;

    return surplus ? drop(encoder) : add(encoder);
}

static inline void write_column(DeltaEncoder *encoder)
{
    for (;;) {
        int keep = 0;

        for (; *encoder->run == *encoder->reference; encoder->run++, encoder->reference++, keep++) {
            if (*encoder->run == RUN_SENTINEL) {
                *encoder->steps++ = ACTION_FINISH;
                return;
            }
        }
        for (; keep > STEP_KEEP_MAX; keep -= STEP_KEEP_MAX) {
            *encoder->steps++ = STEP_KEEP_MAX << STEP_KEEP_SHIFT | ACTION_NONE;
        }
        int action = edit(encoder);

        *encoder->steps++ = (uint8_t)(keep << STEP_KEEP_SHIFT | action);
    }
}

void column_delta_encode(const ChunkRuns *runs, ColumnDeltas *deltas)
{
    DeltaEncoder encoder = {.steps = deltas->streams[STREAM_STEPS].start,
                            .numbers = deltas->streams[STREAM_NUMBERS].start,
                            .blocks = deltas->streams[STREAM_BLOCKS].start,
                            .blocks_high = deltas->streams[STREAM_BLOCKS_HIGH].start};

    for (int i = 0; i < CHUNK_COLUMNS; i++) {
        encoder.first = runs->columns[i];
        encoder.run = encoder.first;
        encoder.reference = delta_column_runs(runs, delta_reference(i));
        encoder.north = delta_column_runs(runs, i - CHUNK_SIDE);
        write_column(&encoder);
    }
    deltas->streams[STREAM_STEPS].end = encoder.steps;
    deltas->streams[STREAM_NUMBERS].end = encoder.numbers;
    deltas->streams[STREAM_BLOCKS].end = encoder.blocks;
    deltas->streams[STREAM_BLOCKS_HIGH].end = encoder.blocks_high;
}
