/* The distance to the sea, from a Euclidean distance transform of terrain.height on a coarse grid.
 * It is capped, which bounds the area that any value depends on. */
#ifndef OROGEN_GEN_ENGINE_HYDROLOGY_SEA_DISTANCE_H
#define OROGEN_GEN_ENGINE_HYDROLOGY_SEA_DISTANCE_H

#include "gen/engine/hydrology/inputs.h"
#include "gen/engine/levels/cache.h"

enum {
    SEA_DISTANCE_MAX = 16384, /* blocks */
    SEA_GRID_SHIFT = 9,       /* of the finest grid, which defines the exact values */
    SEA_GRID_COUNT = 5,       /* each twice as coarse as the one before */
    SEA_TILE_SHIFT = 7,       /* nodes per side of a cached tile */
    SEA_TILE_BLOCKS = 1 << (SEA_GRID_SHIFT + SEA_TILE_SHIFT), /* of the finest grid */
};

typedef struct {
    const DrainageInputs *inputs;
    int shift; /* the spacing of its nodes is 1 << shift blocks */
    Level level;
} SeaDistanceGrid;

/* It must not be moved once it is initialised. */
typedef struct {
    SeaDistanceGrid grids[SEA_GRID_COUNT];
    Level by_height; /* one tile: the mean distance of land of each height */
} SeaDistance;

void sea_distance_init(SeaDistance *sea, const DrainageInputs *inputs, LevelCache *cache);

/* Samples points in blocks, on the grid of this index. Only grid 0 is exact; the others are cheaper
 * per area, for points that lie far apart. Fails when out of memory. */
bool sea_distance_sample(const SeaDistance *sea, int grid_index, Points points, float *out);

/* An estimate for points `step` blocks apart, at a bounded cost per point. `height` holds their
 * terrain.height. Fails when out of memory. */
bool sea_distance_estimate(const SeaDistance *sea, int32_t step, Points points, const float *height,
                           float *out);

#endif
