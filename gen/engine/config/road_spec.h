/* The "roads" of a structure: its Structure.detail. */
#ifndef OROGEN_GEN_ENGINE_CONFIG_ROAD_SPEC_H
#define OROGEN_GEN_ENGINE_CONFIG_ROAD_SPEC_H

#include "common/voxel/template.h"

enum {
    BRIDGE_STYLES_MAX = 8,
    BRIDGE_LENGTH_MAX = 256,
    /* Of the structure that roads link. A whole square is searched at once. */
    ROAD_SPACING_MIN = 64,
    ROAD_SPACING_MAX = 4096,
};

typedef struct {
    int up_to; /* blocks of length */
    BlockId deck, pier, rail;
    BlockId slab, light; /* or BLOCK_AIR */
} BridgeStyle;

typedef struct {
    int between; /* an index into Config.structures */
    int width;
    float max_grade;
    BlockMix paving;
    int bridge_count;
    BridgeStyle bridges[BRIDGE_STYLES_MAX]; /* from the shortest up */
} RoadSpec;

#endif
