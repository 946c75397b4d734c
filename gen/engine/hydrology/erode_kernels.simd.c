#include "gen/engine/hydrology/erode_kernels.h"

#include "gen/engine/simd/vector.h"

static const float REROUTE_FALL = 0.05F; /* blocks per node; on flatter land flow is not rerouted */
static const float FLOW_BIAS = 3;
static const float RANDOM_BIAS = 2; /* a slope is scaled at random by up to 1 plus this */
static const float LEAST_WEIGHT = 0.1F;
static const float AREA_MAX = 500;   /* nodes; larger rivers cut no faster */
static const float POWER_MIN = 1.2F; /* the root of the area below which nothing is worn away */

/* Slopes are weighted by the flow bias and by a fixed random number per node. Otherwise valleys
 * would run straight and parallel, in the grid's eight directions. */
static void reroute(FlowGrid *shared)
{
    const FlowGrid grid = *shared;
    const uint32_t seed = (uint32_t)grid.setup->inputs->seed + (uint32_t)grid.first_x;

    for (int node = grid.width + 1; node < grid.count - 2 * grid.width; node += SIMD_LANES) {
        Ints best = vec_load_bytes(grid.flow_dir + node);
        Ints moves = best != D8_NONE;

        if (!vec_mask_bits(moves)) {
            continue;
        }

        Ints fringe = vec_load_bytes(grid.kind + node) == NODE_FRINGE;
        Bits chance = ((Bits)vec_lane_numbers() + ((uint32_t)node + seed)) * 0x9e3779b1U;
        Floats surface = vec_load(grid.surface + node);
        Floats bias_x = vec_load(grid.flow_bias[0] + node) * FLOW_BIAS;
        Floats bias_z = vec_load(grid.flow_bias[1] + node) * FLOW_BIAS;
        Floats steepest = vec_splat(REROUTE_FALL);

        chance = (chance ^ chance >> 15) * 0x85ebca77U;
        chance ^= chance >> 16;
#pragma GCC unroll 8
        for (int dir = 0; dir < D8_COUNT; dir++) {
            Ints kind = vec_load_bytes(grid.kind + node + grid.step[dir]);
            Ints open = moves & (kind != NODE_OUTSIDE) & ((kind == NODE_FRINGE) == fringe);
            float unit = 1 / d8_length(dir);
            Floats flow_bias =
                1.0F + bias_x * ((float)d8_x(dir) * unit) + bias_z * ((float)d8_z(dir) * unit);
            Floats weight =
                vec_from_ints((Ints)(chance >> 4 * dir & 15)) * (RANDOM_BIAS / 15 * unit) + unit;
            Floats slope = (surface - vec_load(grid.surface + node + grid.step[dir])) * weight *
                           vec_max(flow_bias, vec_splat(LEAST_WEIGHT));
            Ints steeper = open & (slope > steepest);

            best = vec_select_ints(steeper, vec_splat_int(dir), best);
            steepest = vec_select(steeper, slope, steepest);
        }
        vec_store_bytes(grid.flow_dir + node, best);
    }
}

static int start_counters(FlowGrid *shared)
{
    const FlowGrid grid = *shared;
    int listed = 0;

    for (int node = grid.width + 1; node < grid.count - grid.width - SIMD_LANES;
         node += SIMD_LANES) {
        Ints kind = vec_load_bytes(grid.kind + node);
        Ints waiting = (kind < NODE_DRAINED) & 1;

        if (vec_mask_bits(kind != NODE_OUTSIDE)) {
#pragma GCC unroll 8
            for (int dir = 0; dir < D8_COUNT; dir++) {
                waiting -= vec_load_bytes(grid.flow_dir + node - grid.step[dir]) == dir;
            }
            listed += vec_list_lanes(waiting == 0, node, grid.order + listed);
        }
        vec_store_ints(grid.list + node, waiting + (1 << COUNTER_NODES_SHIFT));
    }
    return listed;
}

static void stream_power(FlowGrid *shared, float *kept)
{
    const FlowGrid grid = *shared;
    const float rate = grid.setup->erosion_rate;

    for (int node = 0; node < grid.count; node += SIMD_LANES) {
        Ints dir = vec_load_bytes(grid.flow_dir + node);

        if (!vec_mask_bits(vec_load_bytes(grid.kind + node) != NODE_OUTSIDE)) {
            continue;
        }

        Floats area = vec_from_ints(vec_load_ints(grid.list + node) >> COUNTER_NODES_SHIFT);
        Floats root = vec_sqrt(vec_min(area, vec_splat(AREA_MAX)));
        Floats power =
            rate * vec_load(grid.erodibility + node) * vec_max(root - POWER_MIN, vec_splat(0));
        Floats length =
            vec_select((dir & 1) != 0, vec_splat(d8_length(1)), vec_splat(d8_length(0)));

        vec_store(grid.accumulation + node, area);
        vec_store(kept + node, length / (length + power));
    }
}

static void widen(FlowGrid *shared, const float *start, float *cut)
{
    const FlowGrid grid = *shared;
    const float side_rise = grid.setup->side_rise;

    for (int node = 0; node < grid.count; node += SIMD_LANES) {
        vec_store(cut + node, vec_load(start + node) - vec_load(grid.surface + node));
    }
    for (int node = grid.width + 1; node < grid.count - 2 * grid.width; node += SIMD_LANES) {
        Ints moves = vec_load_bytes(grid.flow_dir + node) != D8_NONE;
        Floats deepest = vec_load(cut + node);

        if (!vec_mask_bits(moves)) {
            continue;
        }
#pragma GCC unroll 8
        for (int dir = 0; dir < D8_COUNT; dir++) {
            deepest = vec_max(deepest,
                              vec_load(cut + node + grid.step[dir]) - side_rise * d8_length(dir));
        }
        vec_store(grid.surface + node, vec_select(moves, vec_load(start + node) - deepest,
                                                  vec_load(grid.surface + node)));
    }
}

const ErodeKernels SIMD_NAME(erode_kernels) = {reroute, start_counters, stream_power, widen};
