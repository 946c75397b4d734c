/* What the renderer needs to know of water, besides its meshes. */
#ifndef OROGEN_VIEW_SCENERY_WATER_WATER_SCENE_H
#define OROGEN_VIEW_SCENERY_WATER_WATER_SCENE_H

#include "common/voxel/chunk.h"

enum {
    FLOW_MAP_TILE_SIDE = 64, /* samples, at most */
    FLOW_MAP_TILE_SAMPLES = FLOW_MAP_TILE_SIDE * FLOW_MAP_TILE_SIDE,
    FLOW_MAP_TILES = 8, /* along a side */
    FLOW_MAP_SLOTS = FLOW_MAP_TILES * FLOW_MAP_TILES,
    FLOW_MAP_SIDE =
        FLOW_MAP_TILES * FLOW_MAP_TILE_SIDE, /* samples, in a flow map of the largest tiles */
    /* Samples from the camera within which such a flow map is whole, once it has caught up. */
    FLOW_MAP_REACH = (FLOW_MAP_TILES - 1) * FLOW_MAP_TILE_SIDE / 2,
};

typedef struct {
    uint64_t
        stamp;    /* differs whenever the contents do, even between flow maps; 0 for no contents */
    int32_t x, z; /* in tiles */
    int16_t height[FLOW_MAP_TILE_SAMPLES], water[FLOW_MAP_TILE_SAMPLES]; /* as in Samples */
    float flow[FLOW_MAP_TILE_SAMPLES][2]; /* x and z, in blocks per second */
} FlowMapTile;

typedef struct WaterScene {
    const FlowMapTile *rivers; /* the slots of a flow map with a sample for every column */
    double mirror_y;           /* the surface in which the scene is mirrored */
    float mirror_share;        /* 0 for no mirror; it fades in to 1 */
} WaterScene;

#endif
