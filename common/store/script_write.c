/* Chooses edits greedily, from the top of each column down. */
#include <stdlib.h>

#include "common/store/bytes.h"
#include "common/store/script.h"

enum {
    MOVE_REACH = 8 /* blocks: runs further apart are seldom the same feature */
};

typedef struct {
    uint8_t *steps, *numbers, *blocks;
    const Run *first; /* of the column being written */
    const Run *run;   /* its next */
    const Run *model; /* the neighbour's next */
    const Run *north;
} Writer;

static inline void put_number(Writer *writer, int value)
{
    unsigned folded = value < 0 ? (unsigned)(-2 * value - 1) : (unsigned)(2 * value);

    if (folded < NUMBER_ESCAPE) {
        *writer->numbers++ = (uint8_t)folded;
        return;
    }
    *writer->numbers++ = NUMBER_ESCAPE;
    bytes_store(writer->numbers, sizeof(uint16_t), folded);
    writer->numbers += sizeof(uint16_t);
}

/* Tests without branching, since which way each goes is what the data is made of. */
static inline bool is_near(Run run, Run model)
{
    bool same_block = run_block(run) == run_block(model);
    bool close = (unsigned)(run - model + MOVE_REACH * RUN_STEP) <= 2 * MOVE_REACH * RUN_STEP;
    bool real = min_int(run, model) != RUN_FLOOR;

    return (int)same_block & (int)close & (int)real;
}

static inline int move(Writer *writer)
{
    const Run *run = writer->run;
    const Run *model = writer->model;
    const int shift = run[0] - model[0];
    const int rise = shift / RUN_STEP;
    int along = 1;
    int extra = 0;

#pragma GCC unroll 3
    for (int i = 1; i < MOVE_RUNS_MAX; i++) {
        along &= (run[i] - model[i] == shift) & (min_int(run[i], model[i]) != RUN_FLOOR);
        extra += along;
    }
    writer->run += 1 + extra;
    writer->model += 1 + extra;
    if (abs(rise) > NUDGE_MAX) {
        put_number(writer, rise);
        return ACTION_MOVE + extra;
    }
    return ACTION_NUDGE + (rise + NUDGE_MAX - (rise > 0)) * MOVE_RUNS_MAX + extra;
}

static inline int drop(Writer *writer)
{
    const Run run = *writer->run;
    const Run *model = writer->model;
    int count = 1;

    while (count < DROP_RUNS_MAX && model[count] > run && !is_near(run, model[count])) {
        count++;
    }
    writer->model += count;
    return ACTION_DROP + count - 1;
}

static inline int add(Writer *writer)
{
    const Run *run = writer->run;
    const Run above = run > writer->first ? run[-1] : run_make(WORLD_HEIGHT_MAX + 1, BLOCK_AIR);

    while (run_end(*writer->north) >= run_end(above)) {
        writer->north++;
    }
    const int skip = writer->north[0] > run[0];

    if (writer->north[skip] == run[0]) {
        int extra = run[1] == writer->north[skip + 1] && run[1] > *writer->model;

        writer->run += 1 + extra;
        return ACTION_BORROW + skip * BORROW_RUNS_MAX + extra;
    }
    *writer->blocks++ = run_block(run[0]);
    put_number(writer, run_end(run[0]) - run_end(*writer->model));
    if (run_block(run[1]) == run_block(above) && run[1] > *writer->model) {
        put_number(writer, run_end(run[0]) - run_end(run[1]));
        writer->run += 2;
        return ACTION_POCKET;
    }
    writer->run++;
    return ACTION_NEW;
}

/* The next run differs from the neighbour's. */
static inline int edit(Writer *writer)
{
    const Run *run = writer->run;
    const Run *model = writer->model;

    if (is_near(run[0], model[0])) {
        return move(writer);
    }
    if (run[0] == RUN_FLOOR) {
        return drop(writer);
    }
    if (model[0] == RUN_FLOOR) {
        return add(writer);
    }
    /* A plant or a drift of snow must not put the layers under it out of step. */
    bool one_fewer = is_near(run[0], model[1]);
    bool one_more = is_near(run[1], model[0]);
    bool surplus = one_fewer == one_more ? model[0] > run[0] : one_fewer;

    return surplus ? drop(writer) : add(writer);
}

static inline void write_column(Writer *writer)
{
    for (;;) {
        int keep = 0;

        for (; *writer->run == *writer->model; writer->run++, writer->model++, keep++) {
            if (*writer->run == RUN_FLOOR) {
                *writer->steps++ = ACTION_FINISH;
                return;
            }
        }
        for (; keep > STEP_KEEP_MAX; keep -= STEP_KEEP_MAX) {
            *writer->steps++ = STEP_KEEP_MAX << STEP_KEEP_SHIFT | ACTION_NONE;
        }
        int action = edit(writer);

        *writer->steps++ = (uint8_t)(keep << STEP_KEEP_SHIFT | action);
    }
}

void script_write(const Runs *runs, Script *script)
{
    Writer writer = {.steps = script->streams[STREAM_STEPS].start,
                     .numbers = script->streams[STREAM_NUMBERS].start,
                     .blocks = script->streams[STREAM_BLOCKS].start};

    for (int i = 0; i < CHUNK_COLUMNS; i++) {
        writer.first = runs->columns[i];
        writer.run = writer.first;
        writer.model = script_column(runs, script_neighbour(i));
        writer.north = script_column(runs, i - CHUNK_SIDE);
        write_column(&writer);
    }
    script->streams[STREAM_STEPS].end = writer.steps;
    script->streams[STREAM_NUMBERS].end = writer.numbers;
    script->streams[STREAM_BLOCKS].end = writer.blocks;
}
