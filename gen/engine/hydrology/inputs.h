/* The fields of a config that drainage is computed from, sampled at any columns. */
#ifndef OROGEN_GEN_ENGINE_HYDROLOGY_INPUTS_H
#define OROGEN_GEN_ENGINE_HYDROLOGY_INPUTS_H

#include "gen/engine/config/config.h"
#include "gen/engine/expr/program.h"

typedef enum {
    INPUT_HEIGHT,
    INPUT_RAIN,
    INPUT_ERODIBILITY, /* how fast the rock erodes */
    INPUT_COUNT,
} DrainageInput;

typedef struct {
    const Config *config;
    uint64_t seed;
    SimdPath path;
    Program program;
    Program height_program;    /* computes nothing else */
    int field_of[INPUT_COUNT]; /* FIELD_NONE where the config has none */
    bool reads_sea_distance;
    float basin_spacing;  /* blocks between the nodes of a basin; 0 without basins */
    Noise spurs;          /* roughens the sides of trunk valleys and the rims of great lakes */
    Noise border_warp[2]; /* bends the borders between catchments */
    Noise flow_bias[2];   /* a direction that water favours, so that valleys wind and join */
    Noise lake_noise;     /* high where depressions keep their water */
} DrainageInputs;

/* Rivers end in water at least this many blocks deep; they cut channels through shallows. */
#define SEA_DEPTH_MIN 2.5F

bool drainage_inputs_init(DrainageInputs *inputs, const Config *config, SimdPath path,
                          Error *error);
void drainage_inputs_free(DrainageInputs *inputs);

/* A grid of columns, and the arrays that their values go to, row by row. */
typedef struct {
    int32_t x, z, step;
    int width, depth;
    float *out[INPUT_COUNT]; /* NULL where not wanted; untouched if the config has none */
    const bool *wanted; /* by block of INPUT_BLOCK squared columns, row by row; or NULL for all */
    /* Needed unless only the height is wanted. Fails when out of memory. */
    bool (*sample_sea_distance)(const void *sea, Points points, float *out);
    const void *sea;
} InputGrid;

enum {
    INPUT_BLOCK = 8
}; /* a grid's width and depth are multiples of this */

/* Fails when out of memory. */
bool drainage_inputs_sample(const DrainageInputs *inputs, const InputGrid *grid);

#endif
