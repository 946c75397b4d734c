#include "gen/world/edit/chunk_patch.h"

#include "common/voxel/template.h"

/* Lies after every run, and so ends a list in a merge. */
static const PatchRun END_RUN = {.start = CHUNK_COLUMNS * WORLD_HEIGHT_MAX};

static int run_y(PatchRun run)
{
    return run.start % WORLD_HEIGHT_MAX;
}

static int run_end(PatchRun run)
{
    return run.start + run.length;
}

static int length_applied(PatchRun run, int height)
{
    return run.after < BLOCK_ID_COUNT ? clamp_int(height - run_y(run), 0, run.length) : 0;
}

BlockPos patch_run_position(const ChunkPatch *patch, PatchRun run)
{
    const int column = run.start / WORLD_HEIGHT_MAX;

    return (BlockPos){patch->pos.x * CHUNK_SIDE + column % CHUNK_SIDE, run_y(run),
                      patch->pos.z * CHUNK_SIDE + column / CHUNK_SIDE};
}

int patch_block_count(const ChunkPatch *patch, int height)
{
    int count = 0;

    for (size_t i = 0; i < patch_run_count(patch); i++) {
        count += length_applied(patch_runs(patch)[i], height);
    }
    return count;
}

BlockId patch_highest_block(const ChunkPatch *patch, int height)
{
    BlockId highest = BLOCK_AIR;

    for (size_t i = 0; i < patch_run_count(patch); i++) {
        const PatchRun run = patch_runs(patch)[i];

        highest = length_applied(run, height) > 0 && run.after > highest ? run.after : highest;
    }
    return highest;
}

static bool reserve_runs(ChunkPatch *patch, size_t count, Error *error)
{
    return buffer_reserve(&patch->runs, count * sizeof(PatchRun), error);
}

/* Needs room for one more run. Joins it to the last one if it continues that. */
static void push_run(ChunkPatch *patch, int start, int length, BlockId before, BlockId after)
{
    const size_t count = patch_run_count(patch);
    PatchRun *runs = patch_runs(patch);

    if (before == after) {
        return;
    }
    if (count > 0 && run_end(runs[count - 1]) == start && start % WORLD_HEIGHT_MAX != 0 &&
        runs[count - 1].before == before && runs[count - 1].after == after) {
        runs[count - 1].length += length;
    } else {
        runs[count] = (PatchRun){start, length, before, after};
        patch->runs.size += sizeof *runs;
    }
}

bool patch_add_column(ChunkPatch *patch, const Chunk *chunk, BlockPos pos, int length,
                      const BlockId *cells, BlockId block, Error *error)
{
    const int column = column_index(pos.x, pos.z);
    const BlockId *present = chunk_column(chunk, column) + pos.y;
    int end = 0;

    if (!reserve_runs(patch, (size_t)length, error)) {
        return false;
    }
    for (int first = 0; first < length; first = end) {
        const BlockId after = cells ? cells[first] : block;

        while (end < length && present[end] == present[first] && (!cells || cells[end] == after)) {
            end++;
        }
        if (after != TEMPLATE_KEEP) {
            push_run(patch, column * WORLD_HEIGHT_MAX + pos.y + first, end - first, present[first],
                     after);
        }
    }
    return true;
}

bool patch_rebase(const ChunkPatch *patch, bool reverse, const Chunk *chunk, ChunkPatch *out,
                  Error *error)
{
    out->pos = patch->pos;
    out->runs.size = 0;

    bool ok = reserve_runs(out, patch_run_count(patch), error);

    for (size_t i = 0; ok && i < patch_run_count(patch); i++) {
        PatchRun run = patch_runs(patch)[i];

        run.after = reverse ? run.before : run.after;
        if (chunk) {
            ok = patch_add_column(out, chunk, patch_run_position(patch, run),
                                  length_applied(run, chunk->height), NULL, run.after, error);
        } else {
            push_run(out, run.start, run.length, PATCH_UNKNOWN, run.after);
        }
    }
    return ok;
}

static PatchRun run_at(const ChunkPatch *patch, size_t index)
{
    return index < patch_run_count(patch) ? patch_runs(patch)[index] : END_RUN;
}

bool patch_merge(const ChunkPatch *first, const ChunkPatch *second, ChunkPatch *out, Error *error)
{
    size_t i = 0;
    size_t j = 0;
    int to = 0;

    out->pos = second->pos;
    out->runs.size = 0;
    /* Each piece ends where one of the runs begins or ends. */
    if (!reserve_runs(out, 2 * (patch_run_count(first) + patch_run_count(second)), error)) {
        return false;
    }
    while (i < patch_run_count(first) || j < patch_run_count(second)) {
        const PatchRun a = run_at(first, i);
        const PatchRun b = run_at(second, j);
        const int from = max_int(to, min_int(a.start, b.start));
        const bool in_a = a.start <= from;
        const bool in_b = b.start <= from;

        to = min_int(in_a ? run_end(a) : a.start, in_b ? run_end(b) : b.start);
        push_run(out, from, to - from, in_a ? a.before : b.before, in_b ? b.after : a.after);
        i += in_a && run_end(a) == to;
        j += in_b && run_end(b) == to;
    }
    return true;
}

void patch_apply(const ChunkPatch *patch, Chunk *chunk)
{
    for (size_t i = 0; i < patch_run_count(patch); i++) {
        const PatchRun run = patch_runs(patch)[i];
        const int length = length_applied(run, chunk->height);

        if (length > 0) {
            blocks_fill(chunk_column(chunk, run.start / WORLD_HEIGHT_MAX) + run_y(run), run.after,
                        length);
            chunk->ceiling = max_int(chunk->ceiling, run_y(run) + length);
        }
    }
}
