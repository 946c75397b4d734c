/* Hides the grid: warps the positions of the nodes by a noise, then smooths every stream. */
#include "gen/engine/hydrology/flow_grid.h"

enum {
    SMOOTHING_PASSES = 2
};

static const float WARP_MAX = 18; /* blocks that a course may be moved */

/* Sets `list` to the node that brings each the most water, or to itself. */
static void find_main_streams(FlowGrid *grid)
{
    for (int node = 0; node < grid->count; node++) {
        grid->list[node] = node;
    }
    for (int i = 0; i < grid->order_count; i++) {
        int node = grid->order[i];
        int next = node_downstream(grid, node);

        if (grid->list[next] == next ||
            grid->accumulation[node] > grid->accumulation[grid->list[next]]) {
            grid->list[next] = next == node ? grid->list[next] : node;
        }
    }
}

static void smooth(FlowGrid *grid, float *at)
{
    for (int i = 0; i < grid->order_count; i++) {
        int node = grid->order[i];

        grid->spare[i] = grid->flow_dir[node] == D8_NONE
                             ? at[node]
                             : (at[grid->list[node]] + at[node_downstream(grid, node)]) * 0.25F +
                                   at[node] * 0.5F;
    }
    for (int i = 0; i < grid->order_count; i++) {
        at[grid->order[i]] = grid->spare[i];
    }
}

void flow_grid_smooth_streams(FlowGrid *grid)
{
    for (int j = 0, node = 0; j < grid->depth; j++) {
        for (int i = 0; i < grid->width; i++, node++) {
            float warp = grid->flow_dir[node] == D8_NONE
                             ? 0
                             : WARP_MAX * min_float(grid->lake_distance[node] * 0.25F, 1);

            if (grid->outlet[node]) {
                continue;
            }
            grid->position[0][node] = (float)(i * NODE_SPACING) + grid->flow_bias[1][node] * warp;
            grid->position[1][node] = (float)(j * NODE_SPACING) - grid->flow_bias[0][node] * warp;
        }
    }
    find_main_streams(grid);
    for (int pass = 0; pass < SMOOTHING_PASSES; pass++) {
        smooth(grid, grid->position[0]);
        smooth(grid, grid->position[1]);
    }
}
