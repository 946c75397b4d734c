#include "gen/engine/hydrology/erode_kernels.h"

#include "gen/engine/simd/vector.h"

static const float REROUTE_FALL = 0.05F; /* blocks a node; over flatter land water keeps its way */
static const float LEAN = 3;
static const float BIAS = 2;         /* chance makes a way seem up to this much steeper again */
static const float SIDE_RISE = 5.5F; /* blocks a node that a cut may lessen by */
static const float LEAST_WEIGHT = 0.1F;
static const float RATE = 0.46F;     /* a step, at strength 1 */
static const float AREA_MAX = 500;   /* nodes; larger rivers cut no faster */
static const float POWER_MIN = 1.2F; /* the root of the area below which nothing is worn away */

/* Slopes are weighted by the land's lean and at random, always alike for a node. Otherwise valleys
 * would run straight and side by side, in the grid's eight directions. */
static void reroute(Land *shared)
{
    const Land land = *shared;
    const uint32_t seed = (uint32_t)land.survey->seed + (uint32_t)land.first_x;

    for (int node = land.width + 1; node < land.count - 2 * land.width; node += SIMD_LANES) {
        Ints best = vec_load_bytes(land.way + node);
        Ints moves = best != WAY_NONE;

        if (!vec_mask_bits(moves)) {
            continue;
        }

        Ints fringe = vec_load_bytes(land.kind + node) == LAND_FRINGE;
        Bits chance = ((Bits)vec_lane_numbers() + ((uint32_t)node + seed)) * 0x9e3779b1U;
        Floats surface = vec_load(land.surface + node);
        Floats lean_x = vec_load(land.lean[0] + node) * LEAN;
        Floats lean_z = vec_load(land.lean[1] + node) * LEAN;
        Floats steepest = vec_splat(REROUTE_FALL);

        chance = (chance ^ chance >> 15) * 0x85ebca77U;
        chance ^= chance >> 16;
#pragma GCC unroll 8
        for (int way = 0; way < WAYS; way++) {
            Ints kind = vec_load_bytes(land.kind + node + land.step[way]);
            Ints open = moves & (kind != LAND_OUTSIDE) & ((kind == LAND_FRINGE) == fringe);
            float unit = 1 / way_length(way);
            Floats lean =
                1.0F + lean_x * ((float)way_x(way) * unit) + lean_z * ((float)way_z(way) * unit);
            Floats weight =
                vec_from_ints((Ints)(chance >> 4 * way & 15)) * (BIAS / 15 * unit) + unit;
            Floats slope = (surface - vec_load(land.surface + node + land.step[way])) * weight *
                           vec_max(lean, vec_splat(LEAST_WEIGHT));
            Ints steeper = open & (slope > steepest);

            best = vec_select_ints(steeper, vec_splat_int(way), best);
            steepest = vec_select(steeper, slope, steepest);
        }
        vec_store_bytes(land.way + node, best);
    }
}

static int start_tallies(Land *shared)
{
    const Land land = *shared;
    int listed = 0;

    for (int node = land.width + 1; node < land.count - land.width - SIMD_LANES;
         node += SIMD_LANES) {
        Ints kind = vec_load_bytes(land.kind + node);
        Ints waiting = (kind < LAND_DRAINED) & 1;

        if (vec_mask_bits(kind != LAND_OUTSIDE)) {
#pragma GCC unroll 8
            for (int way = 0; way < WAYS; way++) {
                waiting -= vec_load_bytes(land.way + node - land.step[way]) == way;
            }
            listed += vec_list_lanes(waiting == 0, node, land.order + listed);
        }
        vec_store_ints(land.list + node, waiting + (1 << TALLY_NODES_SHIFT));
    }
    return listed;
}

static void weigh(Land *shared, float *kept)
{
    const Land land = *shared;

    for (int node = 0; node < land.count; node += SIMD_LANES) {
        Ints way = vec_load_bytes(land.way + node);

        if (!vec_mask_bits(vec_load_bytes(land.kind + node) != LAND_OUTSIDE)) {
            continue;
        }

        Floats flow = vec_from_ints(vec_load_ints(land.list + node) >> TALLY_NODES_SHIFT);
        Floats root = vec_sqrt(vec_min(flow, vec_splat(AREA_MAX)));
        Floats power =
            RATE * vec_load(land.softness + node) * vec_max(root - POWER_MIN, vec_splat(0));
        Floats length =
            vec_select((way & 1) != 0, vec_splat(way_length(1)), vec_splat(way_length(0)));

        vec_store(land.flow + node, flow);
        vec_store(kept + node, length / (length + power));
    }
}

static void widen(Land *shared, const float *start, float *cut)
{
    const Land land = *shared;

    for (int node = 0; node < land.count; node += SIMD_LANES) {
        vec_store(cut + node, vec_load(start + node) - vec_load(land.surface + node));
    }
    for (int node = land.width + 1; node < land.count - 2 * land.width; node += SIMD_LANES) {
        Ints moves = vec_load_bytes(land.way + node) != WAY_NONE;
        Floats deepest = vec_load(cut + node);

        if (!vec_mask_bits(moves)) {
            continue;
        }
#pragma GCC unroll 8
        for (int way = 0; way < WAYS; way++) {
            deepest = vec_max(deepest,
                              vec_load(cut + node + land.step[way]) - SIDE_RISE * way_length(way));
        }
        vec_store(land.surface + node, vec_select(moves, vec_load(start + node) - deepest,
                                                  vec_load(land.surface + node)));
    }
}

const ErodeKernels SIMD_NAME(erode_kernels) = {reroute, start_tallies, weigh, widen};
