/* Turns a catchment's flow directions into smooth, meandering rivers. */
#ifndef OROGEN_GEN_ENGINE_HYDROLOGY_CHANNELS_H
#define OROGEN_GEN_ENGINE_HYDROLOGY_CHANNELS_H

#include "gen/engine/hydrology/flow_grid.h"
#include "gen/engine/hydrology/reach.h"

/* Appends the grid's rivers. They shape nothing beyond 64 blocks from their nodes.
 * Fails when out of memory. */
bool channels_trace(FlowGrid *grid, ReachList *reaches);

/* Right after that: whether a river would pass the node, had it reached a sea or a lake. */
static inline bool channels_is_lost(const FlowGrid *grid, int node)
{
    return grid->list[node] == 1;
}

#endif
