#include "view/sim/ground.h"

#include <math.h>
#include <stdlib.h>

#define MEAN_STEP 0.5 /* how far the top of the blocks is above the smooth height, on average */

enum {
    PATCH_SIDE = 32,
    PATCH_SAMPLES = PATCH_SIDE + 1, /* along a side: neighbours share an edge */
    CACHE_SIDE = 8, /* patches, enough for all the animals in sight; positions wrap */
};

typedef struct {
    bool filled;
    int32_t x, z;
    float height[PATCH_SAMPLES * PATCH_SAMPLES];
    int16_t water[PATCH_SAMPLES * PATCH_SAMPLES];
} GroundPatch;

struct GroundSampler {
    const Generator *gen;
    Scratch *scratch;
    GroundPatch patches[CACHE_SIDE][CACHE_SIDE];
};

GroundSampler *ground_create(const Generator *gen, Error *error)
{
    GroundSampler *ground = calloc(1, sizeof *ground);

    if (!ground) {
        (void)error_no_memory(error);
        return NULL;
    }
    ground->gen = gen;
    ground->scratch = scratch_create(gen, error);
    if (!ground->scratch) {
        free(ground);
        return NULL;
    }
    return ground;
}

void ground_destroy(GroundSampler *ground)
{
    if (ground) {
        scratch_destroy(ground->scratch);
        free(ground);
    }
}

static const GroundPatch *patch_of(GroundSampler *ground, int32_t x, int32_t z)
{
    Grid grid = {x & -PATCH_SIDE, z & -PATCH_SIDE, 1, PATCH_SAMPLES, PATCH_SAMPLES};
    GroundPatch *patch = &ground->patches[floor_mod(grid.z / PATCH_SIDE, CACHE_SIDE)]
                                         [floor_mod(grid.x / PATCH_SIDE, CACHE_SIDE)];
    Error ignored;

    if (!patch->filled || patch->x != grid.x || patch->z != grid.z) {
        patch->x = grid.x;
        patch->z = grid.z;
        patch->filled = generator_sample(
            ground->gen, grid, ground->scratch,
            &(Samples){.smooth_height = patch->height, .water = patch->water}, &ignored);
    }
    return patch->filled ? patch : NULL;
}

/* Samples stand in the middle of their columns. */
static double in_samples(double coordinate)
{
    return fmin(fmax(coordinate - 0.5, -WORLD_LIMIT), WORLD_LIMIT - 1);
}

GroundLevels ground_at(GroundSampler *ground, double x, double z)
{
    x = in_samples(x);
    z = in_samples(z);

    int32_t west = (int32_t)floor(x);
    int32_t north = (int32_t)floor(z);
    const GroundPatch *patch = patch_of(ground, west, north);

    if (!patch) {
        return (GroundLevels){0};
    }
    int at = (north - patch->z) * PATCH_SAMPLES + west - patch->x;
    const float *row = patch->height + at;
    const float *next = row + PATCH_SAMPLES;
    double near = row[0] + (row[1] - row[0]) * (x - west);
    double far = next[0] + (next[1] - next[0]) * (x - west);
    int water = patch->water[at + (z - north >= 0.5) * PATCH_SAMPLES + (x - west >= 0.5)];

    return (GroundLevels){.land = near + (far - near) * (z - north) + MEAN_STEP,
                          .water = water == NO_WATER ? 0 : water + 1};
}

bool ground_surface_y(GroundSampler *ground, double x, double z, double *y, Error *error)
{
    Grid column = {(int32_t)floor(x), (int32_t)floor(z), 1, 1, 1};
    int16_t height = 0;
    int16_t water = NO_WATER;
    bool sampled = generator_sample(ground->gen, column, ground->scratch,
                                    &(Samples){.height = &height, .water = &water}, error);

    *y = max_int(height, water) + 1;
    return sampled;
}

bool ground_biome(GroundSampler *ground, int32_t x, int32_t z, BiomeId *out)
{
    Error ignored;

    return generator_sample(ground->gen, (Grid){x, z, 1, 1, 1}, ground->scratch,
                            &(Samples){.biome = out}, &ignored);
}
