/* Priority-flood: sets flow directions by always spreading from the lowest node reached so far. The
 * flood enters a depression over its lowest pass, and then follows its valleys. */
#include "common/base/min_heap.h"
#include "common/base/random.h"
#include "gen/engine/hydrology/flow_grid.h"

static const float FRINGE_WIDTH = 10;     /* nodes */
static const float BORDER_COST_WIDTH = 5; /* nodes from the border that cost extra */
static const float BORDER_COST = 2;       /* blocks of height per node within that width */
static const float SILT_PER_NODE = 0.5F;  /* blocks per node from the border */
static const float HEIGHT_JITTER =
    0.25F; /* blocks of noise, so that no path over flat land is straight */

/* Queues a node with whether it is a pit that may keep its water. Ties go to the lower index. */
static void heap_push(MinHeap *heap, float height, int node, bool pit)
{
    min_heap_push(heap, height, (uint32_t)node << 1 | pit);
}

static float cost_of(const FlowGrid *grid, int node)
{
    float closeness = grid->kind[node] == NODE_FRINGE
                          ? 0
                          : max_float(BORDER_COST_WIDTH - grid->border_distance[node], 0);
    float jitter = random_unit(random_at(grid->setup->inputs->seed, node, grid->first_x));

    return grid->base[node] + closeness * BORDER_COST + jitter * HEIGHT_JITTER;
}

/* The direction of steepest descent on the config's own height. */
static int steepest_descent(const FlowGrid *grid, int node)
{
    int best = D8_NONE;
    float steepest = 0;

    for (int dir = 0; dir < D8_COUNT; dir++) {
        float slope = (grid->base[node] - grid->base[node + grid->step[dir]]) * d8_length(dir + 1);

        best = slope > steepest ? dir : best;
        steepest = max_float(slope, steepest);
    }
    return best;
}

static bool touches_land(const FlowGrid *grid, int node)
{
    bool touches = false;

    for (int dir = 0; dir < D8_COUNT; dir++) {
        touches |= grid->kind[node + grid->step[dir]] == NODE_UNREACHED;
    }
    return touches;
}

static void seed_node(FlowGrid *grid, MinHeap *heap, int node)
{
    if (grid->kind[node] == NODE_SEA) {
        if (touches_land(grid, node)) {
            heap_push(heap, grid->base[node], node, false);
        }
        return;
    }

    int dir = steepest_descent(grid, node);

    if (dir == D8_NONE) {
        heap_push(heap, cost_of(grid, node) + grid->setup->breach_max, node, true);
    } else if (grid->kind[node + grid->step[dir]] == NODE_OUTSIDE) {
        grid->kind[node] = NODE_FRINGE;
        heap_push(heap, cost_of(grid, node), node, false);
    }
}

/* Land that drains to an outlet is silted up to its level. Near the border that would show. */
static bool is_too_low(const FlowGrid *grid, int node, float outlet_level)
{
    return outlet_level - grid->base[node] > grid->border_distance[node] * SILT_PER_NODE;
}

/* Meanwhile, `surface` holds the level of the outlet that a node drains to, or 0. */
static void spread(FlowGrid *grid, MinHeap *heap, int node)
{
    const float outlet_level = grid->outlet[node] ? grid->base[node] : grid->surface[node];
    bool fringe = grid->kind[node] == NODE_FRINGE;

    for (int dir = 0; dir < D8_COUNT; dir++) {
        int other = node + grid->step[dir];

        if (grid->kind[other] != NODE_UNREACHED ||
            (outlet_level > grid->sea_level + 1 && is_too_low(grid, other, outlet_level)) ||
            (fringe && (grid->base[other] <= grid->base[node] ||
                        grid->border_distance[other] > FRINGE_WIDTH))) {
            continue;
        }
        grid->surface[other] = outlet_level;
        grid->kind[other] = fringe ? NODE_FRINGE : NODE_DRAINED;
        grid->flow_dir[other] = (uint8_t)((dir + D8_COUNT / 2) % D8_COUNT);
        heap_push(heap, cost_of(grid, other), other, false);
    }
}

static void flood(FlowGrid *grid, MinHeap *heap)
{
    while (heap->count > 0) {
        uint32_t entry = min_heap_pop(heap);
        int node = (int)(entry >> 1);

        if (entry & 1) {
            if (grid->kind[node] != NODE_UNREACHED) {
                continue;
            }
            grid->kind[node] = NODE_DRAINED;
        }
        if (grid->kind[node] != NODE_SEA) {
            grid->order[grid->order_count++] = node;
        }
        spread(grid, heap, node);
    }
}

void flow_grid_route(FlowGrid *grid)
{
    /* A node is pushed once as a pit at most, and once when it is reached. */
    _Static_assert(SPARE_FLOATS_PER_NODE * sizeof(float) >= 2 * sizeof(uint64_t),
                   "room for the heap");
    MinHeap heap = {(void *)grid->spare, 0};

    for (int node = 0; node < grid->count; node++) {
        grid->flow_dir[node] = D8_NONE;
        if (grid->kind[node] != NODE_OUTSIDE) {
            seed_node(grid, &heap, node);
        }
    }
    flood(grid, &heap);
    /* Land that only the fringe touches has no pit of its own to start from. */
    for (int node = 0; node < grid->count; node++) {
        if (grid->kind[node] == NODE_UNREACHED) {
            heap_push(&heap, cost_of(grid, node), node, true);
        }
    }
    flood(grid, &heap);
    for (int low = 0, high = grid->order_count - 1; low < high; low++, high--) {
        int32_t node = grid->order[low];

        grid->order[low] = grid->order[high];
        grid->order[high] = node;
    }
}

void flow_grid_accumulate(FlowGrid *grid, const float *rain)
{
    for (int node = 0; node < grid->count; node++) {
        grid->accumulation[node] = rain ? rain[node] : 1;
    }
    for (int i = 0; i < grid->order_count; i++) {
        int node = grid->order[i];

        if (grid->flow_dir[node] != D8_NONE) {
            grid->accumulation[node_downstream(grid, node)] += grid->accumulation[node];
        }
    }
}
