#include "view/sim/ray.h"

#include <math.h>

/* The distance at which the ray leaves `cell` on one axis, or infinity if it never does. It is
 * computed from the origin each time, so rounding errors do not accumulate. */
static double exit_distance(int32_t cell, double origin, double direction)
{
    if (direction == 0) {
        return INFINITY;
    }
    return ((direction > 0 ? cell + 1.0 : cell) - origin) / direction;
}

bool ray_cast(const SimWorld *world, const double origin[3], const double direction[3],
              double reach, RayHit *hit)
{
    BlockPos start = sim_block_at(origin);
    int32_t cell[3] = {start.x, start.y, start.z};
    BlockPos normal = {0};
    double distance = 0;

    while (distance <= reach) {
        BlockPos pos = {cell[0], cell[1], cell[2]};
        BlockId block;
        if (!sim_world_get(world, pos, &block)) {
            return false;
        }
        BlockKind kind = world->blocks->info[block].kind;
        if (kind != BLOCK_KIND_AIR && kind != BLOCK_KIND_LIQUID) {
            *hit = (RayHit){pos, normal, block, distance};
            return true;
        }
        int nearest = 0;
        distance = INFINITY;
        for (int axis = 0; axis < 3; axis++) {
            double leaves_at = exit_distance(cell[axis], origin[axis], direction[axis]);
            if (leaves_at < distance) {
                distance = leaves_at;
                nearest = axis;
            }
        }
        int32_t back[3] = {0};
        back[nearest] = direction[nearest] > 0 ? -1 : 1;
        cell[nearest] -= back[nearest];
        normal = (BlockPos){back[0], back[1], back[2]};
    }
    return false;
}
