/* What a flow grid is sampled from, and the numbers that its passes use. Basins and catchments use
 * the same grids and passes: a basin sees the config's height shrunk by a scale, and a catchment
 * sees it at full size, with the valleys and water of the basins in it. */
#ifndef OROGEN_GEN_ENGINE_HYDROLOGY_FLOW_SETUP_H
#define OROGEN_GEN_ENGINE_HYDROLOGY_FLOW_SETUP_H

#include "gen/engine/hydrology/sea_distance.h"
#include "gen/engine/hydrology/trunk_features.h"

typedef struct {
    const DrainageInputs *inputs;
    const SeaDistance *sea;
    int scale;                  /* blocks of the world per block of the grids */
    int32_t shift;              /* blocks of the grids at which the world's origin lies */
    const TrunkFeatures *trunk; /* these two are NULL unless there are basins above */
    const ReachList *trunk_rivers;

    float breach_max;   /* blocks; a deeper depression keeps its water */
    float lake_depth;   /* blocks that water may rise in a depression */
    float spring_nodes; /* the accumulation that starts a river */
    float erosion_rate; /* per step, at strength 1 */
    float side_rise;    /* the slope that erosion leaves beside a cut, in blocks per node */
} FlowSetup;

static inline int32_t flow_setup_to_world(const FlowSetup *setup, int32_t blocks)
{
    return (blocks - setup->shift) * setup->scale;
}

/* The nodes of a grid where water ends in a trunk river or a great lake. */
typedef struct {
    int16_t *level;     /* the y of that water's top block plus 1, or 0; starts zeroed */
    float *position[2]; /* a place in the water nearby, in blocks from the grid's first node */
} OutletGrid;

/* Samples a grid, whose position and step are in the setup's own scale. If there is a trunk, sets
 * `outlets`, and their heights to just above their water. Fails when out of memory. */
bool flow_setup_sample(const FlowSetup *setup, InputGrid grid, const OutletGrid *outlets);

#endif
