/* The land as a brush sees it: which blocks are ground, trees and cover, and how it is put right
 * after a change. Positions count from the corner of the grids. */
#ifndef OROGEN_VIEW_SIM_TOOLS_LAND_H
#define OROGEN_VIEW_SIM_TOOLS_LAND_H

#include "view/sim/tools/grid.h"

enum {
    NO_GROUND = -1
};

/* A change in progress. `after` starts as a copy of `before`. */
typedef struct {
    const BlockTable *blocks;
    const BlockGrid *before;
    BlockGrid after;
} LandEdit;

/* Ice and glass are not: the ground of a frozen lake is its bed. */
static inline bool block_is_ground(const BlockInfo *info)
{
    return info->kind == BLOCK_KIND_SOLID && !info->transparent;
}

/* What stands on the ground and needs it: plants and layers of snow. */
static inline bool block_is_cover(const BlockInfo *info)
{
    return (info->kind == BLOCK_KIND_PLANT && !info->hangs && info->shape != SHAPE_VINE) ||
           info->shape == SHAPE_LAYER;
}

/* Air, and the cover that water would wash away. */
static inline bool block_is_open(const BlockInfo *info)
{
    return info->kind == BLOCK_KIND_AIR || (block_is_cover(info) && !info->waterlogged);
}

/* Grass and its like, which are dirt wherever they are buried or drowned. */
bool block_is_turf(const BlockTable *blocks, BlockId block);

/* Turf, dirt and mud. */
bool block_is_soil(const BlockTable *blocks, BlockId block);

/* The y of a column's ground in `before`, or NO_GROUND if it lies outside the grid. That is the
 * highest ground, unless the column of `aim` has a roof: then it is the floor at that level. */
int land_ground(const LandEdit *edit, BlockPos aim, int x, int z);

/* Moves a column's ground from one y to another, with its soil and its cover. */
void land_move_ground(const LandEdit *edit, BlockPos ground, int to_y);

/* Lets water into what was dug beside it, or keeps a bank where it would run away. Then turns
 * buried turf to dirt, and removes plants that nothing holds. */
bool land_settle(const LandEdit *edit, Error *error);

#endif
