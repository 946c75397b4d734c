#include "view/sim/world.h"

#include <math.h>
#include <stdlib.h>

static bool within_limits(BlockPos pos)
{
    return pos.y >= 0 && abs(pos.x) <= WORLD_LIMIT && abs(pos.z) <= WORLD_LIMIT;
}

bool sim_world_get(const SimWorld *world, BlockPos pos, BlockId *out)
{
    *out = BLOCK_AIR;
    return within_limits(pos) && (pos.y >= world->height || world->get(world->context, pos, out));
}

bool sim_world_set(const SimWorld *world, BlockPos pos, BlockId block)
{
    return within_limits(pos) && pos.y < world->height && world->set(world->context, pos, block);
}

bool sim_block_is_obstacle(const SimWorld *world, BlockId block)
{
    return block_collision_boxes(&world->blocks->info[block]).count > 0;
}

bool sim_block_is_water(const SimWorld *world, BlockId block)
{
    return block == BLOCK_WATER || world->blocks->info[block].waterlogged;
}

/* Clamps first, so that the result fits an integer and is still outside the world. */
static int32_t cell_of(double coordinate)
{
    return (int32_t)floor(fmin(fmax(coordinate, -2.0 * WORLD_LIMIT), 2.0 * WORLD_LIMIT));
}

BlockPos sim_block_at(const double point[3])
{
    return (BlockPos){cell_of(point[0]), cell_of(point[1]), cell_of(point[2])};
}
