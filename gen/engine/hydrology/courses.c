/* Takes the grid out of the ways: bends them by a noise, then rounds off every stream. */
#include "gen/engine/hydrology/land.h"

enum {
    SMOOTHING_PASSES = 2
};

static const float SWAY = 18; /* blocks that a course may be moved */

/* Sets `list` to the node that brings each the most water, or to itself. */
static void find_main_streams(Land *land)
{
    for (int node = 0; node < land->count; node++) {
        land->list[node] = node;
    }
    for (int i = 0; i < land->order_count; i++) {
        int node = land->order[i];
        int next = land_next(land, node);

        if (land->list[next] == next || land->flow[node] > land->flow[land->list[next]]) {
            land->list[next] = next == node ? land->list[next] : node;
        }
    }
}

static void smooth(Land *land, float *at)
{
    for (int i = 0; i < land->order_count; i++) {
        int node = land->order[i];

        land->spare[i] =
            land->way[node] == WAY_NONE
                ? at[node]
                : (at[land->list[node]] + at[land_next(land, node)]) * 0.25F + at[node] * 0.5F;
    }
    for (int i = 0; i < land->order_count; i++) {
        at[land->order[i]] = land->spare[i];
    }
}

void land_smooth_courses(Land *land)
{
    for (int j = 0, node = 0; j < land->depth; j++) {
        for (int i = 0; i < land->width; i++, node++) {
            float sway =
                land->way[node] == WAY_NONE ? 0 : SWAY * min_float(land->shore[node] * 0.25F, 1);

            land->at[0][node] = (float)(i * NODE_SPACING) + land->lean[1][node] * sway;
            land->at[1][node] = (float)(j * NODE_SPACING) - land->lean[0][node] * sway;
        }
    }
    find_main_streams(land);
    for (int pass = 0; pass < SMOOTHING_PASSES; pass++) {
        smooth(land, land->at[0]);
        smooth(land, land->at[1]);
    }
}
