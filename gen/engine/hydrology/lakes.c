/* Hybrid breaching and filling of depressions. Water may rise by a limited height in each, and the
 * rim is cut down to that level. What lies below it becomes a lake, or silts up into a plain. */
#include <math.h>

#include "gen/engine/hydrology/flow_grid.h"

static const float SILT_DEPTH = 1;         /* blocks that any depression may fill by */
static const float ENDORHEIC_DEPTH = 2;    /* blocks more, in a depression with no outlet */
static const float LAKE_MARGIN = 5;        /* nodes from the border that stay dry */
static const float RISE_PER_MARGIN = 1.5F; /* blocks that water may rise per node further in */
static const float LAKE_DEPTH_MIN = 1.5F;
static const float FLOODED = 0.2F; /* blocks under the surface */
static const float INFLOW_MIN = 3; /* times a lake's area; with less rain it is a dry pan */

enum {
    LAKE_NODES_MIN = 14
};

/* Water may stop on a slope, at the edge of the fringe. Filling that would leave a mound, which is
 * not needed where trunk rivers drain the land. */
static bool is_false_pit(const FlowGrid *grid, int node)
{
    bool lower = false;

    for (int dir = 0; dir < D8_COUNT && grid->setup->trunk && grid->flow_dir[node] == D8_NONE;
         dir++) {
        lower |= grid->base[node + grid->step[dir]] < grid->base[node];
    }
    return lower;
}

/* Sets `surface` to the highest that water may stand over each node. */
static void set_limits(FlowGrid *grid)
{
    const float depth = grid->setup->lake_depth;
    float *endorheic_level = grid->accumulation;
    float *outlet_level = grid->spare + grid->count; /* no ground may stay below its outlet */

    for (int i = grid->order_count - 1; i >= 0; i--) {
        int node = grid->order[i];
        float ground = node_ground(grid, node);
        int next = node_downstream(grid, node);
        float rise = 0;

        endorheic_level[node] = grid->flow_dir[node] == D8_NONE ? ground + depth + ENDORHEIC_DEPTH
                                                                : endorheic_level[next];
        if (next == node || grid->kind[next] == NODE_SEA) {
            outlet_level[node] = grid->outlet[next] ? grid->base[next] : 0;
        } else {
            outlet_level[node] = outlet_level[next];
        }
        if (grid->kind[node] == NODE_DRAINED && grid->base[node] >= grid->sea_level &&
            !is_false_pit(grid, node)) {
            rise = max_float(
                max_float(clamp_float(grid->lake_noise[node] * 5 + 0.3F, 0, 1) * depth, SILT_DEPTH),
                endorheic_level[node] - ground);
            rise = min_float(rise, max_float(grid->border_distance[node] - LAKE_MARGIN, 0) *
                                       RISE_PER_MARGIN);
        }
        grid->surface[node] = max_float(ground + rise, outlet_level[node]);
    }
}

static void breach_and_fill(FlowGrid *grid)
{
    float *surface = grid->surface;

    for (int i = 0; i < grid->order_count; i++) {
        int next = node_downstream(grid, grid->order[i]);

        surface[next] = min_float(surface[next], surface[grid->order[i]]);
    }
    for (int i = grid->order_count - 1; i >= 0; i--) {
        int node = grid->order[i];

        if (grid->flow_dir[node] != D8_NONE) {
            surface[node] = max_float(min_float(surface[node], node_ground(grid, node)),
                                      surface[node_downstream(grid, node)] + DROP_MIN);
        }
    }
}

static bool is_flooded(const FlowGrid *grid, int node)
{
    return grid->kind[node] == NODE_DRAINED &&
           grid->surface[node] > node_ground(grid, node) + FLOODED;
}

typedef struct {
    int size;
    float level, bottom, inflow;
    bool endorheic;
} Depression;

/* Lists the flooded nodes that are joined to `start` at its level, and marks them seen. */
static Depression find_depression(FlowGrid *grid, int start, int32_t *nodes)
{
    Depression depression = {.size = 1, .level = INFINITY, .bottom = INFINITY};
    float *seen = grid->spare;

    nodes[0] = start;
    seen[start] = -1;
    for (int i = 0; i < depression.size; i++) {
        int node = nodes[i];

        depression.level = min_float(depression.level, floorf(grid->surface[node]));
        depression.bottom = min_float(depression.bottom, grid->base[node]);
        depression.inflow = max_float(depression.inflow, grid->accumulation[node]);
        depression.endorheic = depression.endorheic || grid->flow_dir[node] == D8_NONE;
        for (int dir = 0; dir < D8_COUNT; dir++) {
            int other = node + grid->step[dir];

            if (is_flooded(grid, other) && seen[other] >= 0 &&
                fabsf(grid->surface[other] - grid->surface[node]) < FLOODED) {
                seen[other] = -1;
                nodes[depression.size++] = other;
            }
        }
    }
    return depression;
}

static bool is_lake(const FlowGrid *grid, Depression depression)
{
    if (depression.level <= grid->sea_level) {
        return false;
    }
    if (depression.endorheic && depression.inflow >= grid->setup->spring_nodes &&
        depression.inflow > 0) {
        return true;
    }
    return depression.size >= LAKE_NODES_MIN &&
           depression.level - depression.bottom >= LAKE_DEPTH_MIN &&
           depression.inflow >= INFLOW_MIN * (float)depression.size;
}

void flow_grid_fill_depressions(FlowGrid *grid)
{
    for (int node = 0; node < grid->count; node++) {
        grid->surface[node] = node_ground(grid, node);
        grid->lake_distance[node] = (float)grid->count;
        grid->spare[node] = 0;
    }
    set_limits(grid);
    breach_and_fill(grid);
    flow_grid_accumulate(grid, grid->rain);
    for (int i = 0; i < grid->order_count; i++) {
        if (!is_flooded(grid, grid->order[i]) || grid->spare[grid->order[i]] < 0) {
            continue;
        }

        Depression depression = find_depression(grid, grid->order[i], grid->list);

        for (int k = 0; k < depression.size && is_lake(grid, depression); k++) {
            grid->lake[grid->list[k]] = (int16_t)depression.level;
            grid->lake_distance[grid->list[k]] = 0;
        }
    }
    flow_grid_distance_transform(grid, grid->lake_distance);
}
