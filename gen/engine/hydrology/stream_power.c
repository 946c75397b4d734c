/* Stream-power erosion (Braun and Willett's implicit scheme): each node is lowered towards the one
 * that it drains to, faster where more land drains through it. Between steps, valleys widen and
 * flow directions are updated, so deep valleys capture their neighbours and branch. Ridges barely
 * move, so a catchment's border, which is a ridge, leaves no mark. */
#include "gen/engine/hydrology/erode_kernels.h"

enum {
    STEPS = 6
};

static const float GRADE = 0.13F; /* blocks per node; a river this gentle cuts no deeper */
static const float BORDER_CUT =
    18; /* blocks that the nodes at a catchment's border may be lowered */

/* Kahn's topological sort: adds up the counters, and puts each node in `order` after all that drain
 * to it. */
static void sort_and_count(const FlowGrid *shared, int listed)
{
    const FlowGrid grid = *shared;
    int32_t *counters = grid.list;

    for (int i = 0; i < listed; i++) {
        int node = grid.order[i];
        int next = node_downstream(&grid, node);

        /* Branch-free, because the counter cannot be predicted. `order` has room for the extra
         * write, since the outermost nodes are never in it. */
        if (next != node) {
            int32_t counter = counters[next] + counters[node] - 1;

            counters[next] = counter;
            grid.order[listed] = next;
            listed += (counter & COUNTER_WAITING) == 0;
        }
    }
}

/* Implicit, from the mouths upwards, so that any rate is stable. */
static void incise(const FlowGrid *shared, const float *kept, const float *lowest)
{
    const FlowGrid grid = *shared;

    for (int i = grid.order_count - 1; i >= 0; i--) {
        int node = grid.order[i];

        if (grid.flow_dir[node] == D8_NONE) {
            continue;
        }

        float below = grid.surface[node_downstream(&grid, node)];
        float rise = grid.surface[node] - below;

        rise = max_float(max_float(rise * kept[node], min_float(rise, GRADE)), DROP_MIN);
        grid.surface[node] = max_float(below + rise, lowest[node]);
    }
}

void flow_grid_erode(FlowGrid *grid)
{
    const ErodeKernels *kernels = SIMD_PICK(erode_kernels, grid->setup->inputs->path);
    float *start = grid->spare;
    float *lowest = start + grid->count;
    float *scratch = lowest + grid->count;

    /* A lake's shore must not be undercut, nor another catchment's land by much. */
    for (int node = 0; node < grid->count; node++) {
        float deepest = min_float(grid->border_distance[node] * CUT_PER_NODE + BORDER_CUT,
                                  (grid->lake_distance[node] - 1) * CUT_PER_NODE);

        start[node] = grid->surface[node];
        lowest[node] = start[node] - max_float(deepest, 0);
    }
    for (int step = 0; step < STEPS; step++) {
        kernels->reroute(grid);
        sort_and_count(grid, kernels->start_counters(grid));
        kernels->widen(grid, start, scratch);
        kernels->stream_power(grid, scratch);
        incise(grid, scratch, lowest);
    }
}

void flow_grid_drain(FlowGrid *grid)
{
    flow_grid_route(grid);
    flow_grid_fill_depressions(grid);
    if (grid->setup->inputs->config->erosion.enabled) {
        flow_grid_erode(grid);
    } else {
        flow_grid_accumulate(grid, NULL);
    }
}
