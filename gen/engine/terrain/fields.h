/* A config's expressions, compiled into the stages in which terrain needs them. */
#ifndef OROGEN_GEN_ENGINE_TERRAIN_FIELDS_H
#define OROGEN_GEN_ENGINE_TERRAIN_FIELDS_H

#include "gen/engine/config/config.h"
#include "gen/engine/expr/program.h"
#include "gen/engine/terrain/tile.h"

enum {
    /* Points in a field: a tile with a border of one column, rounded up past the last vector. */
    FIELD_CAPACITY =
        ((TILE_SIDE + 2) * (TILE_SIDE + 2) + SIMD_LANES_MAX + PROGRAM_STRIP - 1) & -PROGRAM_STRIP,
};

/* Each stage uses what the earlier ones have computed, so none may be skipped. */
typedef enum {
    STAGE_SHAPE,     /* the ground before water has touched it */
    STAGE_WATER,     /* contour rivers, and the estimate of erosion */
    STAGE_BIOME,     /* which biome holds */
    STAGE_OVERHANGS, /* where overhangs are */
    STAGE_COVER,     /* which blocks the ground is made of */
    STAGE_DETAIL,    /* what only blocks need */
    STAGE_COUNT,
} Stage;

/* The fields that every config has. The first five are the terrain inputs, in the order of Op. */
enum {
    FIELD_SEA_DISTANCE,
    FIELD_HEIGHT,
    FIELD_SLOPE,
    FIELD_WATER_DEPTH,
    FIELD_WETNESS,
    FIELD_LAYER,      /* the result of a program from fields_compile_layer() */
    FIELD_BIOME_RANK, /* how many biomes come after the first whose `when` holds */
    FIELD_FIXED_COUNT,
};

typedef struct {
    const Config *config;
    SimdPath path;
    bool fast; /* columns are estimated, without their catchments */
    Program programs[STAGE_COUNT];
    int *field_of; /* by node: the field that a stage leaves it in, or FIELD_NONE */
    int field_count;
    bool biomes_need_slope, reads_sea_distance;
    Noise3 overhang_noise;
} FieldPrograms;

bool fields_init(FieldPrograms *fields, const Config *config, SimdPath path, Error *error);
bool fields_init_fast(FieldPrograms *fields, const Config *config, SimdPath path, Error *error);
void fields_free(FieldPrograms *fields);

/* Compiles a program that leaves any node in FIELD_LAYER, given the terrain inputs. If `raw`, which
 * is not for an exact node, a value that overflows is not made 0. */
bool fields_compile_layer(const FieldPrograms *fields, NodeId node, bool raw, Program *program,
                          Error *error);

#endif
