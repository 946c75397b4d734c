/* The sections "volumes" and "cave_biomes", as plain data. */
#ifndef OROGEN_GEN_ENGINE_CONFIG_VOLUME_SPEC_H
#define OROGEN_GEN_ENGINE_CONFIG_VOLUME_SPEC_H

#include "gen/engine/config/config.h"

enum {
    CONFIG_VOLUMES_MAX = 8,
    CONFIG_CAVE_BIOMES_MAX = 16,
    GROWTH_KINDS_MAX = 8,
    VOLUME_TREES_MAX = 4,
    VOLUME_TREE_SPACING = 6, /* blocks per side of the squares that hold one tree at most */
};

/* A stack of blocks that stands on rock or hangs from it. */
typedef struct {
    BlockId tip, stem;
    float density; /* per column */
    int min_length, max_length;
    int radius; /* of a cone of such stacks; 0 for a single one */
} Growth;

/* A face of the rock that looks up or down. */
typedef struct {
    Surface surface; /* from the face inwards */
    int growth_count;
    Growth growth[GROWTH_KINDS_MAX];
} RockFace;

/* The space where an expression over x, y and z is above 0. */
typedef struct Volume {
    char name[NAME_SIZE];
    NodeId density;
    int min_y, max_y; /* within the world */
    bool fills;       /* it adds rock; otherwise it carves */
    int water_level;  /* of a carved volume; 0 for none */
    BlockId block;    /* of a filled volume, like all that follows */
    RockFace top, underside;
    int tree_count;
    BiomeTree trees[VOLUME_TREES_MAX];
} Volume;

/* Its name and colours are in Config.biomes, after those of the surface. */
typedef struct CaveBiome {
    NodeId when;
    int min_y, max_y; /* within the world */
    BlockId wall;     /* BLOCK_AIR keeps the rock */
    RockFace floor, ceiling;
} CaveBiome;

#endif
