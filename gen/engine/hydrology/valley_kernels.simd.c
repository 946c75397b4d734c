#include "gen/engine/hydrology/valleys.h"
#include "gen/engine/simd/vector.h"

static const float FLOOR_ROUNDING = 0.5F; /* samples; a sharper floor would show the grid */
static const float SHOULDER = 0.2F; /* the share of a side over which it eases into the land */

enum {
    LENGTH_MAX = 16 * NODE_SPACING, /* blocks; swaying and smoothing part two nodes by less */
    ROWS_MAX = (2 * VALLEY_RADIUS_MAX + LENGTH_MAX) / SAMPLE_SPACING,
};

/* Cuts a vector's width of samples from column `left`, in rows `top` to `bottom`. Two loops, since
 * the processor overlaps the rows of short ones better. */
VECTOR_INLINE void cut_strip(const ValleySegment *valley, int left, int top, int bottom,
                             const float *ground, float *samples, int width)
{
    const float inverse_length = 1 / (valley->dx * valley->dx + valley->dz * valley->dz + 1e-6F);
    const float inverse_radius = 1 / valley->radius;
    const float extent = valley->radius + FLOOR_ROUNDING;
    const Floats x = vec_from_ints(vec_lane_numbers() + left) - valley->x;
    Floats alongs[ROWS_MAX];
    Floats distances[ROWS_MAX];

    for (int j = top; j <= bottom; j++) {
        Floats z = vec_splat((float)j - valley->z);
        Floats along = vec_clamp((x * valley->dx + z * valley->dz) * inverse_length, 0, 1);
        Floats off_x = x - along * valley->dx;
        Floats off_z = z - along * valley->dz;

        alongs[j - top] = along;
        distances[j - top] =
            vec_sqrt(off_x * off_x + off_z * off_z + FLOOR_ROUNDING * FLOOR_ROUNDING);
    }
    for (int j = top; j <= bottom; j++) {
        int at = j * width + left;
        Floats along = alongs[j - top];
        Floats t = vec_max((extent - distances[j - top]) * inverse_radius, vec_splat(0));
        Floats toe = vec_min(t, vec_splat(SHOULDER));
        Floats share = (toe * toe * (0.5F / SHOULDER) + (t - toe)) * (1 / (1 - SHOULDER / 2));
        Floats above = vec_load(ground + at) - (valley->floor - along * valley->fall);
        Floats depth = vec_min(valley->depth + along * valley->deepening, above);

        vec_store(samples + at, vec_min(-share * depth, vec_load(samples + at)));
    }
}

/* Samples beyond the valley's extent do not change, so it does not matter which are left out. */
static void cut(const ValleySegment *from, const float *ground, float *samples, int width)
{
    const ValleySegment valley = *from;
    const float extent = valley.radius + FLOOR_ROUNDING;
    const float west = valley.x + min_float(valley.dx, 0);
    const float east = valley.x + max_float(valley.dx, 0);
    const float north = valley.z + min_float(valley.dz, 0);
    const float south = valley.z + max_float(valley.dz, 0);

    for (int left = (int)(west - extent) + 1; left <= (int)(east + extent); left += SIMD_LANES) {
        float gap =
            max_float(max_float(west - (float)(left + SIMD_LANES - 1), (float)left - east), 0);
        float reach = sqrtf(max_float(extent * extent - gap * gap, 0));

        cut_strip(&valley, left, (int)(north - reach) + 1, (int)(south + reach), ground, samples,
                  width);
    }
}

/* The two rows of samples that start in a row of `count` nodes. It reads a node further each way.
 */
VECTOR_INLINE void refine_row(const float *restrict near, int width, int count, float *restrict on,
                              float *restrict between)
{
    const float *far = near + width;

    for (int i = 0; i < count; i++) {
        on[2 * i] = near[i];
        on[2 * i + 1] = (near[i] + near[i + 1]) * 0.5F;
        between[2 * i] = (near[i] + far[i]) * 0.5F;
        between[2 * i + 1] = (near[i] + near[i + 1] + far[i] + far[i + 1]) * 0.25F;
    }
}

static void refine(const FlowGrid *grid, const float *nodes, float *samples)
{
    const int width = grid->width;

    for (int j = 0; j < grid->depth; j++) {
        float *on = samples + j * width * SAMPLES_PER_NODE_AREA;

        refine_row(nodes + j * width, width, width, on, on + width * SAMPLES_PER_NODE);
    }
}

static bool draw_tile(const FlowGrid *grid, const float *cuts, const float *deposits, int corner,
                      ErosionTile *tile)
{
    const int width = grid->width;
    int any = 0;

    for (int j = 0; j < NODES_PER_TILE; j++) {
        const int node = corner + j * width;
        float lake_distance[SAMPLES_PER_NODE][SAMPLES_PER_TILE];
        float deposit[SAMPLES_PER_NODE][SAMPLES_PER_TILE];

        refine_row(grid->lake_distance + node, width, NODES_PER_TILE, lake_distance[0],
                   lake_distance[1]);
        refine_row(deposits + node, width, NODES_PER_TILE, deposit[0], deposit[1]);
        for (int k = 0; k < SAMPLES_PER_NODE; k++) {
            const float *cut =
                cuts +
                ((node / width * SAMPLES_PER_NODE + k) * width + node % width) * SAMPLES_PER_NODE;
            int16_t *change = tile->change[j * SAMPLES_PER_NODE + k];

            for (int i = 0; i < SAMPLES_PER_TILE; i++) {
                float deepest = min_float(1 - lake_distance[k][i], 0) * CUT_PER_NODE;

                change[i] =
                    (int16_t)((max_float(cut[i], deepest) + deposit[k][i]) * (1 / CHANGE_UNIT));
                any |= change[i];
            }
        }
        for (int i = 0; i < NODES_PER_TILE; i++) {
            tile->lake[j][i] = grid->lake[node + i];
            any |= tile->lake[j][i];
        }
    }
    return any != 0;
}

const ValleyKernels SIMD_NAME(valley_kernels) = {cut, refine, draw_tile};
