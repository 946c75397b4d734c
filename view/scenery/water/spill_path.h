/* Plans where water goes once an edit releases it. It reads the world and changes nothing.
 *
 * Water has no levels and no source runs dry, so these rules set the bounds instead:
 * - It falls, filling the whole column down to what holds it.
 * - It fills a hollow layer by layer, but only those layers that hold it within the bounds.
 * - Otherwise it runs as a stream to the nearest drop, or makes a puddle if none is near.
 * - It ends where it meets other water, and covers that only in a hollow. */
#ifndef OROGEN_VIEW_SCENERY_WATER_SPILL_PATH_H
#define OROGEN_VIEW_SCENERY_WATER_SPILL_PATH_H

#include "view/sim/world.h"

enum {
    SPILL_PATH_REACH = 16,   /* columns each way from its start */
    SPILL_PATH_BLOCKS = 384, /* after which no further column is begun */
    SPILL_PATH_CAPACITY = SPILL_PATH_BLOCKS + WORLD_HEIGHT_MAX,
};

typedef struct {
    BlockPos pos;
    uint16_t wave; /* steps from the start */
} SpillCell;

/* Each cell comes after the one that it rests on, so no part of the list hangs over air. */
typedef struct {
    SpillCell cells[SPILL_PATH_CAPACITY];
    int count;
} SpillPath;

static inline BlockPos block_below(BlockPos pos)
{
    return (BlockPos){pos.x, pos.y - 1, pos.z};
}

/* Sides 0 to 3 are +x, -x, +z and -z. */
static inline BlockPos block_beside(BlockPos pos, int side)
{
    return (BlockPos){pos.x + (side == 0) - (side == 1), pos.y, pos.z + (side == 2) - (side == 3)};
}

/* Whether water may take this place: it is loaded, and holds air or a plant. */
bool spill_path_is_open(const SimWorld *world, BlockPos pos);

/* `start` is the place that the water reaches first, or a water block. It is in the list. */
void spill_path_plan(const SimWorld *world, BlockPos start, SpillPath *out);

#endif
