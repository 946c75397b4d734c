/* Stream-power erosion: each node is worn towards the one that it drains to, the faster the more
 * land drains through it. Between steps valleys widen and water finds the steepest way again, so
 * deep valleys capture their neighbours and branch. Ridges barely move, which is why a cell's
 * border, itself a ridge, leaves no mark. */
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "gen/drainage/erode_kernels.h"

enum {
    STEPS = 6
};

static const float RATE = 0.46F;     /* a step, at strength 1 */
static const float AREA_MAX = 500;   /* nodes; larger rivers cut no faster */
static const float POWER_MIN = 1.2F; /* the root of the area below which nothing is worn away */
static const float GRADE = 0.13F;    /* blocks a node; a river this gentle cuts no deeper */
static const float BORDER_CUT = 18;  /* blocks that the nodes at a cell's border may be lowered */

/* Sets `order`, and `flow` to the number of nodes that drain through each. */
static void sort_and_count(const Land *shared)
{
    const Land land = *shared;
    int32_t *waiting = land.list; /* for so many nodes upstream */
    int listed = 0;

    /* No branches: which way they would go cannot be predicted. `order` has room for the spare
     * writes, since the outermost nodes are never in it. */
    memset(waiting, 0, (size_t)land.count * sizeof *waiting);
    for (int node = 0; node < land.count; node++) {
        land.flow[node] = 1;
        waiting[land_next(&land, node)] += land.way[node] != WAY_NONE;
    }
    for (int node = 0; node < land.count; node++) {
        land.order[listed] = node;
        listed += (land.kind[node] >= LAND_DRAINED) & (waiting[node] == 0);
    }
    for (int i = 0; i < listed; i++) {
        int node = land.order[i];
        int next = land_next(&land, node);

        if (next != node) {
            land.flow[next] += land.flow[node];
            land.order[listed] = next;
            listed += (--waiting[next] == 0) & (land.kind[next] >= LAND_DRAINED);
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
        float rise = surface[node] - below;

        rise = max_float(max_float(rise * kept, min_float(rise, GRADE)), LAND_FALL_MIN);
        surface[node] = max_float(below + rise, lowest[node]);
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
