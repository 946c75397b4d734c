/* The "settlement" of a structure: its Structure.detail. */
#ifndef OROGEN_GEN_ENGINE_CONFIG_SETTLEMENT_SPEC_H
#define OROGEN_GEN_ENGINE_CONFIG_SETTLEMENT_SPEC_H

#include "gen/engine/config/config.h"

enum {
    SETTLEMENT_STYLES_MAX = 32,
    SETTLEMENT_SHIFT_MAX = 16, /* blocks from the site to the square, along x or z */
};

/* What a block is used for. */
typedef enum {
    ROLE_STREET,
    ROLE_SQUARE,
    ROLE_STEP,
    ROLE_YARD, /* may have no blocks */
    ROLE_BASE,
    ROLE_WALL,
    ROLE_FRAME,
    ROLE_FLOOR,
    ROLE_ROOF,
    ROLE_TRIM,
    ROLE_HALL_WALL,
    ROLE_HALL_ROOF,
    ROLE_DOOR,
    ROLE_WINDOW,
    ROLE_SHUTTER,
    ROLE_CHIMNEY,
    ROLE_FENCE,
    ROLE_LIGHT,
    ROLE_LADDER,
    ROLE_CLOTH,
    ROLE_CARPET,
    ROLE_FURNITURE,
    ROLE_GOODS,
    ROLE_SOIL,
    ROLE_CROP,
    ROLE_FLOWER,
    ROLE_TRUNK,
    ROLE_LEAVES,
    ROLE_COUNT,
} PaletteRole;

typedef enum {
    WALLS_TIMBER,
    WALLS_LOG,
    WALLS_PLAIN,
} WallKind;

typedef enum {
    ROOF_GABLE,
    ROOF_HIP,
    ROOF_FLAT,
    ROOF_SPIRE, /* only on towers */
} RoofKind;

typedef struct {
    NodeId when; /* or NODE_NONE */
    bool biomes[CONFIG_BIOMES_MAX];
    WallKind walls;
    RoofKind roofs;
    float upper_storeys, wings, porches, chimneys; /* shares of the houses */
    float windmill;                                /* a chance */
    BlockMix palette[ROLE_COUNT];
    BlockMix slabs[ROLE_COUNT]; /* for a role of stairs: the slab that matches each */
} SettlementStyle;

typedef struct {
    int radius; /* from the square; without blended ground */
    int min_houses, max_houses;
    float fields, trees; /* per house */
    bool hall, pier;
    int style_count;
    SettlementStyle styles[SETTLEMENT_STYLES_MAX];
} SettlementSpec;

#endif
