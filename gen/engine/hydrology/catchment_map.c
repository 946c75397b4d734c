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
    int16_t outlet[COARSE_NODES];
    float outlet_position[2][COARSE_NODES];
    int32_t sink[COARSE_NODES], floor[COARSE_NODES], spill[COARSE_NODES]; /* spill keys */
} CoarseGrid;

static bool sample_heights(const FlowSetup *setup, const CatchmentMap *map, CoarseGrid *coarse)
{
    InputGrid grid = {.x = (map->first_x - CONTEXT) * COARSE_SPACING,
                      .z = (map->first_z - CONTEXT) * COARSE_SPACING,
                      .step = COARSE_SPACING,
                      .width = SIDE,
                      .depth = SIDE,
                      .out[INPUT_HEIGHT] = coarse->height};

    return flow_setup_sample(
        setup, grid,
        &(OutletGrid){coarse->outlet, {coarse->outlet_position[0], coarse->outlet_position[1]}});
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

static bool is_sea(const CoarseGrid *coarse, int node, float sea_floor)
{
    return coarse->height[node] < sea_floor && coarse->smooth[node] < sea_floor;
}

/* Nodes at the edge of the arrays get wrong links, but no descent from the map gets that far. */
static void find_descents(CoarseGrid *coarse, float sea_floor)
{
    for (int i = SIDE + 1; i < COARSE_NODES - SIDE - 1; i++) {
        coarse->next[i] = is_sea(coarse, i, sea_floor) ? i : steepest_neighbour(coarse->smooth, i);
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

/* A spill key is the height that water must rise to on its way to a sink, and below that the sink's
 * square. Comparing keys breaks ties alike in every map. */
enum {
    KEY_SQUARES = 8, /* per axis, around the map's own */
    KEY_HEIGHT_UNIT = KEY_SQUARES * KEY_SQUARES,
    KEY_UNITS_PER_BLOCK = 256,
};

static const float OFF_CENTRE_COST = 0.25F; /* blocks per coarse node */

static int32_t height_key(float height)
{
    return (int32_t)(height * KEY_UNITS_PER_BLOCK) * KEY_HEIGHT_UNIT;
}

/* In coarse nodes, from the middle of a node's square along one axis. */
static float off_centre(int node)
{
    return fabsf((float)(node & (SQUARE_COARSE_NODES - 1)) - (SQUARE_COARSE_NODES - 1) * 0.5F);
}

/* The sea and trunk water are sinks at their own height. Any other node is one only for water that
 * would have to rise by more than `breach_max` to leave it. On level land the middle of a square is
 * preferred, so that no valley ends at a border. */
static void find_sinks(const FlowSetup *setup, float sea_floor, CoarseGrid *coarse)
{
    for (int i = 0; i < COARSE_NODES; i++) {
        const int x = i % SIDE - CONTEXT - CATCHMENT_MAP_MARGIN;
        const int z = i / SIDE - CONTEXT - CATCHMENT_MAP_MARGIN;
        const int square = ((z >> SQUARE_SHIFT) + KEY_SQUARES / 2) * KEY_SQUARES +
                           (x >> SQUARE_SHIFT) + KEY_SQUARES / 2;
        const float pit_cost =
            setup->breach_max + (off_centre(x) + off_centre(z)) * OFF_CENTRE_COST;
        const bool ends = coarse->outlet[i] || is_sea(coarse, i, sea_floor);
        const float height = max_float(ends ? coarse->height[i] : coarse->smooth[i], sea_floor);

        coarse->floor[i] = height_key(height) + KEY_HEIGHT_UNIT;
        coarse->sink[i] = height_key(ends ? height : height + pit_cost) + square;
        coarse->spill[i] = coarse->sink[i];
    }
}

/* Planchon and Darboux's filling of depressions, stopped after a fixed number of steps. In each, a
 * node takes the key of its lowest neighbour, raised to its own height. */
static void spread_spills(CoarseGrid *coarse)
{
    int32_t *restrict spill = coarse->spill;
    int32_t *restrict across = coarse->next;

    for (int step = 0; step < DESCENT_STEPS_MAX; step++) {
        for (int i = SIDE; i < COARSE_NODES - SIDE; i++) {
            across[i] = min_int(spill[i], min_int(spill[i - 1], spill[i + 1]));
        }
        for (int i = 2 * SIDE; i < COARSE_NODES - 2 * SIDE; i++) {
            const int32_t lowest = min_int(across[i], min_int(across[i - SIDE], across[i + SIDE]));
            const int32_t raised = coarse->floor[i] + (lowest & (KEY_HEIGHT_UNIT - 1));

            spill[i] = min_int(coarse->sink[i], max_int(lowest + KEY_HEIGHT_UNIT, raised));
        }
    }
}

static bool is_open_sea(const CoarseGrid *coarse, int node, float sea_floor)
{
    bool open = true;

    for (int i = 0; i < 9 && open; i++) {
        open = is_sea(coarse, node + (i / 3 - 1) * SIDE + i % 3 - 1, sea_floor);
    }
    return open;
}

static void follow_spills(const FlowSetup *setup, float sea_floor, CoarseGrid *coarse,
                          CatchmentMap *map)
{
    find_sinks(setup, sea_floor, coarse);
    spread_spills(coarse);
    for (int j = 0; j < CATCHMENT_MAP_SIDE; j++) {
        for (int i = 0; i < CATCHMENT_MAP_SIDE; i++) {
            const int node = (j + CONTEXT) * SIDE + i + CONTEXT;
            const int square = coarse->spill[node] % KEY_HEIGHT_UNIT;

            map->owners[j][i].x = (int8_t)(square % KEY_SQUARES - KEY_SQUARES / 2);
            map->owners[j][i].z = (int8_t)(square / KEY_SQUARES - KEY_SQUARES / 2);
            if (!setup->trunk && is_open_sea(coarse, node, sea_floor)) {
                map->owners[j][i].x = OWNER_NONE;
            }
        }
    }
}

PointBounds catchment_map_bounds(LevelPos square)
{
    const int32_t x =
        (square.x * SQUARE_COARSE_NODES - CATCHMENT_MAP_MARGIN - CONTEXT) * COARSE_SPACING;
    const int32_t z =
        (square.z * SQUARE_COARSE_NODES - CATCHMENT_MAP_MARGIN - CONTEXT) * COARSE_SPACING;

    return (PointBounds){x, z, x + SIDE * COARSE_SPACING, z + SIDE * COARSE_SPACING};
}

CatchmentMap *catchment_map_create(const FlowSetup *setup, LevelPos square)
{
    const float sea_floor = (float)setup->inputs->config->sea_level - SEA_DEPTH_MIN;
    CatchmentMap *map = malloc(sizeof *map);
    CoarseGrid *coarse = calloc(1, sizeof *coarse);

    if (map) {
        map->square = square;
        map->first_x = square.x * SQUARE_COARSE_NODES - CATCHMENT_MAP_MARGIN;
        map->first_z = square.z * SQUARE_COARSE_NODES - CATCHMENT_MAP_MARGIN;
    }
    if (!map || !coarse || !sample_heights(setup, map, coarse)) {
        free(map);
        free(coarse);
        return NULL;
    }
    for (int i = SIDE + 1; i < COARSE_NODES - SIDE - 1; i++) {
        coarse->smooth[i] = blurred(coarse->height + i);
    }
    if (setup->inputs->basin_spacing > 0) {
        follow_spills(setup, sea_floor, coarse, map);
    } else {
        find_descents(coarse, sea_floor);
        follow_descents(coarse, map);
    }
    free(coarse);
    return map;
}
