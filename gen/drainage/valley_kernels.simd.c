#include "gen/drainage/valleys.h"
#include "gen/simd/vector.h"

static const float FLOOR_ROUNDING = 0.5F; /* samples; a sharper floor would show the grid */
static const float SHOULDER = 0.2F; /* the share of a side over which it eases into the land */

static void cut(const Valley *from, const float *ground, float *samples, int width)
{
    const Valley valley = *from;
    const float inverse_length = 1 / (valley.dx * valley.dx + valley.dz * valley.dz + 1e-6F);
    const float inverse_radius = 1 / valley.radius;
    const float extent = valley.radius + FLOOR_ROUNDING;
    const int left = (int)(valley.x + min_float(valley.dx, 0) - extent) + 1;
    const int right = (int)(valley.x + max_float(valley.dx, 0) + extent);
    const int top = (int)(valley.z + min_float(valley.dz, 0) - extent) + 1;
    const int bottom = (int)(valley.z + max_float(valley.dz, 0) + extent);

    for (int j = top; j <= bottom; j++) {
        const float z = (float)j - valley.z;

        for (int i = left; i <= right; i += SIMD_LANES) {
            float *at = samples + j * width + i;
            Floats x = vec_from_ints(vec_lane_numbers() + i) - valley.x;
            Floats along = vec_clamp((x * valley.dx + z * valley.dz) * inverse_length, 0, 1);
            Floats off_x = x - along * valley.dx;
            Floats off_z = z - along * valley.dz;
            Floats distance =
                vec_sqrt(off_x * off_x + off_z * off_z + FLOOR_ROUNDING * FLOOR_ROUNDING);
            Floats t = vec_max((extent - distance) * inverse_radius, vec_splat(0));
            Floats toe = vec_min(t, vec_splat(SHOULDER));
            Floats share = (toe * toe * (0.5F / SHOULDER) + (t - toe)) * (1 / (1 - SHOULDER / 2));
            Floats above = vec_load(ground + j * width + i) - (valley.floor - along * valley.fall);
            Floats depth = vec_min(valley.depth + along * valley.deepening, above);
            Floats lowered = vec_min(-share * depth, vec_load(at));

            vec_store(at, vec_select(vec_lane_numbers() + i <= right, lowered, vec_load(at)));
        }
    }
}

const ValleyKernels SIMD_NAME(valley_kernels) = {cut};
