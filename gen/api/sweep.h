/* Reading a grid of columns in square pieces, on several threads. */
#ifndef OROGEN_GEN_API_SWEEP_H
#define OROGEN_GEN_API_SWEEP_H

#include "gen/api/world.h"

typedef struct GridSweep GridSweep;

/* Reads `piece`, a part of sweep->grid. Runs on any worker. */
typedef bool PieceReader(const GridSweep *sweep, Grid piece, Workspace *workspace, Error *error);

struct GridSweep {
    const orogen_world *world;
    Grid grid;
    uint32_t flags;
    int side;              /* of a piece, in samples; a power of two */
    bool needs_catchments; /* so they are computed ahead */
    PieceReader *read;
    const void *request; /* for `read` */
    const Monitor *monitor;
};

/* Sets `monitor`, and reads every piece. */
bool sweep_run(Call *call, GridSweep *sweep);

/* Calls `read` with the part of `piece` in each chunk that has any of its columns. */
bool sweep_chunks(const GridSweep *sweep, Grid piece, PieceReader *read, Workspace *workspace,
                  Error *error);

/* The index in the whole grid of the first column of a part's row `j`. */
static inline size_t sweep_index(const GridSweep *sweep, Grid part, int j)
{
    const Grid grid = sweep->grid;

    return (size_t)((part.z - grid.z) / grid.step + j) * (size_t)grid.width +
           (size_t)((part.x - grid.x) / grid.step);
}

/* Checks that a buffer of `count` elements has exactly `per_column` for each column of the grid. */
bool sweep_check_count(Grid grid, int per_column, size_t count, Error *error);

#endif
