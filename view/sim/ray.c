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

/* Where the ray enters a box of the block at hit->pos, if that is nearer than hit->distance. */
static void hit_box(const BlockBox *box, const double origin[3], const double direction[3],
                    RayHit *hit)
{
    const int32_t cell[3] = {hit->pos.x, hit->pos.y, hit->pos.z};
    BlockPos normal = {0};
    double enters = 0;
    double leaves = INFINITY;

    for (int axis = 0; axis < 3; axis++) {
        double low = cell[axis] + (double)box->min[axis] / BOX_UNITS - origin[axis];
        double high = cell[axis] + (double)box->max[axis] / BOX_UNITS - origin[axis];
        int back = direction[axis] > 0 ? -1 : 1;
        if (direction[axis] == 0) {
            leaves = low > 0 || high < 0 ? -1 : leaves;
            continue;
        }
        double near = fmin(low / direction[axis], high / direction[axis]);
        leaves = fmin(leaves, fmax(low / direction[axis], high / direction[axis]));
        if (near > enters) {
            enters = near;
            normal = (BlockPos){back * (axis == 0), back * (axis == 1), back * (axis == 2)};
        }
    }
    if (enters <= leaves && enters < hit->distance) {
        hit->distance = enters;
        hit->normal = normal;
    }
}

/* `hit` comes in as the ray's entry into the cell, which stands for a cube or a cross. */
static bool hits_block(const BlockInfo *info, const double origin[3], const double direction[3],
                       RayHit *hit)
{
    if (info->kind == BLOCK_KIND_AIR || info->kind == BLOCK_KIND_LIQUID) {
        return false;
    }
    if (block_is_cube(info) || block_is_cross(info)) {
        return true;
    }
    BlockBoxes boxes = block_boxes(info);
    hit->distance = INFINITY;
    for (int i = 0; i < boxes.count; i++) {
        hit_box(&boxes.of[i], origin, direction, hit);
    }
    return hit->distance < INFINITY;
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
        RayHit found = {pos, normal, block, distance};
        if (hits_block(&world->blocks->info[block], origin, direction, &found) &&
            found.distance <= reach) {
            *hit = found;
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
