/* Stream-power erosion: each node is worn towards the one that it drains to, the faster the more
 * land drains through it. Between steps valleys widen and water finds the steepest way again, so
 * deep valleys capture their neighbours and branch. Ridges barely move, which is why a cell's
 * border, itself a ridge, leaves no mark. */
#include "gen/engine/hydrology/erode_kernels.h"

enum {
    STEPS = 6
};

static const float GRADE = 0.13F;   /* blocks a node; a river this gentle cuts no deeper */
static const float BORDER_CUT = 18; /* blocks that the nodes at a cell's border may be lowered */

/* Finishes the tallies, and puts each node in `order` once all that drain to it are there. */
static void sort_and_count(const Land *shared, int listed)
{
    const Land land = *shared;
    int32_t *tallies = land.list;

    for (int i = 0; i < listed; i++) {
        int node = land.order[i];
        int next = land_next(&land, node);

        /* No branch on the tally, which cannot be predicted. `order` has room for the spare write,
         * since the outermost nodes are never in it. */
        if (next != node) {
            int32_t tally = tallies[next] + tallies[node] - 1;

            tallies[next] = tally;
            land.order[listed] = next;
            listed += (tally & TALLY_WAITING) == 0;
        }
    }
}

/* Implicit, from the mouths upwards, so that any rate is stable. */
static void incise(const Land *shared, const float *kept, const float *lowest)
{
    const Land land = *shared;

    for (int i = land.order_count - 1; i >= 0; i--) {
        int node = land.order[i];

        if (land.way[node] == WAY_NONE) {
            continue;
        }

        float below = land.surface[land_next(&land, node)];
        float rise = land.surface[node] - below;

        rise = max_float(max_float(rise * kept[node], min_float(rise, GRADE)), LAND_FALL_MIN);
        land.surface[node] = max_float(below + rise, lowest[node]);
    }
}

void land_erode(Land *land)
{
    const ErodeKernels *kernels = SIMD_PICK(erode_kernels, land->survey->path);
    float *start = land->spare;
    float *lowest = start + land->count;
    float *scratch = lowest + land->count;

    /* A lake's shore must not be undercut, nor another cell's land by much. */
    for (int node = 0; node < land->count; node++) {
        float deepest = min_float(land->margin[node] * LAND_CUT_PER_NODE + BORDER_CUT,
                                  (land->shore[node] - 1) * LAND_CUT_PER_NODE);

        start[node] = land->surface[node];
        lowest[node] = start[node] - max_float(deepest, 0);
    }
    for (int step = 0; step < STEPS; step++) {
        kernels->reroute(land);
        sort_and_count(land, kernels->start_tallies(land));
        kernels->widen(land, start, scratch);
        kernels->weigh(land, scratch);
        incise(land, scratch, lowest);
    }
}
