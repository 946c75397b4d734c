/* The input is untrusted. Each added run must end above 0 and below the previous one, which also
 * bounds their number. */
#include "common/store/bytes.h"
#include "common/store/column_delta.h"

typedef struct {
    DeltaStream steps, numbers, blocks, blocks_high;
    BlockRun *out;
    BlockRun above; /* the last run added; at first, air that ends just over the world */
    const BlockRun *reference, *reference_end;
    const BlockRun *north;
} DeltaDecoder;

static inline bool read_number(DeltaDecoder *decoder, int *value)
{
    DeltaStream *stream = &decoder->numbers;

    if (stream->start == stream->end) {
        return false;
    }
    int zigzag = *stream->start++;

    if (zigzag == NUMBER_ESCAPE) {
        if ((size_t)(stream->end - stream->start) < sizeof(uint16_t)) {
            return false;
        }
        zigzag = (int)bytes_load(stream->start, sizeof(uint16_t));
        stream->start += sizeof(uint16_t);
    }
    *value = (zigzag >> 1) ^ -(zigzag & 1);
    return zigzag <= 2 * WORLD_HEIGHT_MAX; /* more could overflow a run */
}

static inline bool fits_below(const DeltaDecoder *decoder, BlockRun run)
{
    return run < decoder->above - run_block(decoder->above);
}

static inline bool add(DeltaDecoder *decoder, BlockRun run)
{
    if (run < RUN_STEP || !fits_below(decoder, run)) {
        return false;
    }
    *decoder->out++ = run;
    decoder->above = run;
    return true;
}

/* Copies 1 to RUNS_PADDING reference runs, raised by `rise`. They are already in order, so only the
 * first and last need a check. Copying a fixed number is faster than a loop over `count`. */
static inline bool copy_runs(DeltaDecoder *decoder, int count, int rise)
{
    const int shift = rise * RUN_STEP;
    uint32_t copy[RUNS_PADDING]; /* unsigned, since what lies past `count` may overflow */

    if (count > decoder->reference_end - decoder->reference ||
        !fits_below(decoder, decoder->reference[0] + shift) ||
        decoder->reference[count - 1] + shift < RUN_STEP) {
        return false;
    }
    decoder->above = decoder->reference[count - 1] + shift;
    for (int i = 0; i < RUNS_PADDING; i++) {
        copy[i] = (uint32_t)decoder->reference[i] + (uint32_t)shift;
    }
    memcpy(decoder->out, copy, sizeof copy);
    decoder->out += count;
    decoder->reference += count;
    return true;
}

static inline bool borrow(DeltaDecoder *decoder, int skip, int count)
{
    while (!fits_below(decoder, *decoder->north)) {
        decoder->north++;
    }
    if (*decoder->north == RUN_SENTINEL) {
        return false;
    }
    return add(decoder, decoder->north[skip]) &&
           (count == 1 || add(decoder, decoder->north[skip + 1]));
}

static inline bool add_new(DeltaDecoder *decoder, bool pocket)
{
    const BlockId around = run_block(decoder->above);
    int rise = 0;
    int length = 0;

    if (decoder->blocks.start == decoder->blocks.end || !read_number(decoder, &rise)) {
        return false;
    }
    const int end = run_end(*decoder->reference) + rise;
    const int high =
        decoder->blocks_high.start < decoder->blocks_high.end ? *decoder->blocks_high.start++ : 0;

    if (end < 1 || end > WORLD_HEIGHT_MAX ||
        !add(decoder, run_make(end, (BlockId)(high << 8 | *decoder->blocks.start++)))) {
        return false;
    }
    return !pocket ||
           (read_number(decoder, &length) && add(decoder, run_make(end - length, around)));
}

static inline bool apply_action(DeltaDecoder *decoder, int action)
{
    if (action < ACTION_DROP) {
        int rise = action / MOVE_RUNS_MAX - NUDGE_MAX;

        rise += rise >= 0;
        return (action < ACTION_MOVE || read_number(decoder, &rise)) &&
               copy_runs(decoder, action % MOVE_RUNS_MAX + 1, rise);
    }
    if (action < ACTION_BORROW) {
        int count = action - ACTION_DROP + 1;

        if (count > decoder->reference_end - decoder->reference) {
            return false;
        }
        decoder->reference += count;
        return true;
    }
    if (action < ACTION_NEW) {
        int variant = action - ACTION_BORROW;

        return borrow(decoder, variant / BORROW_RUNS_MAX, variant % BORROW_RUNS_MAX + 1);
    }
    return action == ACTION_NONE || add_new(decoder, action == ACTION_POCKET);
}

static inline bool finish(DeltaDecoder *decoder)
{
    while (decoder->reference < decoder->reference_end) {
        if (!copy_runs(decoder,
                       min_int((int)(decoder->reference_end - decoder->reference), RUNS_PADDING),
                       0)) {
            return false;
        }
    }
    *decoder->out++ = RUN_SENTINEL;
    return true;
}

static inline bool read_column(DeltaDecoder *decoder)
{
    while (decoder->steps.start < decoder->steps.end) {
        const int step = *decoder->steps.start++;
        const int keep = step >> STEP_KEEP_SHIFT;
        const int action = step & STEP_ACTION_MASK;

        if (keep > 0 && !copy_runs(decoder, keep, 0)) {
            return false;
        }
        if (action == ACTION_FINISH) {
            return finish(decoder);
        }
        if (!apply_action(decoder, action)) {
            return false;
        }
    }
    return false;
}

bool column_delta_decode(const ColumnDeltas *deltas, ChunkRuns *runs)
{
    DeltaDecoder decoder = {.steps = deltas->streams[STREAM_STEPS],
                            .numbers = deltas->streams[STREAM_NUMBERS],
                            .blocks = deltas->streams[STREAM_BLOCKS],
                            .blocks_high = deltas->streams[STREAM_BLOCKS_HIGH],
                            .out = runs->memory};

    runs->columns[0] = decoder.out;
    for (int i = 0; i < CHUNK_COLUMNS; i++) {
        const int neighbour = delta_reference(i);

        decoder.above = run_make(runs->height + 1, BLOCK_AIR);
        decoder.reference = delta_column_runs(runs, neighbour);
        decoder.reference_end =
            neighbour < 0 ? decoder.reference : runs->columns[neighbour + 1] - 1;
        decoder.north = delta_column_runs(runs, i - CHUNK_SIDE);
        if (!read_column(&decoder)) {
            return false;
        }
        runs->columns[i + 1] = decoder.out;
    }
    return decoder.steps.start == decoder.steps.end &&
           decoder.numbers.start == decoder.numbers.end &&
           decoder.blocks.start == decoder.blocks.end;
}
