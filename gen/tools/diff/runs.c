#include "gen/tools/diff/runs.h"

#include <stdlib.h>

static int solidity(const Config *config, BlockId block)
{
    const BlockKind kind = config->blocks.info[block].kind;

    return (kind != BLOCK_KIND_AIR) + (kind != BLOCK_KIND_AIR && kind != BLOCK_KIND_LIQUID);
}

static ChangeKind kind_of(const DiffNames *names, BlockId before, BlockId after)
{
    const int gain =
        solidity(names->configs[AFTER], after) - solidity(names->configs[BEFORE], before);

    if (gain == 0) {
        return CHANGE_REPLACED;
    }
    return gain > 0 ? CHANGE_ADDED : CHANGE_REMOVED;
}

static bool add_block_runs(const DiffNames *names, const Chunk *const chunks[SIDES], int column,
                           Buffer *runs, Error *error)
{
    const int top = diff_column_is_same(names, chunks, column) ? 0 : diff_ceiling(chunks);

    for (int y = 0, end = 1; y < top; y = end++) {
        const BlockId before = diff_block_at(chunks[BEFORE], column, y);
        const BlockId after = diff_block_at(chunks[AFTER], column, y);

        if (names->blocks.after_id[before] == after) {
            continue;
        }
        while (end < top && diff_block_at(chunks[BEFORE], column, end) == before &&
               diff_block_at(chunks[AFTER], column, end) == after) {
            end++;
        }
        const ChangeRun run = {kind_of(names, before, after),
                               (uint8_t)column,
                               (int16_t)y,
                               (int16_t)(end - y),
                               {before, after}};

        if (!buffer_append(runs, &run, sizeof run, error)) {
            return false;
        }
    }
    return true;
}

/* The lowest y from which neither side has ground or a liquid. */
static int open_air_y(const DiffNames *names, const Chunk *const chunks[SIDES], int column)
{
    for (int y = diff_ceiling(chunks); y > 0; y--) {
        for (int side = 0; side < SIDES; side++) {
            const BlockInfo *info =
                &names->configs[side]->blocks.info[diff_block_at(chunks[side], column, y - 1)];

            if (info->kind == BLOCK_KIND_SOLID || block_holds_liquid(info)) {
                return y;
            }
        }
    }
    return 0;
}

static bool add_biome_run(const DiffNames *names, const Chunk *const chunks[SIDES], int column,
                          Buffer *runs, Error *error)
{
    BiomeChange change;

    if (!diff_biome_change(names, chunks, column, &change)) {
        return true;
    }
    const int y = change.in_cave ? change.y : open_air_y(names, chunks, column);
    const ChangeRun run = {
        CHANGE_BIOME, (uint8_t)column, (int16_t)y, 1, {change.ids[BEFORE], change.ids[AFTER]}};

    return buffer_append(runs, &run, sizeof run, error);
}

bool runs_find(const DiffNames *names, const Chunk *const chunks[SIDES], Buffer *runs, Error *error)
{
    runs->size = 0;
    for (int column = 0; column < CHUNK_COLUMNS; column++) {
        if (!add_block_runs(names, chunks, column, runs, error) ||
            !add_biome_run(names, chunks, column, runs, error)) {
            return false;
        }
    }
    return true;
}

/* Joins the runs of one kind that touch in a column. Returns how many are left. */
static size_t join_upwards(const ChangeRun *runs, size_t count, ChangeRun *out)
{
    size_t joined = 0;

    for (size_t i = 0; i < count; i++) {
        ChangeRun *last = joined > 0 ? &out[joined - 1] : NULL;

        if (last && last->column == runs[i].column && last->kind == runs[i].kind &&
            last->y + last->height == runs[i].y) {
            last->height = (int16_t)(last->height + runs[i].height);
        } else {
            out[joined++] = runs[i];
        }
    }
    return joined;
}

static int by_layer(const void *left, const void *right)
{
    const ChangeRun *a = left;
    const ChangeRun *b = right;

    if (a->kind != b->kind) {
        return a->kind - b->kind;
    }
    return a->y != b->y ? a->y - b->y : a->height - b->height;
}

/* Covers the set bits of `rows`, by z and then x, with boxes as high as `layer`. Clears them. */
static bool cover_layer(uint32_t rows[CHUNK_SIDE], ChangeRun layer, Buffer *boxes, Error *error)
{
    for (int z = 0; z < CHUNK_SIDE; z++) {
        while (rows[z]) {
            const int x = __builtin_ctz(rows[z]);
            const int width = __builtin_ctz(~(rows[z] >> x));
            const uint32_t bits = ((1U << width) - 1) << x;
            ChangeBox box = {layer.kind, (uint8_t)x, (uint8_t)z,  (uint8_t)width,
                             0,          layer.y,    layer.height};

            for (; z + box.depth < CHUNK_SIDE && (rows[z + box.depth] & bits) == bits;
                 box.depth++) {
                rows[z + box.depth] &= ~bits;
            }
            if (!buffer_append(boxes, &box, sizeof box, error)) {
                return false;
            }
        }
    }
    return true;
}

bool runs_merge(const Buffer *runs, Buffer *boxes, Error *error)
{
    if (runs->size == 0) {
        return true;
    }
    ChangeRun *spans = malloc(runs->size);
    uint32_t rows[CHUNK_SIDE] = {0};
    bool ok = true;

    if (!spans) {
        return error_no_memory(error);
    }
    const size_t count =
        join_upwards((const ChangeRun *)runs->data, runs->size / sizeof *spans, spans);

    qsort(spans, count, sizeof *spans, by_layer);
    for (size_t i = 0; ok && i < count; i++) {
        rows[spans[i].column / CHUNK_SIDE] |= 1U << spans[i].column % CHUNK_SIDE;
        if (i + 1 == count || by_layer(&spans[i], &spans[i + 1]) != 0) {
            ok = cover_layer(rows, spans[i], boxes, error);
        }
    }
    free(spans);
    return ok;
}

ChunkChange runs_sum(const Buffer *runs, ChunkPos pos)
{
    const ChangeRun *items = (const ChangeRun *)runs->data;
    ChunkChange sum = {.pos = pos};
    int best_rank = -1;

    for (size_t i = 0; i < runs->size / sizeof *items; i++) {
        const ChangeRun run = items[i];
        const BlockPos top = {pos.x * CHUNK_SIDE + run.column % CHUNK_SIDE, run.y + run.height - 1,
                              pos.z * CHUNK_SIDE + run.column / CHUNK_SIDE};
        const int rank = top.y + (run.kind == CHANGE_BIOME ? 0 : WORLD_HEIGHT_MAX + 1);

        if (i == 0) {
            sum.min = sum.max = top;
        }
        sum.min = (BlockPos){min_int(sum.min.x, top.x), min_int(sum.min.y, run.y),
                             min_int(sum.min.z, top.z)};
        sum.max = (BlockPos){max_int(sum.max.x, top.x), max_int(sum.max.y, top.y),
                             max_int(sum.max.z, top.z)};
        sum.counts[run.kind] += run.height;
        if (rank > best_rank) {
            best_rank = rank;
            sum.top = top;
        }
    }
    return sum;
}
