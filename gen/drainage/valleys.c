#include "gen/drainage/valleys.h"

#include <stdlib.h>

static const float STREAM_NODES = 3; /* that must drain through a node for it to cut a valley */
static const float RADIUS_MIN = 17;  /* blocks from a stream to the top of its valley's side */
static const float RADIUS_MAX = 160;
static const float DEPTH_MIN = 0.25F; /* blocks */
static const float SPILL = 32;        /* blocks that a valley's side may reach into another cell */
/* At least so many blocks lie in each node of a margin, which is measured along eight ways. */
static const float MARGIN_BLOCKS = 0.9F * NODE_SPACING;
static const float LAKE_DIG = 1.2F; /* blocks, so that lakes are not all shallows */

static float depth_at(const Land *land, int node)
{
    return land->kind[node] >= LAND_DRAINED
               ? max_float(land_ground(land, node) - land->surface[node], 0)
               : 0;
}

static void cut_valleys(const Land *land, float *samples)
{
    const ValleyKernels *kernels = SIMD_PICK(valley_kernels, land->survey->path);
    const Erosion *erosion = &land->survey->config->erosion;
    const float run_per_depth = erosion->enabled ? 1 / (float)erosion->talus : 1;

    for (int node = 0; node < land->count; node++) {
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
                         .deepening = depth_at(land, next) - depth,
                         .radius = radius / DETAIL_SPACING};

        kernels->cut(&valley, samples, land->width * NODE_DETAILS);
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

/* The mean of the nodes nearest to sample i, j of a node's four. */
static float between(const float *at, int width, int i, int j)
{
    return (at[0] + at[i] + at[j * width] + at[j * width + i]) * 0.25F;
}

static void add_deposits(const Land *land, float *samples)
{
    const int width = land->width;

    for (int node = 0; node < land->count; node++) {
        land->spare[node] = deposit_at(land, node);
    }
    for (int z = 0; z < (land->depth - 1) * NODE_DETAILS; z++) {
        for (int x = 0; x < (width - 1) * NODE_DETAILS; x++) {
            int node = z / NODE_DETAILS * width + x / NODE_DETAILS;
            float *sample = &samples[z * width * NODE_DETAILS + x];
            float deepest = max_float(between(land->shore + node, width, x % 2, z % 2) - 1, 0) *
                            LAND_CUT_PER_NODE;

            *sample =
                max_float(*sample, -deepest) + between(land->spare + node, width, x % 2, z % 2);
        }
    }
}

float *valleys_draw(const Land *land)
{
    float *samples =
        calloc((size_t)land->count * NODE_DETAILS * NODE_DETAILS + SIMD_LANES_MAX, sizeof *samples);

    if (samples) {
        cut_valleys(land, samples);
        add_deposits(land, samples);
    }
    return samples;
}
