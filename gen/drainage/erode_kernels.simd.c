#include "gen/drainage/erode_kernels.h"

#include "gen/simd/vector.h"

static const float REROUTE_FALL = 0.05F; /* blocks a node; over flatter land water keeps its way */
static const float LEAN = 3;
static const float BIAS = 2;         /* chance makes a way seem up to this much steeper again */
static const float SIDE_RISE = 5.5F; /* blocks a node that a cut may lessen by */
static const float LEAST_WEIGHT = 0.1F;

typedef uint8_t Bytes __attribute__((vector_size(SIMD_LANES)));

VECTOR_INLINE Ints load_bytes(const uint8_t *from)
{
    Bytes bytes;

    memcpy(&bytes, from, sizeof bytes);
    return __builtin_convertvector(bytes, Ints);
}

/* Slopes are weighted by the land's lean and at random, always alike for a node. Otherwise valleys
 * would run straight and side by side, in the grid's eight directions. */
static void reroute(Land *shared)
{
    const Land land = *shared;
    const uint32_t seed = (uint32_t)land.survey->seed + (uint32_t)land.first_x;

    for (int node = land.width + 1; node < land.count - 2 * land.width; node += SIMD_LANES) {
        Ints best = load_bytes(land.way + node);
        Ints moves = best != WAY_NONE;

        if (!vec_mask_bits(moves)) {
            continue;
        }

        Ints fringe = load_bytes(land.kind + node) == LAND_FRINGE;
        Bits chance = ((Bits)vec_lane_numbers() + ((uint32_t)node + seed)) * 0x9e3779b1U;
        Floats surface = vec_load(land.surface + node);
        Floats lean_x = vec_load(land.lean[0] + node) * LEAN;
        Floats lean_z = vec_load(land.lean[1] + node) * LEAN;
        Floats steepest = vec_splat(REROUTE_FALL);

        chance = (chance ^ chance >> 15) * 0x85ebca77U;
        chance ^= chance >> 16;
#pragma GCC unroll 8
        for (int way = 0; way < WAYS; way++) {
            Ints kind = load_bytes(land.kind + node + land.step[way]);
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

        Bytes ways = __builtin_convertvector(best, Bytes);

        memcpy(land.way + node, &ways, sizeof ways);
    }
}

static void widen(Land *shared, const float *start)
{
    const Land land = *shared;
    float *cut = land.spare;

    for (int node = 0; node < land.count; node += SIMD_LANES) {
        vec_store(cut + node, vec_load(start + node) - vec_load(land.surface + node));
    }
    for (int node = land.width + 1; node < land.count - 2 * land.width; node += SIMD_LANES) {
        Floats deepest = vec_load(cut + node);

#pragma GCC unroll 8
        for (int way = 0; way < WAYS; way++) {
            deepest = vec_max(deepest,
                              vec_load(cut + node + land.step[way]) - SIDE_RISE * way_length(way));
        }
        vec_store(land.surface + node,
                  vec_select(load_bytes(land.way + node) != WAY_NONE,
                             vec_load(start + node) - deepest, vec_load(land.surface + node)));
    }
}

const ErodeKernels SIMD_NAME(erode_kernels) = {reroute, widen};
