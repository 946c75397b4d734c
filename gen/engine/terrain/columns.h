/* What is known about a set of columns before any block is made. */
#ifndef OROGEN_GEN_ENGINE_TERRAIN_COLUMNS_H
#define OROGEN_GEN_ENGINE_TERRAIN_COLUMNS_H

#include "gen/engine/terrain/heightfield.h"

enum {
    SIDE_COUNT = 4
}; /* per column's neighbours: west, east, north, south */

enum {
    ROOF_THICKNESS_MIN = 3, /* blocks of ground over any hollow */
    OVERHANG_GAPS_MAX = 4,
    STRATA_HEIGHT = WORLD_HEIGHT_MAX + 2 * STRATA_SHIFT_MAX, /* of one table in GroundPass.strata */
};

typedef struct {
    int16_t low, high;
} AirGap;

/* The air under a column's top that makes it part of an overhang. */
typedef struct {
    uint8_t count;
    bool thin_roof;                 /* a hollow is at or near the top, so no tree can stand here */
    AirGap gaps[OVERHANG_GAPS_MAX]; /* from the top down */
} Overhang;

/* The heights of the four neighbours, for columns that have no border. */
typedef struct {
    float height[SIDE_COUNT][FIELD_CAPACITY];
    int32_t level[SIDE_COUNT][FIELD_CAPACITY];
    int32_t owner[FIELD_CAPACITY]; /* the columns whose neighbours are sampled */
    Heightfield heightfield;
} NeighbourSamples;

/* Arrays are indexed like those of `heightfield`; the terrain inputs are among its fields. */
typedef struct {
    Heightfield heightfield;
    int first, count; /* the part of the arrays that holds results */
    int stride;       /* between rows, for a grid */

    int32_t ground[FIELD_CAPACITY]; /* y of the top block, before caves */
    int32_t water[FIELD_CAPACITY];  /* y of the top water block, or NO_WATER */
    BiomeId biome[FIELD_CAPACITY];
    int32_t rock[FIELD_CAPACITY]; /* the index in GroundPass.strata of the rock at y = 0 */
    /* Blocks from seal_low to seal_high hold water or lava in, and must not be carved. */
    int32_t seal_low[FIELD_CAPACITY], seal_high[FIELD_CAPACITY];
    Overhang overhangs[FIELD_CAPACITY];

    NeighbourSamples neighbours_outside;
} Columns;

/* How much a caller needs. Each includes those before it. */
typedef enum {
    COLUMNS_BIOME, /* water, biome and wetness */
    COLUMNS_GROUND,
    COLUMNS_SLOPE,
    COLUMNS_COVER,  /* the fields of STAGE_COVER, and rock */
    COLUMNS_BLOCKS, /* the fields of STAGE_DETAIL, and seals */
} ColumnsDetail;

Columns *columns_create(const FieldPrograms *fields, DrainageReader *drainage);
void columns_destroy(Columns *columns);

/* Sets the positions to those of a grid, and samples nothing. */
void columns_lay_out(Columns *columns, const FieldPrograms *fields, Grid grid);

/* Samples a grid of at most TILE_SIDE by TILE_SIDE. */
void columns_sample_grid(Columns *columns, const FieldPrograms *fields, Grid grid,
                         ColumnsDetail detail);

/* Samples the points that the caller has put in heightfield.x, heightfield.z and heightfield.count.
 * Not for fast fields. */
void columns_sample_points(Columns *columns, const FieldPrograms *fields, ColumnsDetail detail);

/* The index of a grid's column. */
static inline int columns_at(const Columns *columns, int i, int j)
{
    return columns->first + j * columns->stride + i;
}

static inline float columns_value(const Columns *columns, int field, int at)
{
    return heightfield_field(&columns->heightfield, field)[at];
}

/* The value of a `where` expression, from 0 to 1. */
static inline float columns_share(const Columns *columns, const FieldPrograms *fields, NodeId where,
                                  int at)
{
    float share = where == NODE_NONE ? 1 : columns_value(columns, fields->field_of[where], at);

    return clamp_float(share, 0, 1);
}

static inline bool columns_on_cliff(const Columns *columns, const Biome *biome, int at)
{
    return biome->has_cliff && columns_value(columns, FIELD_SLOPE, at) >= biome->cliff_slope;
}

/* Whether a condition holds; NODE_NONE always does. */
static inline bool columns_holds(const Columns *columns, const FieldPrograms *fields, NodeId when,
                                 int at)
{
    return when == NODE_NONE || columns_value(columns, fields->field_of[when], at) != 0;
}

/* What lies on a column's rock. */
typedef struct {
    const Surface *surface;
    bool fertile;
} Cover;

static inline Cover columns_cover(const Columns *columns, const FieldPrograms *fields, int at)
{
    const Biome *biome = &fields->config->biomes[columns->biome[at]];

    if (columns_on_cliff(columns, biome, at)) {
        return (Cover){&biome->cliff, false};
    }
    if (columns->water[at] != NO_WATER) {
        return (Cover){&biome->underwater, false};
    }
    for (int i = 0; i < biome->patch_count; i++) {
        if (columns_holds(columns, fields, biome->patches[i].when, at)) {
            return (Cover){&biome->patches[i].surface, !biome->patches[i].bare};
        }
    }
    return (Cover){&biome->surface, true};
}

#endif
