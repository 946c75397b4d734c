/* Distances from columns to a reach, for *.simd.c files. */
#ifndef OROGEN_GEN_ENGINE_HYDROLOGY_REACH_VECTOR_H
#define OROGEN_GEN_ENGINE_HYDROLOGY_REACH_VECTOR_H

#include "gen/engine/hydrology/reach.h"
#include "gen/engine/noise/noise.h"
#include "gen/engine/simd/vector.h"

typedef struct {
    Floats along;   /* the nearest point of the line, from 0 at its start to 1 at its end */
    Floats squared; /* the squared distance from there */
} ReachOffset;

/* For one vector of points, from the one at index `first`. */
VECTOR_INLINE ReachOffset reach_offset(const Reach *reach, Points points, int first)
{
    const float inverse_length = 1 / (reach->dx * reach->dx + reach->dz * reach->dz + 1e-6F);
    const Bits local_x = (Bits)vec_load_ints(points.x + first) - (uint32_t)reach->origin_x;
    const Bits local_z = (Bits)vec_load_ints(points.z + first) - (uint32_t)reach->origin_z;
    const Floats x = vec_from_ints((Ints)local_x) - reach->x;
    const Floats z = vec_from_ints((Ints)local_z) - reach->z;
    const Floats along = vec_clamp((x * reach->dx + z * reach->dz) * inverse_length, 0, 1);
    const Floats off_x = x - along * reach->dx;
    const Floats off_z = z - along * reach->dz;

    return (ReachOffset){along, off_x * off_x + off_z * off_z};
}

VECTOR_INLINE void vec_add_to(float *sum, Floats value)
{
    vec_store(sum, vec_load(sum) + value);
}

/* There must be at least one point. */
VECTOR_INLINE PointBounds point_bounds(Points points)
{
    PointBounds bounds = {points.x[0], points.z[0], points.x[0], points.z[0]};

    for (int i = 0; i < points.count; i++) {
        bounds.min_x = min_int(bounds.min_x, points.x[i]);
        bounds.min_z = min_int(bounds.min_z, points.z[i]);
        bounds.max_x = max_int(bounds.max_x, points.x[i]);
        bounds.max_z = max_int(bounds.max_z, points.z[i]);
    }
    return bounds;
}

#endif
