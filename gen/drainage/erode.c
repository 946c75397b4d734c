/* Stream-power erosion: each node is worn towards the one that it drains to, the faster the more
 * land drains through it. Between steps valleys widen and water finds the steepest way again, so
 * deep valleys capture their neighbours and branch. Ridges barely move, which is why a cell's
 * border, itself a ridge, leaves no mark. */
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "gen/drainage/erode_kernels.h"

enum {
    STEPS = 8
};

static const float RATE = 0.33F;     /* a step, at strength 1 */
static const float AREA_MAX = 500;   /* nodes; larger rivers cut no faster */
static const float POWER_MIN = 1.2F; /* the root of the area below which nothing is worn away */
static const float BORDER_CUT = 18;  /* blocks that the nodes at a cell's border may be lowered */

/* Sets `order`, and `flow` to the number of nodes that drain through each. */
static void sort_and_count(Land *land)
{
    int32_t *waiting = land->list; /* for so many nodes upstream; -1 once listed */
    const uint8_t *kind = land->kind;
    float *flow = land->flow;
    int32_t *order = land->order;

    memset(waiting, 0, (size_t)land->count * sizeof *waiting);
    for (int node = 0; node < land->count; node++) {
        flow[node] = 1;
        if (land->way[node] != WAY_NONE) {
            waiting[land_next(land, node)]++;
        }
    }
    for (int start = 0; start < land->count; start++) {
        for (int node = start; kind[node] >= LAND_DRAINED && waiting[node] == 0;) {
            int next = land_next(land, node);

            *order++ = node;
            waiting[node] = -1;
            if (next != node) {
                flow[next] += flow[node];
                waiting[next]--;
            }
            node = next;
        }
    }
}

/* Implicit, from the mouths upwards, so that any rate is stable. */
static void incise(Land *land, const float *lowest)
{
    float *surface = land->surface;

    for (int i = land->order_count - 1; i >= 0; i--) {
        int node = land->order[i];
        int way = land->way[node];

        if (way == WAY_NONE) {
            continue;
        }

        float below = surface[node + land->step[way]];
        float power = RATE * land->softness[node] *
                      max_float(sqrtf(min_float(land->flow[node], AREA_MAX)) - POWER_MIN, 0);
        float kept = way_length(way) / (way_length(way) + power);

        surface[node] = max_float(below + max_float((surface[node] - below) * kept, LAND_FALL_MIN),
                                  lowest[node]);
    }
}

bool land_erode(Land *land)
{
    const ErodeKernels *kernels = SIMD_PICK(erode_kernels, land->survey->path);
    size_t count = (size_t)land->count;
    float *start = malloc(2 * count * sizeof *start);

    if (!start) {
        return false;
    }

    float *lowest = start + count;

    /* A lake's shore must not be undercut, nor another cell's land by much. */
    for (size_t node = 0; node < count; node++) {
        float deepest = min_float(land->margin[node] * LAND_CUT_PER_NODE + BORDER_CUT,
                                  (land->shore[node] - 1) * LAND_CUT_PER_NODE);

        start[node] = land->surface[node];
        lowest[node] = start[node] - max_float(deepest, 0);
    }
    for (int step = 0; step < STEPS; step++) {
        kernels->reroute(land);
        sort_and_count(land);
        kernels->widen(land, start);
        incise(land, lowest);
    }
    free(start);
    return true;
}
