#include "gen/drainage/valleys.h"

#include <stdlib.h>

static const float STREAM_NODES = 3; /* that must drain through a node for it to cut a valley */
static const float RADIUS_MIN = 17;  /* blocks from a stream to the top of its valley's side */
static const float RADIUS_MAX = 160;
static const float DEPTH_MIN = 0.3F; /* blocks */
static const float SPILL = 32;       /* blocks that a valley's side may reach into another cell */
/* At least so many blocks lie in each node of a margin, which is measured along eight ways. */
static const float MARGIN_BLOCKS = 0.9F * NODE_SPACING;
static const float LAKE_DIG = 1.2F; /* blocks, so that lakes are not all shallows */

static float depth_at(const Land *land, int node)
{
    return land->kind[node] >= LAND_DRAINED
               ? max_float(land_ground(land, node) - land->surface[node], 0)
               : 0;
}

static void cut_valleys(const Land *land, const float *ground, float *samples)
{
    const ValleyKernels *kernels = SIMD_PICK(valley_kernels, land->survey->path);
    const Erosion *erosion = &land->survey->config->erosion;
    const float run_per_depth = erosion->enabled ? 1 / (float)erosion->talus : 1;

    /* From the mouths upwards, so that small valleys inside large ones can be skipped. */
    for (int i = land->order_count - 1; i >= 0; i--) {
        int node = land->order[i];
        float depth = depth_at(land, node);

        if (depth < DEPTH_MIN || land->flow[node] < STREAM_NODES) {
            continue;
        }

        int next = land_next(land, node);
        float radius = min_float(min_float(RADIUS_MIN + depth * run_per_depth, RADIUS_MAX),
                                 (land->margin[node] - 1) * MARGIN_BLOCKS + SPILL);
        Valley valley = {.x = land->at[0][node] / DETAIL_SPACING,
                         .z = land->at[1][node] / DETAIL_SPACING,
                         .dx = (land->at[0][next] - land->at[0][node]) / DETAIL_SPACING,
                         .dz = (land->at[1][next] - land->at[1][node]) / DETAIL_SPACING,
                         .depth = depth,
                         .floor = land->surface[node],
                         .fall = land->surface[node] - land->surface[next],
                         .deepening = depth_at(land, next) - depth,
                         .radius = radius / DETAIL_SPACING};
        int width = land->width * NODE_DETAILS;

        if (samples[(int)(valley.z + 0.5F) * width + (int)(valley.x + 0.5F)] > DEPTH_MIN - depth) {
            kernels->cut(&valley, ground, samples, width);
        }
    }
}

/* Silt raises the ground, and lakes deepen it. */
static float deposit_at(const Land *land, int node)
{
    if (land->lake[node]) {
        return -clamp_float((float)land->lake[node] - land->base[node], 0, LAKE_DIG);
    }
    return land->kind[node] >= LAND_DRAINED
               ? max_float(land->surface[node] - land_ground(land, node), 0)
               : 0;
}

/* Spreads a value by node over the samples, in straight lines. */
static void refine(const Land *land, const float *nodes, float *samples)
{
    const int width = land->width;

    for (int j = 0; j < land->depth - 1; j++) {
        const float *near = nodes + j * width;
        const float *far = near + width;
        float *on = samples + j * width * NODE_DETAILS * NODE_DETAILS;
        float *between = on + width * NODE_DETAILS;

        for (int i = 0; i < width - 1; i++) {
            on[2 * i] = near[i];
            on[2 * i + 1] = (near[i] + near[i + 1]) * 0.5F;
            between[2 * i] = (near[i] + far[i]) * 0.5F;
            between[2 * i + 1] = (near[i] + near[i + 1] + far[i] + far[i + 1]) * 0.25F;
        }
    }
}

static void draw(const Land *land, float *samples, float *refined, size_t count)
{
    refine(land, land->base, refined);
    cut_valleys(land, refined, samples);
    refine(land, land->shore, refined);
    for (size_t i = 0; i < count; i++) {
        samples[i] = max_float(samples[i], min_float(1 - refined[i], 0) * LAND_CUT_PER_NODE);
    }
    for (int node = 0; node < land->count; node++) {
        land->spare[node] = deposit_at(land, node);
    }
    refine(land, land->spare, refined);
    for (size_t i = 0; i < count; i++) {
        samples[i] += refined[i];
    }
}

float *valleys_draw(const Land *land)
{
    size_t count = (size_t)land->count * NODE_DETAILS * NODE_DETAILS;
    float *samples = calloc(2 * (count + SIMD_LANES_MAX), sizeof *samples);

    if (samples) {
        draw(land, samples, samples + count + SIMD_LANES_MAX, count);
    }
    return samples;
}
