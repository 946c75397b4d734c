/* A piece of a chart, as plain data that the renderer can read. */
#ifndef OROGEN_VIEW_SCENERY_WATER_CHART_TILE_H
#define OROGEN_VIEW_SCENERY_WATER_CHART_TILE_H

#include "common/voxel/chunk.h"

enum {
    CHART_TILE_SIDE = 64, /* samples, at most */
    CHART_TILE_SAMPLES = CHART_TILE_SIDE * CHART_TILE_SIDE,
    CHART_TILES = 8, /* along a side */
    CHART_SLOTS = CHART_TILES * CHART_TILES,
    CHART_SIDE = CHART_TILES * CHART_TILE_SIDE, /* samples, in a chart of the largest tiles */
    /* Samples from the camera within which such a chart is whole, once it has caught up. */
    CHART_REACH = (CHART_TILES - 1) * CHART_TILE_SIDE / 2,
};

typedef struct {
    uint64_t stamp; /* differs whenever the contents do, even between charts; 0 for no contents */
    int32_t x, z;   /* in tiles */
    int16_t height[CHART_TILE_SAMPLES], water[CHART_TILE_SAMPLES]; /* as in Samples */
    float flow[CHART_TILE_SAMPLES][2];                             /* x and z, in blocks a second */
} ChartTile;

#endif
