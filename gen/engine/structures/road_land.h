/* What a search for roads knows about one square: heights on a coarse lattice of nodes, and a finer
 * mask of what is in the way. */
#ifndef OROGEN_GEN_ENGINE_STRUCTURES_ROAD_LAND_H
#define OROGEN_GEN_ENGINE_STRUCTURES_ROAD_LAND_H

#include "gen/engine/structures/plan.h"
#include "gen/engine/structures/probe.h"

enum {
    ROAD_NODE_STEP = 8, /* blocks; nodes lie at the world's multiples of it */
    ROAD_MASK_STEP = 2,
    ROAD_MASK_PER_NODE = ROAD_NODE_STEP / ROAD_MASK_STEP,
};

enum {
    OBSTACLE_RIVER = 1, /* this and the next reach a little beyond the water */
    OBSTACLE_STILL_WATER = 2,
    OBSTACLE_BUILDING = 4, /* or a field */
    OBSTACLE_MARGIN = 8,   /* a street, or the ground around one or around a building */
};

typedef struct {
    int32_t x, z;     /* of node 0 */
    int width, depth; /* in nodes; those on the border belong to the next square too */
    RoughColumn *nodes;
    int mask_width, mask_depth;
    uint8_t *mask;
} RoadLand;

/* `square` runs from node to node. Fails when out of memory; free the land either way. */
bool road_land_sample(RoadLand *land, TerrainProbe *probe, PointBounds square);
void road_land_free(RoadLand *land);

/* Adds a plan's pieces and earthworks, so that a road of this width keeps clear of them. */
void road_land_add_plan(RoadLand *land, const StructurePlan *plan, int road_width);

/* The obstacles at a column of the square, counted from node 0. */
static inline int road_land_obstacles(const RoadLand *land, int x, int z)
{
    return land->mask[(z + 1) / ROAD_MASK_STEP * land->mask_width + (x + 1) / ROAD_MASK_STEP];
}

#endif
