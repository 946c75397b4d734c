/* The erosion, lakes and rivers of one catchment: a pure function of config and position. */
#ifndef OROGEN_GEN_ENGINE_HYDROLOGY_CATCHMENT_H
#define OROGEN_GEN_ENGINE_HYDROLOGY_CATCHMENT_H

#include "gen/engine/hydrology/basin.h"
#include "gen/engine/hydrology/channels.h"
#include "gen/engine/hydrology/valleys.h"

typedef struct {
    ErosionTile *erosion;         /* NULL where all are zero */
    int first_reach, reach_count; /* in Catchment.reach_indices: those that shape any column here */
    bool has_lost_river;          /* see channels_is_lost() */
} CatchmentTile;

typedef struct {
    int32_t first_x, first_z; /* in coarse nodes */
    int width, depth;
    CatchmentTile *tiles;
    ReachList reaches;
    int32_t *reach_indices;
    size_t bytes; /* of memory held */
} Catchment;

/* Shared by all threads. It must not be moved once it is initialised. */
typedef struct {
    FlowSetup setup;
    FlowGridPool pool;
    bool has_basins;
    Basins basins;
    Level maps;       /* of CatchmentMap */
    Level catchments; /* of Catchment */
} Catchments;

enum {
    CATCHMENTS_KEPT_MIN = 14 /* enough for a sweep */
};

void catchments_init(Catchments *catchments, const DrainageInputs *inputs, const SeaDistance *sea,
                     LevelCache *cache);
void catchments_free(Catchments *catchments);

/* The tile whose corner is this coarse node, or NULL if it lies outside the catchment. */
static inline CatchmentTile *catchment_tile(const Catchment *catchment, int32_t coarse_x,
                                            int32_t coarse_z)
{
    int i = coarse_x - catchment->first_x;
    int j = coarse_z - catchment->first_z;

    return i >= 0 && j >= 0 && i < catchment->width && j < catchment->depth
               ? &catchment->tiles[j * catchment->width + i]
               : NULL;
}

#endif
