#include "view/sim/body.h"

/* A box that only touches a block is not in it. This much overlap still counts as touching: many
 * times the rounding of a double at the world's limit, and too little to see. */
#define TOUCH 1e-5

/* Both corners included. */
typedef struct {
    int32_t min[3], max[3];
} CellRange;

static double reach_below(const Body *body, int axis)
{
    return axis == 1 ? 0 : body->width / 2;
}

static double reach_above(const Body *body, int axis)
{
    return axis == 1 ? body->height : body->width / 2;
}

static CellRange cells_of(const Body *body, const double feet[3])
{
    double low[3];
    double high[3];
    for (int axis = 0; axis < 3; axis++) {
        low[axis] = feet[axis] - reach_below(body, axis) + TOUCH;
        high[axis] = feet[axis] + reach_above(body, axis) - TOUCH;
    }
    BlockPos min = sim_block_at(low);
    BlockPos max = sim_block_at(high);
    return (CellRange){{min.x, min.y, min.z}, {max.x, max.y, max.z}};
}

static bool stops(const Body *body, const SimWorld *world, BlockPos pos)
{
    BlockId block;
    if (sim_world_get(world, pos, &block)) {
        return sim_block_is_obstacle(world, block);
    }
    return !body->enters_unloaded || pos.y < 0;
}

static bool any_stops(const Body *body, const SimWorld *world, const CellRange *cells)
{
    for (int32_t z = cells->min[2]; z <= cells->max[2]; z++) {
        for (int32_t x = cells->min[0]; x <= cells->max[0]; x++) {
            for (int32_t y = cells->min[1]; y <= cells->max[1]; y++) {
                if (stops(body, world, (BlockPos){x, y, z})) {
                    return true;
                }
            }
        }
    }
    return false;
}

bool body_slide(const Body *body, const SimWorld *world, double feet[3], int axis, double distance)
{
    CellRange slab = cells_of(body, feet);
    int sign = distance > 0 ? 1 : -1;
    double lead = sign > 0 ? reach_above(body, axis) : -reach_below(body, axis);
    int32_t layer = sign > 0 ? slab.max[axis] : slab.min[axis];

    /* Every layer of cells on the way is tried, so no speed can skip a wall. */
    while (distance != 0) {
        layer += sign;
        double stop = (sign > 0 ? layer : layer + 1.0) - lead;
        if ((stop - feet[axis] - distance) * sign > 0) {
            break;
        }
        slab.min[axis] = slab.max[axis] = layer;
        if (any_stops(body, world, &slab)) {
            feet[axis] = stop;
            return true;
        }
    }
    feet[axis] += distance;
    return false;
}

bool body_fits(const Body *body, const SimWorld *world, const double feet[3])
{
    CellRange cells = cells_of(body, feet);
    return !any_stops(body, world, &cells);
}

bool body_is_over_loaded(const Body *body, const SimWorld *world, const double feet[3])
{
    CellRange cells = cells_of(body, feet);
    for (int32_t z = cells.min[2]; z <= cells.max[2]; z++) {
        for (int32_t x = cells.min[0]; x <= cells.max[0]; x++) {
            BlockId block;
            if (!sim_world_get(world, (BlockPos){x, 0, z}, &block)) {
                return false;
            }
        }
    }
    return true;
}

bool body_overlaps(const Body *body, const double feet[3], BlockPos pos)
{
    CellRange cells = cells_of(body, feet);
    return pos.x >= cells.min[0] && pos.x <= cells.max[0] && pos.y >= cells.min[1] &&
           pos.y <= cells.max[1] && pos.z >= cells.min[2] && pos.z <= cells.max[2];
}
