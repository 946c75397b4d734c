#include "gen/engine/hydrology/valleys.h"

#include <string.h>

static const float STREAM_NODES = 3; /* that must drain through a node for it to cut a valley */
static const float RADIUS_MIN = 17;  /* blocks from a stream to the top of its valley's side */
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

/* Fills `list`, from the mouths upwards, so that small valleys inside large ones can be skipped.
 * Without a branch, since which nodes are streams cannot be predicted. */
static int list_streams(const Land *shared)
{
    const Land land = *shared;
    int count = 0;

    for (int i = land.order_count - 1; i >= 0; i--) {
        land.list[count] = land.order[i];
        count += land.flow[land.order[i]] >= STREAM_NODES;
    }
    return count;
}

static void cut_valleys(const Land *land, const float *ground, float *samples)
{
    const ValleyKernels *kernels = SIMD_PICK(valley_kernels, land->survey->path);
    const Erosion *erosion = &land->survey->config->erosion;
    const float run_per_depth = erosion->enabled ? 1 / (float)erosion->talus : 1;

    for (int i = 0, count = list_streams(land); i < count; i++) {
        int node = land->list[i];
        float depth = depth_at(land, node);

        if (depth < DEPTH_MIN) {
            continue;
        }

        int next = land_next(land, node);
        float radius = min_float(min_float(RADIUS_MIN + depth * run_per_depth, VALLEY_RADIUS_MAX),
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
    return max_float(land->surface[node] - land_ground(land, node), 0);
}

/* `spare` holds the cuts, and after them first the ground and then the deposits. */
static float *after_cuts(const Land *land)
{
    _Static_assert(LAND_SPARE_FLOATS >= 2 * NODE_SAMPLES, "room for the cuts and the ground");
    return land->spare + (size_t)land->count * NODE_SAMPLES;
}

void valleys_cut(Land *land)
{
    float *ground = after_cuts(land);
    float *deposits = ground;

    memset(land->spare, 0, (size_t)land->count * NODE_SAMPLES * sizeof *land->spare);
    SIMD_PICK(valley_kernels, land->survey->path)->refine(land, land->base, ground);
    cut_valleys(land, ground, land->spare);
    memset(deposits, 0, (size_t)(land->count + land->width + 1) * sizeof *deposits);
    for (int i = 0; i < land->order_count; i++) {
        deposits[land->order[i]] = deposit_at(land, land->order[i]);
    }
}

bool valleys_draw_patch(const Land *land, int corner, NodePatch *patch)
{
    return SIMD_PICK(valley_kernels, land->survey->path)
        ->draw_patch(land, land->spare, after_cuts(land), corner, patch);
}
