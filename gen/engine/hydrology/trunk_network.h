/* Turns a basin's flow directions into trunk valleys and rivers: their levels, widths, flood
 * plains, meanders, waterfalls and mouths. */
#ifndef OROGEN_GEN_ENGINE_HYDROLOGY_TRUNK_NETWORK_H
#define OROGEN_GEN_ENGINE_HYDROLOGY_TRUNK_NETWORK_H

#include "gen/engine/hydrology/flow_grid.h"
#include "gen/engine/hydrology/trunk_edge.h"

/* `grid` has been drained. No edge shapes land more than 16 nodes from its origin. Free the result
 * with free(). NULL when out of memory. */
TrunkEdge *trunk_network_plan(FlowGrid *grid, int *count);

#endif
