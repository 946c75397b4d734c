/* Slope against drained area, by a flow routing that shares no code with the generator's:
 * priority-flood, then D8. */
#include <stdlib.h>

#include "tests/support/heap.h"
#include "tests/support/river_shape.h"
#include "tests/support/statistics.h"

enum {
    BIN_COUNT = 7, /* each twice the area of the last, so two decades in all */
    BIN_NODES_MIN = 20,
};

static const double AREA_MIN = 4000; /* square blocks; less than this is hillside */
static const double DROP = 4;        /* blocks over which a slope is taken */

typedef struct {
    double filled; /* the height of the ground or water, with hollows filled */
    double area;
    int down;
    bool seen;
    bool end; /* at the sea or the grid's edge */
    bool cut; /* some of its basin lies outside the grid */
} FlowNode;

typedef struct {
    Grid grid;
    int count;
    FlowNode *nodes;
    int *order; /* from the lowest up */
} Routing;

static int beside(const Routing *routing, int node, int k)
{
    const int i = node % routing->grid.width + k % 3 - 1;
    const int j = node / routing->grid.width + k / 3 - 1;

    return i < 0 || j < 0 || i >= routing->grid.width || j >= routing->grid.depth
               ? node
               : j * routing->grid.width + i;
}

static double step_length(const Routing *routing, int from, int to)
{
    const bool straight = abs(from - to) == 1 || abs(from - to) == routing->grid.width;

    return routing->grid.step * (straight ? 1 : sqrt(2));
}

static void sample_nodes(const WorldFixture *world, Routing *routing)
{
    float *height = fixture_allocate((size_t)routing->count, sizeof *height);
    int16_t *water = fixture_allocate((size_t)routing->count, sizeof *water);

    fixture_sample(world, routing->grid, &(Samples){.smooth_height = height, .water = water});
    for (int i = 0; i < routing->count; i++) {
        const bool edge = beside(routing, i, 0) == i || beside(routing, i, 8) == i;

        routing->nodes[i] =
            (FlowNode){max_float(height[i], water[i]), routing->grid.step * routing->grid.step, i,
                       .end = edge || water[i] == world->config->sea_level, .cut = edge};
    }
    free(height);
    free(water);
}

static void fill_hollows(Routing *routing)
{
    FlowNode *nodes = routing->nodes;
    Heap heap = {0};

    for (int i = 0; i < routing->count; i++) {
        if (nodes[i].end) {
            nodes[i].seen = true;
            heap_push(&heap, nodes[i].filled, i);
        }
    }
    for (int done = 0; heap.count > 0; done++) {
        const int node = routing->order[done] = heap_pop(&heap).index;

        for (int k = 0; k < 9; k++) {
            const int next = beside(routing, node, k);

            if (!nodes[next].seen) {
                nodes[next].seen = true;
                nodes[next].filled = fmax(nodes[next].filled, nodes[node].filled + 1e-6);
                heap_push(&heap, nodes[next].filled, next);
            }
        }
    }
    free(heap.items);
}

static void accumulate(Routing *routing)
{
    FlowNode *nodes = routing->nodes;

    for (int i = routing->count - 1; i >= 0; i--) {
        const int node = routing->order[i];
        FlowNode *own = &nodes[node];
        double steepest = 0;

        for (int k = 0; k < 9 && !own->end; k++) {
            const int next = beside(routing, node, k);
            const double slope =
                (own->filled - nodes[next].filled) / step_length(routing, node, next);

            own->down = slope > steepest ? next : own->down;
            own->cut = own->cut || (nodes[next].end && nodes[next].cut);
            steepest = fmax(steepest, slope);
        }
        if (!own->end) {
            nodes[own->down].area += own->area;
            nodes[own->down].cut = nodes[own->down].cut || own->cut;
        }
    }
}

/* 0 if the water ends before it has fallen far enough. */
static double slope_below(const Routing *routing, int start)
{
    const FlowNode *nodes = routing->nodes;
    double length = 0;

    for (int node = start; !nodes[node].end; node = nodes[node].down) {
        const double drop = nodes[start].filled - nodes[nodes[node].down].filled;

        length += step_length(routing, node, nodes[node].down);
        if (drop >= DROP) {
            return drop / length;
        }
    }
    return 0;
}

/* A least-squares line through the logarithms of the bins' median slopes. */
static double fit_concavity(const Routing *routing)
{
    double *slopes = fixture_allocate((size_t)routing->count, sizeof *slopes);
    double covariance = 0;
    double variance = 0;

    for (int bin = 0; bin < BIN_COUNT; bin++) {
        const double least = AREA_MIN * (1 << bin);
        const double from_middle = bin - (BIN_COUNT - 1) / 2.0;
        int count = 0;

        for (int i = 0; i < routing->count; i++) {
            const FlowNode *node = &routing->nodes[i];

            if (!node->cut && node->area >= least && node->area < 2 * least) {
                slopes[count] = slope_below(routing, i);
                count += slopes[count] > 0;
            }
        }
        fixture_require(count >= BIN_NODES_MIN, "too few channels to measure");
        covariance += from_middle * log2(statistics_median(slopes, count));
        variance += from_middle * from_middle;
    }
    free(slopes);
    return -covariance / variance;
}

double measure_concavity(const WorldFixture *world, Grid grid)
{
    const int count = grid.width * grid.depth;
    Routing routing = {grid, count, fixture_allocate((size_t)count, sizeof(FlowNode)),
                       fixture_allocate((size_t)count, sizeof(int))};

    sample_nodes(world, &routing);
    fill_hollows(&routing);
    accumulate(&routing);

    const double concavity = fit_concavity(&routing);

    free(routing.nodes);
    free(routing.order);
    return concavity;
}
