#include "gen/api/sweep.h"

#include <inttypes.h>
#include <stdlib.h>

enum {
    /* Pieces are taken in strips that run south, which are narrow enough to stay in cached
     * catchments. Fast sampling has only basins to cache, and they are far wider. */
    STRIP_BLOCKS = 4096,
    FAST_STRIP_BLOCKS = 65536,
    LOOKAHEAD_BLOCKS = 512,
};

/* One side of the grid, cut where the world's coordinates are multiples of a piece. */
typedef struct {
    int32_t origin;
    int samples;
    int phase; /* of the first sample within its piece */
    int64_t pieces;
} SweepAxis;

typedef struct {
    const GridSweep *sweep;
    SweepAxis across, down;
    int64_t strip; /* in pieces */
    int threads;
    Workspace **workspaces; /* by worker; taken on first use */
} SweepJob;

static SweepAxis cut_axis(int32_t origin, int samples, int32_t step, int side)
{
    const int phase = (origin / step - (origin % step < 0)) & (side - 1);

    return (SweepAxis){origin, samples, phase, ((int64_t)phase + samples + side - 1) / side};
}

/* Returns how many samples the piece has along the axis. */
static int axis_piece(SweepAxis axis, int64_t piece, const GridSweep *sweep, int32_t *start)
{
    const int64_t first = piece == 0 ? 0 : piece * sweep->side - axis.phase;
    const int64_t end = (piece + 1) * sweep->side - axis.phase;

    *start = (int32_t)(axis.origin + first * sweep->grid.step);
    return (int)((end < axis.samples ? end : axis.samples) - first);
}

static Grid piece_at(const SweepJob *job, int64_t item)
{
    const int64_t per_strip = job->strip * job->down.pieces;
    const int64_t west = item / per_strip * job->strip;
    const int64_t rest = job->across.pieces - west;
    const int64_t width = rest < job->strip ? rest : job->strip;
    Grid piece = {.step = job->sweep->grid.step};

    piece.width = axis_piece(job->across, west + item % per_strip % width, job->sweep, &piece.x);
    piece.depth = axis_piece(job->down, item % per_strip / width, job->sweep, &piece.z);
    return piece;
}

/* One thread computes a catchment before it is needed, so that not all wait for it later. */
static void look_ahead(const SweepJob *job, Grid piece)
{
    const Grid grid = job->sweep->grid;
    const int32_t z = piece.z + LOOKAHEAD_BLOCKS;

    if (job->sweep->needs_catchments && job->threads > 1 && grid.step < LOOKAHEAD_BLOCKS &&
        z <= grid.z + (grid.depth - 1) * grid.step) {
        generator_prepare(source_generator(job->sweep->world->source), chunk_of_column(piece.x, z));
    }
}

static bool read_piece(void *context, int64_t item, int worker, Error *error)
{
    const SweepJob *job = context;
    const Grid piece = piece_at(job, item);
    Workspace **workspace = &job->workspaces[worker];

    if (!*workspace) {
        *workspace =
            workspace_take(job->sweep->world->workspaces, chunk_of_column(piece.x, piece.z), error);
    }
    look_ahead(job, piece);
    return *workspace && job->sweep->read(job->sweep, piece, *workspace, error);
}

static bool read_pieces(Call *call, void *data)
{
    SweepJob *job = data;
    const Jobs jobs = {job->across.pieces * job->down.pieces, job->threads, read_piece, job,
                       &call->monitor};

    job->workspaces = calloc((size_t)job->threads, sizeof(Workspace *));
    if (!job->workspaces) {
        return error_no_memory(&call->error);
    }
    const bool ok = jobs_run(&jobs, &call->error);

    for (int i = 0; i < job->threads; i++) {
        workspace_return(job->sweep->world->workspaces, job->workspaces[i]);
    }
    free(job->workspaces);
    return ok;
}

bool sweep_run(Call *call, GridSweep *sweep)
{
    const Grid grid = sweep->grid;
    const int strip_blocks = sweep->flags & OROGEN_FAST ? FAST_STRIP_BLOCKS : STRIP_BLOCKS;
    SweepJob job = {.sweep = sweep,
                    .across = cut_axis(grid.x, grid.width, grid.step, sweep->side),
                    .down = cut_axis(grid.z, grid.depth, grid.step, sweep->side),
                    .strip = max_int(strip_blocks / sweep->side / grid.step, 1)};
    const bool several = job.across.pieces * job.down.pieces > 1;

    sweep->monitor = &call->monitor;
    job.threads = several ? call_threads(call) : 1;
    return call_run(call, read_pieces, &job,
                    several && call->context->progress ? ON_OWN_THREAD : ON_CALLING_THREAD);
}

/* How many of `count` samples from `start` on lie in the same chunk as the first. */
static int samples_in_chunk(int32_t start, int32_t step, int count)
{
    return min_int((CHUNK_SIDE - 1 - (start & (CHUNK_SIDE - 1))) / step + 1, count);
}

bool sweep_chunks(const GridSweep *sweep, Grid piece, PieceReader *read, Workspace *workspace,
                  Error *error)
{
    Grid part = {.step = piece.step};

    for (int j = 0; j < piece.depth; j += part.depth) {
        part.z = piece.z + j * piece.step;
        part.depth = samples_in_chunk(part.z, piece.step, piece.depth - j);
        for (int i = 0; i < piece.width; i += part.width) {
            part.x = piece.x + i * piece.step;
            part.width = samples_in_chunk(part.x, piece.step, piece.width - i);
            if (!monitor_check(sweep->monitor, error) || !read(sweep, part, workspace, error)) {
                return false;
            }
        }
    }
    return true;
}

bool sweep_check_count(Grid grid, int per_column, size_t count, Error *error)
{
    const uint64_t columns = (uint64_t)grid.width * (uint64_t)grid.depth;
    /* No process has more than 2^48 bytes, or more than half of its address space in one piece. */
    const uint64_t bytes_max = sizeof(size_t) > sizeof(uint32_t) ? (uint64_t)1 << 48 : INT32_MAX;

    if (columns > bytes_max / sizeof(float) / (uint64_t)per_column) {
        return error_set(error, "%d x %d columns are too many to hold in memory; read fewer",
                         grid.width, grid.depth);
    }
    const uint64_t needed = columns * (uint64_t)per_column;

    return count == needed ||
           error_set(error,
                     "the buffer has %" PRIu64 " elements, but %d x %d columns of %d need %" PRIu64,
                     (uint64_t)count, grid.width, grid.depth, per_column, needed);
}
