/* The top level of drainage. A basin is a catchment at a larger scale, tens of kilometres wide, of
 * which only the trunk valleys, rivers and great lakes are kept. */
#ifndef OROGEN_GEN_ENGINE_HYDROLOGY_BASIN_H
#define OROGEN_GEN_ENGINE_HYDROLOGY_BASIN_H

#include "gen/engine/hydrology/flow_grid.h"

/* Shared by all threads. It must not be moved once it is initialised. */
typedef struct {
    FlowSetup setup;
    FlowGridPool *pool;
    Level maps, basins;
} Basins;

/* `setup` is that of the catchments.  */
void basins_init(Basins *basins, const FlowSetup *setup, FlowGridPool *pool, LevelCache *cache);

/* Replaces the lists in `trunk`, and appends to `rivers`, with all that shapes a column within
 * `bounds`. Either may be NULL. For `length_min`, see trunk_edge_add_river(). Fails when out of
 * memory. */
bool basins_gather(const Basins *basins, PointBounds bounds, float length_min, TrunkFeatures *trunk,
                   ReachList *rivers);

#endif
