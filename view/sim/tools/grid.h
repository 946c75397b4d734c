/* A box of blocks at a place in the world: what a tool reads, and what it gives to paste. */
#ifndef OROGEN_VIEW_SIM_TOOLS_GRID_H
#define OROGEN_VIEW_SIM_TOOLS_GRID_H

#include "common/base/error.h"
#include "common/voxel/template.h"

/* Both corners are included. */
typedef struct {
    BlockPos min, max;
} Cuboid;

/* Owns its cells. Empty when zeroed. */
typedef struct {
    BlockPos corner; /* the lowest */
    Template box;
} BlockGrid;

static inline BlockPos pos_add(BlockPos a, BlockPos b)
{
    return (BlockPos){a.x + b.x, a.y + b.y, a.z + b.z};
}

static inline BlockPos pos_subtract(BlockPos a, BlockPos b)
{
    return (BlockPos){a.x - b.x, a.y - b.y, a.z - b.z};
}

static inline BlockPos cuboid_size(Cuboid box)
{
    return pos_add(pos_subtract(box.max, box.min), (BlockPos){1, 1, 1});
}

static inline Cuboid cuboid_at(BlockPos corner, BlockPos size)
{
    return (Cuboid){corner, pos_subtract(pos_add(corner, size), (BlockPos){1, 1, 1})};
}

/* The corners may come in any order. */
Cuboid cuboid_between(BlockPos a, BlockPos b);
Cuboid cuboid_union(Cuboid a, Cuboid b);

/* Stops at INT64_MAX. */
int64_t cuboid_volume(Cuboid box);

static inline BlockPos grid_size(const BlockGrid *grid)
{
    return (BlockPos){grid->box.width, grid->box.height, grid->box.depth};
}

/* In these three, `at` counts from the grid's corner. */
static inline bool grid_holds(const BlockGrid *grid, BlockPos at)
{
    return template_holds(&grid->box, at.x, at.y, at.z);
}

static inline int grid_index(const BlockGrid *grid, BlockPos at)
{
    return (at.z * grid->box.width + at.x) * grid->box.height + at.y;
}

static inline BlockId *grid_cell(const BlockGrid *grid, BlockPos at)
{
    return &grid->box.cells[grid_index(grid, at)];
}

/* The inverse of grid_index(). */
static inline BlockPos grid_position(const BlockGrid *grid, int index)
{
    const int column = index / grid->box.height;

    return (BlockPos){column % grid->box.width, index % grid->box.height, column / grid->box.width};
}

static inline int grid_volume(const BlockGrid *grid)
{
    return (int)template_volume(&grid->box);
}

/* Whether the cell is on one of the six faces. */
bool grid_on_border(const BlockGrid *grid, BlockPos at);

/* Every cell starts as `block`. */
bool grid_create(BlockGrid *out, Cuboid bounds, BlockId block, Error *error);
bool grid_copy(BlockGrid *out, const BlockGrid *grid, Error *error);
void grid_free(BlockGrid *grid);

/* Copies `from`, which lies within `to`, but for its TEMPLATE_KEEP cells. */
void grid_overlay(const BlockGrid *to, const BlockGrid *from);

/* The bounds of the cells that differ between two grids of one size, counted from their corner.
 * False if there are none. */
bool grid_changed_bounds(const BlockGrid *before, const BlockGrid *after, Cuboid *out);

/* The smallest paste that turns `before` into `after`. It is empty if they are equal. */
bool grid_changes(const BlockGrid *before, const BlockGrid *after, BlockGrid *out, Error *error);

#endif
