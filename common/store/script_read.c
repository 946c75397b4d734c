/* Trusts nothing. Every run that is added must end above 0 and below the one before it, which also
 * bounds how many there can be. */
#include "common/store/bytes.h"
#include "common/store/script.h"

typedef struct {
    Stream steps, numbers, blocks;
    Run *out;
    Run above; /* the last run added; at first, air that ends just over the world */
    const Run *model, *model_floor;
    const Run *north;
} Reader;

static inline bool take_number(Reader *reader, int *value)
{
    Stream *stream = &reader->numbers;

    if (stream->start == stream->end) {
        return false;
    }
    int folded = *stream->start++;

    if (folded == NUMBER_ESCAPE) {
        if ((size_t)(stream->end - stream->start) < sizeof(uint16_t)) {
            return false;
        }
        folded = (int)bytes_load(stream->start, sizeof(uint16_t));
        stream->start += sizeof(uint16_t);
    }
    *value = (folded >> 1) ^ -(folded & 1);
    return true;
}

static inline bool fits_below(const Reader *reader, Run run)
{
    return run < reader->above - run_block(reader->above);
}

static inline bool add(Reader *reader, Run run)
{
    if (run < RUN_STEP || !fits_below(reader, run)) {
        return false;
    }
    *reader->out++ = run;
    reader->above = run;
    return true;
}

/* Takes 1 to RUNS_PADDING of the neighbour's runs. They are in order already, so only the ends need
 * a check, and copying a fixed number costs less than a loop that stops in time. */
static inline bool take(Reader *reader, int count, int rise)
{
    const int shift = rise * RUN_STEP;
    uint32_t copy[RUNS_PADDING]; /* unsigned, since what lies past `count` may overflow */

    if (count > reader->model_floor - reader->model ||
        !fits_below(reader, reader->model[0] + shift) ||
        reader->model[count - 1] + shift < RUN_STEP) {
        return false;
    }
    reader->above = reader->model[count - 1] + shift;
    for (int i = 0; i < RUNS_PADDING; i++) {
        copy[i] = (uint32_t)reader->model[i] + (uint32_t)shift;
    }
    memcpy(reader->out, copy, sizeof copy);
    reader->out += count;
    reader->model += count;
    return true;
}

static inline bool borrow(Reader *reader, int skip, int count)
{
    while (!fits_below(reader, *reader->north)) {
        reader->north++;
    }
    if (*reader->north == RUN_FLOOR) {
        return false;
    }
    return add(reader, reader->north[skip]) && (count == 1 || add(reader, reader->north[skip + 1]));
}

static inline bool add_new(Reader *reader, bool pocket)
{
    const BlockId around = run_block(reader->above);
    int rise = 0;
    int length = 0;

    if (reader->blocks.start == reader->blocks.end || !take_number(reader, &rise)) {
        return false;
    }
    const int end = run_end(*reader->model) + rise;

    if (!add(reader, run_make(end, *reader->blocks.start++))) {
        return false;
    }
    return !pocket || (take_number(reader, &length) && add(reader, run_make(end - length, around)));
}

static inline bool act(Reader *reader, int action)
{
    if (action < ACTION_DROP) {
        int rise = action / MOVE_RUNS_MAX - NUDGE_MAX;

        rise += rise >= 0;
        return (action < ACTION_MOVE || take_number(reader, &rise)) &&
               take(reader, action % MOVE_RUNS_MAX + 1, rise);
    }
    if (action < ACTION_BORROW) {
        int count = action - ACTION_DROP + 1;

        if (count > reader->model_floor - reader->model) {
            return false;
        }
        reader->model += count;
        return true;
    }
    if (action < ACTION_NEW) {
        int variant = action - ACTION_BORROW;

        return borrow(reader, variant / BORROW_RUNS_MAX, variant % BORROW_RUNS_MAX + 1);
    }
    return action == ACTION_NONE || add_new(reader, action == ACTION_POCKET);
}

static inline bool finish(Reader *reader)
{
    while (reader->model < reader->model_floor) {
        if (!take(reader, min_int((int)(reader->model_floor - reader->model), RUNS_PADDING), 0)) {
            return false;
        }
    }
    *reader->out++ = RUN_FLOOR;
    return true;
}

static inline bool read_column(Reader *reader)
{
    while (reader->steps.start < reader->steps.end) {
        const int step = *reader->steps.start++;
        const int keep = step >> STEP_KEEP_SHIFT;
        const int action = step & STEP_ACTION_MASK;

        if (keep > 0 && !take(reader, keep, 0)) {
            return false;
        }
        if (action == ACTION_FINISH) {
            return finish(reader);
        }
        if (!act(reader, action)) {
            return false;
        }
    }
    return false;
}

bool script_read(const Script *script, Runs *runs)
{
    Reader reader = {.steps = script->streams[STREAM_STEPS],
                     .numbers = script->streams[STREAM_NUMBERS],
                     .blocks = script->streams[STREAM_BLOCKS],
                     .out = runs->memory};

    runs->columns[0] = reader.out;
    for (int i = 0; i < CHUNK_COLUMNS; i++) {
        const int neighbour = script_neighbour(i);

        reader.above = run_make(runs->height + 1, BLOCK_AIR);
        reader.model = script_column(runs, neighbour);
        reader.model_floor = neighbour < 0 ? reader.model : runs->columns[neighbour + 1] - 1;
        reader.north = script_column(runs, i - CHUNK_SIDE);
        if (!read_column(&reader)) {
            return false;
        }
        runs->columns[i + 1] = reader.out;
    }
    return reader.steps.start == reader.steps.end && reader.numbers.start == reader.numbers.end &&
           reader.blocks.start == reader.blocks.end;
}
