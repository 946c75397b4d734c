/* The trunk valleys, great lakes and trunk rivers that shape some area, and what they do to it. */
#ifndef OROGEN_GEN_ENGINE_HYDROLOGY_TRUNK_FEATURES_H
#define OROGEN_GEN_ENGINE_HYDROLOGY_TRUNK_FEATURES_H

#include <stdlib.h>

#include "gen/engine/hydrology/inputs.h"
#include "gen/engine/hydrology/reach.h"

/* Noise moves a valley's side by up to a share of its distance from the centre, which gives it
 * spurs. Distance counts up to so many nodes. */
#define SPUR_SHARE 0.35F
#define SPUR_NODES 0.9F

/* Starts zeroed. Each list has the same order whatever the area, and a piece does nothing beyond
 * its bounds, so a column gets the same bits from every area that holds it. */
typedef struct {
    const DrainageInputs *inputs;
    /* `radius` is half the width of the flood plain, `valley` the width of a side, and `surface`
     * the height of the floor. */
    ReachList valleys;
    /* Discs. Ground below `level` is flooded within `radius`, and a rim that holds the water in
     * slopes away over `valley` blocks more. */
    ReachList lakes;
} TrunkFeatures;

static inline void trunk_features_free(TrunkFeatures *trunk)
{
    free(trunk->valleys.items);
    free(trunk->lakes.items);
}

enum {
    TRUNK_RUN_MAX = 64 /* points per call */
};

/* Columns, to be changed in place. The arrays have room for one vector more than the points. */
typedef struct {
    Points points;
    float *height, *wetness, *flow_x, *flow_z;
    int32_t *level, *kind;
} WaterColumns;

/* Each takes at most TRUNK_RUN_MAX columns, which should lie close together. */
typedef struct {
    /* Blends `height` towards the valleys' floors. */
    void (*carve_valleys)(const TrunkFeatures *trunk, Points points, float *height);
    /* Raises the lakes' rims, and sets `level`, `kind` and `wetness` inside them. */
    void (*fill_lakes)(const TrunkFeatures *trunk, const WaterColumns *columns);
} TrunkKernels;

SIMD_DECLARE(TrunkKernels, trunk_kernels);

#endif
