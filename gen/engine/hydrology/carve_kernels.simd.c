/* Applies a drainage tile to columns: trunk valleys, erosion, lakes, and then river beds and banks.
 */

#include "gen/engine/hydrology/drainage.h"
#include "gen/engine/hydrology/reach_vector.h"

enum {
    RUN_MAX = COARSE_SPACING
};

/* Lake nodes weigh 1 and others 0. The ground is held above the water until the interpolated weight
 * passes SHORE_WEIGHT. The weight changes by less than that per column, so every column next to the
 * water has a weight above 0, and so a bank. */
static const float SHORE_WEIGHT = 0.15F;
static const float SHORE_STEEPNESS = 20; /* blocks for each unit of weight */
static const float FREEBOARD = 0.3F;     /* of a bank over the water's level */
static const float BANK_SLOPE = 0.12F;
static const float UNDER = 0.01F; /* ground this far below a level is flooded */
/* Higher water this near to a reach's is deepened to meet it face to face, so no fall has a gap. */
static const float NEXT_TO_WATER = 1.01F;

static int measure_run(Points points, int first, bool *row)
{
    const int32_t x = points.x[first];
    const int32_t z = points.z[first];
    const int most = min_int(points.count - first, RUN_MAX);
    uint32_t crooked = 0;
    int count = 0;

    for (; count < most; count += SIMD_LANES) {
        Ints other_x = vec_load_ints(points.x + first + count);
        Ints other_z = vec_load_ints(points.z + first + count);
        uint32_t away = vec_mask_bits((((other_x ^ x) | (other_z ^ z)) >> COARSE_SHIFT) != 0) |
                        1U << min_int(most - count, SIMD_LANES);

        crooked |= vec_mask_bits((other_x != vec_lane_numbers() + (x + count)) | (other_z != z)) &
                   ~away & (away - 1);
        if (away != 1U << SIMD_LANES) {
            count += __builtin_ctz(away);
            break;
        }
    }
    *row = crooked == 0;
    return count;
}

VECTOR_INLINE float blend_down(const DrainageTile *tile, const float weights[4], int i, int j)
{
    return tile->change[j][i] * weights[0] + tile->change[j + 1][i] * weights[1] +
           tile->change[j + 2][i] * weights[2] + tile->change[j + 3][i] * weights[3];
}

VECTOR_INLINE int node_of(int32_t coordinate)
{
    return (coordinate & (COARSE_SPACING - 1)) >> NODE_SHIFT;
}

VECTOR_INLINE float past_node(int32_t coordinate)
{
    return (float)(coordinate & (NODE_SPACING - 1)) * (1.0F / NODE_SPACING);
}

VECTOR_INLINE int sample_of(int32_t coordinate)
{
    return (coordinate & (COARSE_SPACING - 1)) >> SAMPLE_SHIFT;
}

VECTOR_INLINE float past_sample(int32_t coordinate)
{
    return (float)(coordinate & (SAMPLE_SPACING - 1)) * (1.0F / SAMPLE_SPACING);
}

static float change_at(const DrainageTile *tile, int32_t x, int32_t z)
{
    float across[4];
    float down[4];
    float blended[4];

    cubic_weights(past_sample(x), across);
    cubic_weights(past_sample(z), down);
    for (int k = 0; k < 4; k++) {
        blended[k] = blend_down(tile, down, sample_of(x) + k, sample_of(z));
    }
    return blended[0] * across[0] + blended[1] * across[1] + blended[2] * across[2] +
           blended[3] * across[3];
}

/* The same sums as change_at(), for a whole row of the tile. */
static void change_along_row(const DrainageTile *tile, int32_t z, float *out)
{
    typedef float SampleSpan __attribute__((vector_size(SAMPLE_SPACING * sizeof(float))));
    SampleSpan across[4];
    float weights[4];
    float blended[DRAINAGE_TILE_SAMPLES];

#pragma GCC unroll 8
    for (int x = 0; x < SAMPLE_SPACING; x++) {
        cubic_weights(past_sample(x), weights);
#pragma GCC unroll 4
        for (int k = 0; k < 4; k++) {
            across[k][x] = weights[k];
        }
    }
    cubic_weights(past_sample(z), weights);
    for (int i = 0; i < DRAINAGE_TILE_SAMPLES; i++) {
        blended[i] = blend_down(tile, weights, i, sample_of(z));
    }
    for (int i = 0; i < SAMPLES_PER_TILE; i++) {
        SampleSpan sum = blended[i] * across[0] + blended[i + 1] * across[1] +
                         blended[i + 2] * across[2] + blended[i + 3] * across[3];

        memcpy(out + i * SAMPLE_SPACING, &sum, sizeof sum);
    }
}

static void add_changes(const DrainageTile *tile, const WaterColumns *run, bool row)
{
    const Points points = run->points;
    float changes[RUN_MAX];

    if (!row || points.count < NODE_SPACING) {
        for (int i = 0; i < points.count; i++) {
            run->height[i] += change_at(tile, points.x[i], points.z[i]);
        }
        return;
    }
    change_along_row(tile, points.z[0], changes);

    const float *change = changes + (points.x[0] & (COARSE_SPACING - 1));
    int i = 0;

    for (; i + SIMD_LANES <= points.count; i += SIMD_LANES) {
        vec_store(run->height + i, vec_load(run->height + i) + vec_load(change + i));
    }
    for (; i < points.count; i++) {
        run->height[i] += change[i];
    }
}

static void fill_lake(const DrainageTile *tile, const WaterColumns *run, int at)
{
    const int32_t x = run->points.x[at];
    const int32_t z = run->points.z[at];
    const int16_t *near = &tile->lake[node_of(z)][node_of(x)];
    const int16_t *far = &tile->lake[node_of(z) + 1][node_of(x)];
    const int levels[4] = {near[0], near[1], far[0], far[1]};
    int level = WORLD_HEIGHT_MAX;
    float weight = 0;

    if (!(levels[0] | levels[1] | levels[2] | levels[3])) {
        return;
    }
    for (int i = 0; i < 4; i++) {
        if (levels[i]) {
            weight += (i % 2 ? past_node(x) : 1 - past_node(x)) *
                      (i / 2 ? past_node(z) : 1 - past_node(z));
            level = min_int(level, levels[i]);
        }
    }
    if (weight > 0) {
        float lake_distance =
            (float)level + min_float((SHORE_WEIGHT - weight) * SHORE_STEEPNESS, FREEBOARD);

        run->height[at] = max_float(run->height[at], lake_distance);
        run->wetness[at] = run->height[at] < (float)level ? 1 : weight;
        run->level[at] = level;
        run->kind[at] = WATER_LAKE;
    }
}

/* What the reaches near a run's columns add up to. */
typedef struct {
    float weight[RUN_MAX], surface[RUN_MAX], flow_x[RUN_MAX], flow_z[RUN_MAX]; /* weighted sums */
    float nearness[RUN_MAX];            /* 1 at the water's edge, 0 at the valley's */
    float distance[RUN_MAX];            /* from the water's edge */
    float level[RUN_MAX], bed[RUN_MAX]; /* the lowest of the reaches that flood the column; `bed`
                                           also counts those beside it */
} ReachSums;

/* Beyond its valley a reach adds exactly nothing, so it does not matter which are left out. */
static void add_reach(const Reach *from, Points points, int start, int end, ReachSums *sums)
{
    const Reach reach = *from;
    const float inverse_valley = 1 / reach.valley;
    const float deepening = reach.depth / (reach.radius * reach.radius);
    const Floats nothing = vec_splat(INFINITY);

    for (int i = start; i < end; i += SIMD_LANES) {
        ReachOffset offset = reach_offset(&reach, points, i);
        Floats squared = offset.squared;
        Floats distance = vec_sqrt(squared) - reach.radius;
        Floats nearness = vec_clamp(1.0F - distance * inverse_valley, 0, 1);
        Floats weight = nearness * nearness * nearness / (squared + 1.0F);
        Floats bed =
            (float)reach.level - UNDER - vec_max(reach.depth - squared * deepening, vec_splat(0));
        Ints flooded = distance < 0;

        vec_add_to(sums->weight + i, weight);
        vec_add_to(sums->surface + i, weight * (reach.surface - offset.along * reach.fall));
        vec_add_to(sums->flow_x + i, weight * reach.flow_x);
        vec_add_to(sums->flow_z + i, weight * reach.flow_z);
        vec_store(sums->nearness + i, vec_max(vec_load(sums->nearness + i), nearness));
        vec_store(sums->distance + i, vec_min(vec_load(sums->distance + i),
                                              vec_select(nearness > 0, distance, nothing)));
        vec_store(sums->level + i,
                  vec_min(vec_load(sums->level + i),
                          vec_select(flooded, vec_splat((float)reach.level), nothing)));
        vec_store(sums->bed + i, vec_min(vec_load(sums->bed + i),
                                         vec_select(distance < NEXT_TO_WATER, bed, nothing)));
    }
}

static void clear_sums(ReachSums *sums, int count)
{
    for (int i = 0; i < count; i += SIMD_LANES) {
        vec_store(sums->weight + i, vec_splat(0));
        vec_store(sums->surface + i, vec_splat(0));
        vec_store(sums->flow_x + i, vec_splat(0));
        vec_store(sums->flow_z + i, vec_splat(0));
        vec_store(sums->nearness + i, vec_splat(0));
        vec_store(sums->distance + i, vec_splat(INFINITY));
        vec_store(sums->level + i, vec_splat(INFINITY));
        vec_store(sums->bed + i, vec_splat(INFINITY));
    }
}

/* Returns whether any reach is near. */
static bool sum_reaches(const ReachList *reaches, Points points, bool row, ReachSums *sums)
{
    const PointBounds bounds =
        row ? (PointBounds){points.x[0], points.z[0], points.x[points.count - 1], points.z[0]}
            : point_bounds(points);
    bool any = false;

    for (int i = 0; i < reaches->count; i++) {
        const Reach *reach = &reaches->items[i];

        if (!reach_touches(reach, bounds)) {
            continue;
        }
        if (!any) {
            clear_sums(sums, points.count);
            any = true;
        }
        add_reach(
            reach, points, row ? max_int(reach->bounds.min_x - bounds.min_x, 0) & -SIMD_LANES : 0,
            row ? min_int(reach->bounds.max_x - bounds.min_x + 1, points.count) : points.count,
            sums);
    }
    return any;
}

/* The valley is shaped from the water's level, which is what keeps the water in it. */
static void carve_river(const ReachSums *sums, const WaterColumns *run, int at)
{
    const float nearness = sums->nearness[at];
    const float height = run->height[at];
    const bool still_water = height < (float)run->level[at];
    const float bank =
        sums->surface[at] / sums->weight[at] + FREEBOARD + sums->distance[at] * BANK_SLOPE;
    const float shaped = height + (bank - height) * (nearness * nearness * (3 - 2 * nearness));

    run->wetness[at] = max_float(run->wetness[at], nearness);
    if (sums->level[at] == INFINITY) {
        /* Banks do not run out into a lake or the sea, nor let one in. */
        run->height[at] = still_water ? height : max_float(shaped, (float)run->level[at]);
        return;
    }
    run->height[at] = min_float(height, sums->bed[at]);
    if (!still_water || sums->level[at] < (float)run->level[at]) {
        run->height[at] = sums->bed[at];
        run->level[at] = (int32_t)sums->level[at];
        run->kind[at] = WATER_RIVER;
        run->flow_x[at] = sums->flow_x[at] / sums->weight[at];
        run->flow_z[at] = sums->flow_z[at] / sums->weight[at];
    }
}

static void carve_rivers(const ReachList *reaches, const WaterColumns *run, bool row)
{
    const int count = run->points.count;
    ReachSums sums;

    if (!sum_reaches(reaches, run->points, row, &sums)) {
        return;
    }
    for (int first_lane = 0; first_lane < count; first_lane += SIMD_LANES) {
        uint32_t near = vec_mask_bits(vec_load(sums.weight + first_lane) > 0) &
                        ((1U << min_int(count - first_lane, SIMD_LANES)) - 1);

        for (; near; near &= near - 1) {
            carve_river(&sums, run, first_lane + __builtin_ctz(near));
        }
    }
}

static void carve_run(const DrainageTile *tile, const WaterColumns *columns, int first, int count,
                      bool row)
{
    const WaterColumns run = {
        .points = {count, columns->points.x + first, columns->points.z + first},
        .height = columns->height + first,
        .wetness = columns->wetness + first,
        .flow_x = columns->flow_x + first,
        .flow_z = columns->flow_z + first,
        .level = columns->level + first,
        .kind = columns->kind + first};

    if (tile->trunk.valleys.count > 0) {
        SIMD_NAME(trunk_kernels).carve_valleys(&tile->trunk, run.points, run.height);
    }
    add_changes(tile, &run, row);
    if (tile->trunk.lakes.count > 0) {
        SIMD_NAME(trunk_kernels).fill_lakes(&tile->trunk, &run);
    }
    for (int i = 0; i < count && tile->has_lake; i++) {
        fill_lake(tile, &run, i);
    }
    carve_rivers(&tile->reaches, &run, row);
}

const CarveKernels SIMD_NAME(carve_kernels) = {measure_run, carve_run, carve_rivers};
