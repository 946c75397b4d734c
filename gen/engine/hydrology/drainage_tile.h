/* The erosion, lakes and reaches of all catchments in one square of the coarse grid, copied out for
 * one thread's use. */
#ifndef OROGEN_GEN_ENGINE_HYDROLOGY_DRAINAGE_TILE_H
#define OROGEN_GEN_ENGINE_HYDROLOGY_DRAINAGE_TILE_H

#include "gen/engine/hydrology/catchment.h"

enum {
    DRAINAGE_TILE_SAMPLES =
        SAMPLES_PER_TILE + 3, /* from one before the square to two after, for cubics */
    DRAINAGE_TILE_NODES = NODES_PER_TILE + 1,
};

typedef struct {
    bool valid;
    int32_t coarse_x, coarse_z;
    bool has_lake;
    bool has_lost_river; /* see channels_is_lost() */
    float change[DRAINAGE_TILE_SAMPLES][DRAINAGE_TILE_SAMPLES];
    int16_t lake[DRAINAGE_TILE_NODES][DRAINAGE_TILE_NODES];
    TrunkFeatures trunk;
    ReachList reaches; /* trunk rivers too */
} DrainageTile;

/* Fills a tile, which starts zeroed and keeps its memory for the next time. Fails when out of
 * memory. */
bool drainage_tile_load(DrainageTile *tile, const Catchments *catchments, int32_t coarse_x,
                        int32_t coarse_z);
void drainage_tile_free(DrainageTile *tile);

/* Makes those of a tile's catchments that no thread has begun. */
void drainage_tile_prepare(const Catchments *catchments, int32_t coarse_x, int32_t coarse_z);

#endif
