#include "gen/engine/hydrology/valleys.h"

#include <string.h>

static const float STREAM_NODES = 3; /* that must drain through a node for it to cut a valley */
static const float RADIUS_MIN = 17;  /* blocks from a stream to the top of its valley's side */
static const float DEPTH_MIN = 0.3F; /* blocks */
static const float OVERLAP_MAX =
    32; /* blocks that a valley's side may reach into another catchment */
/* The least number of blocks per node of `border_distance`, which is a chamfer distance. */
static const float MARGIN_BLOCKS = 0.9F * NODE_SPACING;
static const float LAKE_DIG = 1.2F; /* blocks, so that lakes are not all shallows */

static float depth_at(const FlowGrid *grid, int node)
{
    return grid->kind[node] >= NODE_DRAINED
               ? max_float(node_ground(grid, node) - grid->surface[node], 0)
               : 0;
}

/* Fills `list`, from the mouths upwards, so that small valleys inside large ones can be skipped.
 * Without a branch, since which nodes are streams cannot be predicted. */
static int list_streams(const FlowGrid *shared)
{
    const FlowGrid grid = *shared;
    int count = 0;

    for (int i = grid.order_count - 1; i >= 0; i--) {
        grid.list[count] = grid.order[i];
        count += grid.accumulation[grid.order[i]] >= STREAM_NODES;
    }
    return count;
}

static void cut_valleys(const FlowGrid *grid, const float *ground, float *samples)
{
    const ValleyKernels *kernels = SIMD_PICK(valley_kernels, grid->setup->inputs->path);
    const Erosion *erosion = &grid->setup->inputs->config->erosion;
    const float run_per_depth = erosion->enabled ? 1 / (float)erosion->talus : 1;

    for (int i = 0, count = list_streams(grid); i < count; i++) {
        int node = grid->list[i];
        float depth = depth_at(grid, node);

        if (depth < DEPTH_MIN) {
            continue;
        }

        int next = node_downstream(grid, node);
        float radius = min_float(min_float(RADIUS_MIN + depth * run_per_depth, VALLEY_RADIUS_MAX),
                                 (grid->border_distance[node] - 1) * MARGIN_BLOCKS + OVERLAP_MAX);
        ValleySegment valley = {
            .x = grid->position[0][node] / SAMPLE_SPACING,
            .z = grid->position[1][node] / SAMPLE_SPACING,
            .dx = (grid->position[0][next] - grid->position[0][node]) / SAMPLE_SPACING,
            .dz = (grid->position[1][next] - grid->position[1][node]) / SAMPLE_SPACING,
            .depth = depth,
            .floor = grid->surface[node],
            .fall = grid->surface[node] - grid->surface[next],
            .deepening = depth_at(grid, next) - depth,
            .radius = radius / SAMPLE_SPACING};
        int width = grid->width * SAMPLES_PER_NODE;

        if (samples[(int)(valley.z + 0.5F) * width + (int)(valley.x + 0.5F)] > DEPTH_MIN - depth) {
            kernels->cut(&valley, ground, samples, width);
        }
    }
}

/* Silt raises the ground, and lakes deepen it. */
static float deposit_at(const FlowGrid *grid, int node)
{
    if (grid->lake[node]) {
        return -clamp_float((float)grid->lake[node] - grid->base[node], 0, LAKE_DIG);
    }
    return max_float(grid->surface[node] - node_ground(grid, node), 0);
}

/* `spare` holds the cuts, and after them first the ground and then the deposits. */
static float *after_cuts(const FlowGrid *grid)
{
    _Static_assert(SPARE_FLOATS_PER_NODE >= 2 * SAMPLES_PER_NODE_AREA,
                   "room for the cuts and the ground");
    return grid->spare + (size_t)grid->count * SAMPLES_PER_NODE_AREA;
}

void valleys_cut(FlowGrid *grid)
{
    float *ground = after_cuts(grid);
    float *deposits = ground;

    memset(grid->spare, 0, (size_t)grid->count * SAMPLES_PER_NODE_AREA * sizeof *grid->spare);
    SIMD_PICK(valley_kernels, grid->setup->inputs->path)->refine(grid, grid->base, ground);
    cut_valleys(grid, ground, grid->spare);
    memset(deposits, 0, (size_t)(grid->count + grid->width + 1) * sizeof *deposits);
    for (int i = 0; i < grid->order_count; i++) {
        deposits[grid->order[i]] = deposit_at(grid, grid->order[i]);
    }
}

bool valleys_draw_tile(const FlowGrid *grid, int corner, ErosionTile *tile)
{
    return SIMD_PICK(valley_kernels, grid->setup->inputs->path)
        ->draw_tile(grid, grid->spare, after_cuts(grid), corner, tile);
}
