/* Small geometry on the map's plane, with the same bits on every machine. */
#ifndef OROGEN_GEN_ENGINE_HYDROLOGY_PLANE_H
#define OROGEN_GEN_ENGINE_HYDROLOGY_PLANE_H

#include <math.h>
#include <stdbool.h>
#include <stdint.h>

#include "common/base/number.h"

typedef struct {
    float x, z;
} PlanePoint;

/* A box of columns; both ends belong to it. */
typedef struct {
    int32_t min_x, min_z, max_x, max_z;
} PointBounds;

static inline bool bounds_overlap(PointBounds a, PointBounds b)
{
    return (a.max_z >= b.min_z) & (a.min_z <= b.max_z) & (a.max_x >= b.min_x) &
           (a.min_x <= b.max_x);
}

static inline PointBounds bounds_union(PointBounds a, PointBounds b)
{
    return (PointBounds){min_int(a.min_x, b.min_x), min_int(a.min_z, b.min_z),
                         max_int(a.max_x, b.max_x), max_int(a.max_z, b.max_z)};
}

static inline PointBounds bounds_grown(PointBounds bounds, int margin)
{
    return (PointBounds){bounds.min_x - margin, bounds.min_z - margin, bounds.max_x + margin,
                         bounds.max_z + margin};
}

static inline int bounds_width(PointBounds bounds)
{
    return bounds.max_x - bounds.min_x + 1;
}

static inline int bounds_depth(PointBounds bounds)
{
    return bounds.max_z - bounds.min_z + 1;
}

static inline float plane_length(PlanePoint vector)
{
    return sqrtf(vector.x * vector.x + vector.z * vector.z);
}

/* A zero vector stays zero. */
static inline PlanePoint plane_normalised(PlanePoint vector)
{
    const float scale = 1 / (plane_length(vector) + 1e-6F);

    return (PlanePoint){vector.x * scale, vector.z * scale};
}

/* Approximates -sin(2 pi turns) with two parabolas. */
static inline float parabolic_sine(float turns)
{
    float t = 2 * (turns - floorf(turns)) - 1;

    return 4 * t * (1 - fabsf(t));
}

/* The Catmull-Rom weights of four evenly spaced values, at `t` of the way from the second to the
 * third. */
static inline void cubic_weights(float t, float weights[4])
{
    weights[0] = ((2 - t) * t - 1) * t * 0.5F;
    weights[1] = ((3 * t - 5) * t * t + 2) * 0.5F;
    weights[2] = ((4 - 3 * t) * t + 1) * t * 0.5F;
    weights[3] = (t - 1) * t * t * 0.5F;
}

#endif
