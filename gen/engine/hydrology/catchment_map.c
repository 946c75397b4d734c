#include "gen/engine/hydrology/catchment_map.h"

#include <stdlib.h>

enum {
    CONTEXT =
        DESCENT_STEPS_MAX + 3, /* nodes beyond the map: a descent, its neighbours and their blur */
    SIDE = CATCHMENT_MAP_SIDE + 2 * CONTEXT,
    COARSE_NODES = SIDE * SIDE,
};

typedef struct {
    float height[COARSE_NODES];
    float smooth[COARSE_NODES]; /* small bumps would end descents early */
    int32_t next[COARSE_NODES];
} CoarseGrid;

static bool sample_heights(const DrainageInputs *inputs, const CatchmentMap *map,
                           CoarseGrid *coarse)
{
    InputGrid grid = {.x = (map->first_x - CONTEXT) * COARSE_SPACING,
                      .z = (map->first_z - CONTEXT) * COARSE_SPACING,
                      .step = COARSE_SPACING,
                      .width = SIDE,
                      .depth = SIDE,
                      .out[INPUT_HEIGHT] = coarse->height};

    return drainage_inputs_sample(inputs, &grid);
}

static float blurred(const float *at)
{
    float sides = at[-1] + at[1] + at[-SIDE] + at[SIDE];
    float corners = at[-SIDE - 1] + at[-SIDE + 1] + at[SIDE - 1] + at[SIDE + 1];

    return (8 * at[0] + 2 * sides + corners) / 20;
}

static int steepest_neighbour(const float *smooth, int node)
{
    const float diagonal = 0.70710678F;
    int best = node;
    float steepest = 0;

    for (int dz = -1; dz <= 1; dz++) {
        for (int dx = -1; dx <= 1; dx++) {
            int other = node + dz * SIDE + dx;
            float slope = (smooth[node] - smooth[other]) * (dx && dz ? diagonal : 1);

            if (slope > steepest) {
                steepest = slope;
                best = other;
            }
        }
    }
    return best;
}

/* Nodes at the edge of the arrays get wrong links, but no descent from the map gets that far. */
static void find_descents(CoarseGrid *coarse, float sea_floor)
{
    for (int i = SIDE + 1; i < COARSE_NODES - SIDE - 1; i++) {
        coarse->smooth[i] = blurred(coarse->height + i);
    }
    for (int i = SIDE + 1; i < COARSE_NODES - SIDE - 1; i++) {
        bool at_sea = coarse->height[i] < sea_floor && coarse->smooth[i] < sea_floor;

        coarse->next[i] = at_sea ? i : steepest_neighbour(coarse->smooth, i);
    }
}

static void follow_descents(const CoarseGrid *coarse, CatchmentMap *map)
{
    for (int j = 0; j < CATCHMENT_MAP_SIDE; j++) {
        for (int i = 0; i < CATCHMENT_MAP_SIDE; i++) {
            int node = (j + CONTEXT) * SIDE + i + CONTEXT;

            for (int step = 0; step < DESCENT_STEPS_MAX && coarse->next[node] != node; step++) {
                node = coarse->next[node];
            }
            map->owners[j][i].x =
                (int8_t)((node % SIDE - CONTEXT - CATCHMENT_MAP_MARGIN) >> SQUARE_SHIFT);
            map->owners[j][i].z =
                (int8_t)((node / SIDE - CONTEXT - CATCHMENT_MAP_MARGIN) >> SQUARE_SHIFT);
        }
    }
}

CatchmentMap *catchment_map_create(const DrainageInputs *inputs, CatchmentPos square)
{
    CatchmentMap *map = malloc(sizeof *map);
    CoarseGrid *coarse = calloc(1, sizeof *coarse);

    if (map) {
        map->square = square;
        map->first_x = square.x * SQUARE_COARSE_NODES - CATCHMENT_MAP_MARGIN;
        map->first_z = square.z * SQUARE_COARSE_NODES - CATCHMENT_MAP_MARGIN;
    }
    if (map && coarse && sample_heights(inputs, map, coarse)) {
        find_descents(coarse, (float)inputs->config->sea_level - SEA_DEPTH_MIN);
        follow_descents(coarse, map);
    } else {
        free(map);
        map = NULL;
    }
    free(coarse);
    return map;
}
