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

static BlockBoxes obstacles_at(const Body *body, const SimWorld *world, const int32_t cell[3])
{
    BlockId block;
    if (!sim_world_get(world, (BlockPos){cell[0], cell[1], cell[2]}, &block)) {
        block = !body->enters_unloaded || cell[1] < 0 ? BLOCK_BEDROCK : BLOCK_AIR;
    }
    return block_collision_boxes(&world->blocks->info[block]);
}

/* Whether the body and a box in `cell` overlap on every axis but `ignored`, which may be -1. */
static bool meets(const Body *body, const double feet[3], const int32_t cell[3],
                  const BlockBox *box, int ignored)
{
    for (int axis = 0; axis < 3; axis++) {
        double low = cell[axis] + (double)box->min[axis] / BOX_UNITS;
        double high = cell[axis] + (double)box->max[axis] / BOX_UNITS;
        if (axis != ignored && (feet[axis] - reach_below(body, axis) + TOUCH >= high ||
                                feet[axis] + reach_above(body, axis) - TOUCH < low)) {
            return false;
        }
    }
    return true;
}

static bool meets_any(const Body *body, const double feet[3], const int32_t cell[3],
                      const BlockBoxes *boxes)
{
    for (int i = 0; i < boxes->count; i++) {
        if (meets(body, feet, cell, &boxes->of[i], -1)) {
            return true;
        }
    }
    return false;
}

/* Steps `cell` through a range from its `min`. Returns false after the last. */
static bool next_cell(const CellRange *cells, int32_t cell[3])
{
    for (int axis = 0; axis < 3; axis++) {
        if (cell[axis]++ < cells->max[axis]) {
            return true;
        }
        cell[axis] = cells->min[axis];
    }
    return false;
}

/* Pulls `end`, the feet's coordinate after the move, back to the first box in these cells that is
 * in the way. Returns whether there is one. Boxes that the body is in already do not count. */
static bool clip_move(const Body *body, const SimWorld *world, const double feet[3],
                      const CellRange *cells, int axis, int sign, double *end)
{
    double lead = sign > 0 ? reach_above(body, axis) : -reach_below(body, axis);
    int32_t cell[3] = {cells->min[0], cells->min[1], cells->min[2]};
    bool stopped = false;

    do {
        BlockBoxes boxes = obstacles_at(body, world, cell);
        for (const BlockBox *box = boxes.of; box < boxes.of + boxes.count; box++) {
            double face = sign > 0 ? box->min[axis] : box->max[axis];
            double stop = cell[axis] + face / BOX_UNITS - lead;
            if ((stop - feet[axis]) * sign >= -TOUCH && (stop - *end) * sign <= 0 &&
                meets(body, feet, cell, box, axis)) {
                *end = stop;
                stopped = true;
            }
        }
    } while (next_cell(cells, cell));
    return stopped;
}

bool body_slide(const Body *body, const SimWorld *world, double feet[3], int axis, double distance)
{
    CellRange slab = cells_of(body, feet);
    int sign = distance > 0 ? 1 : -1;
    double lead = sign > 0 ? reach_above(body, axis) : -reach_below(body, axis);
    int32_t layer = sign > 0 ? slab.max[axis] : slab.min[axis];
    double end = feet[axis] + distance;
    bool stopped = false;

    /* Every layer of cells on the way is tried, so no speed can skip a wall. */
    for (; distance != 0 && !stopped; layer += sign) {
        if (((sign > 0 ? layer : layer + 1.0) - lead - end) * sign > 0) {
            break;
        }
        slab.min[axis] = slab.max[axis] = layer;
        stopped = clip_move(body, world, feet, &slab, axis, sign, &end);
    }
    feet[axis] = end;
    return stopped;
}

bool body_fits(const Body *body, const SimWorld *world, const double feet[3])
{
    CellRange cells = cells_of(body, feet);
    int32_t cell[3] = {cells.min[0], cells.min[1], cells.min[2]};

    do {
        BlockBoxes boxes = obstacles_at(body, world, cell);
        if (meets_any(body, feet, cell, &boxes)) {
            return false;
        }
    } while (next_cell(&cells, cell));
    return true;
}

bool body_meets_block(const Body *body, const double feet[3], BlockPos pos, const BlockInfo *block)
{
    BlockBoxes boxes = block_collision_boxes(block);
    return meets_any(body, feet, (int32_t[]){pos.x, pos.y, pos.z}, &boxes);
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
