/* A tree at its place in the world. */
#ifndef OROGEN_GEN_ENGINE_TERRAIN_PLACED_TREE_H
#define OROGEN_GEN_ENGINE_TERRAIN_PLACED_TREE_H

#include "gen/engine/terrain/tile.h"

enum {
    TREE_VARIANTS = 12,            /* grown for each species */
    TILE_TREES_MAX = TILE_COLUMNS, /* no two share a column */
};

/* The bits of an orientation. The axes are swapped first, and mirrored then. */
enum {
    TREE_MIRROR_X = 1,
    TREE_MIRROR_Z = 2,
    TREE_SWAP_AXES = 4,
};

typedef struct {
    BlockPos foot;   /* the lowest block of the trunk */
    uint8_t species; /* an index into Config.species */
    uint8_t variant; /* below TREE_VARIANTS */
    uint8_t orientation;
    BiomeId biome;
} PlacedTree;

#endif
