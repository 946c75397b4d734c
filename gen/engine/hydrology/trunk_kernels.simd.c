#include "gen/engine/hydrology/trunk_features.h"

#include "gen/engine/hydrology/reach_vector.h"

static const float TOE = 0.12F;           /* the share of a side over which it leaves the floor */
static const float KEPT_ON_PLAIN = 0.03F; /* of the land's own relief */
static const float FLOOR_NOISE = 3;    /* blocks per unit of noise, so that no plain is dead flat */
static const float FLOOR_BLUR = 0.12F; /* nodes over which the floors of pieces are averaged */
static const float SHORE_NOISE = 0.5F; /* nodes by which a rim wanders */
static const float RIM_FREEBOARD = 0.6F;
static const float RIM_DROP = 30;   /* blocks, over the width of a rim's outer side */
static const float RIM_WET = 4;     /* blocks outside the rim's crest that count as a bank */
static const float PIT_DEPTH = 2;   /* at a disc's centre, so that a river can always end there */
static const float PIT_SLOPE = 400; /* blocks at the disc's edge */

typedef struct {
    float noise[TRUNK_RUN_MAX + SIMD_LANES];
    float weight[TRUNK_RUN_MAX], floor[TRUNK_RUN_MAX]; /* sums */
    float side[TRUNK_RUN_MAX]; /* the least share of the way up any valley's side */
} ValleySums;

static void sample_noise(const TrunkFeatures *trunk, Points points, float *out)
{
    noise_sample(&trunk->inputs->spurs, points, out);
    vec_store(out + points.count, vec_splat(0));
}

static void start_valleys(const TrunkFeatures *trunk, Points points, ValleySums *sums)
{
    sample_noise(trunk, points, sums->noise);
    for (int i = 0; i < points.count; i += SIMD_LANES) {
        vec_store(sums->noise + i, vec_clamp(vec_load(sums->noise + i), -SPUR_SHARE, SPUR_SHARE));
        vec_store(sums->weight + i, vec_splat(0));
        vec_store(sums->floor + i, vec_splat(0));
        vec_store(sums->side + i, vec_splat(1));
    }
}

static void add_valley(const Reach *from, Points points, float spacing, ValleySums *sums)
{
    const float blur = FLOOR_BLUR * spacing * FLOOR_BLUR * spacing;
    const Reach valley = *from;
    const float inverse_width = 1 / valley.valley;

    for (int i = 0; i < points.count; i += SIMD_LANES) {
        ReachOffset offset = reach_offset(&valley, points, i);
        Floats straight = vec_sqrt(offset.squared);
        Floats distance = straight + vec_min(straight, vec_splat(SPUR_NODES * spacing)) *
                                         vec_load(sums->noise + i);
        Floats side = vec_clamp((distance - valley.radius) * inverse_width, 0, 1);
        Floats weight = (1.0F - side) * blur / (offset.squared + blur);

        weight *= weight;
        vec_add_to(sums->weight + i, weight);
        vec_add_to(sums->floor + i, weight * (valley.surface - offset.along * valley.fall));
        vec_store(sums->side + i, vec_min(vec_load(sums->side + i), side));
    }
}

/* Land above the floor is cut, and land below it filled. Only shallow sea is filled, which builds
 * deltas and leaves every river the deep water that it ends in. */
static void blend_valleys(const ValleySums *sums, float sea_level, int count, float *height)
{
    for (int i = 0; i < count; i += SIMD_LANES) {
        Floats weight = vec_load(sums->weight + i);
        Floats ground = vec_load(height + i);
        Floats floor = vec_load(sums->floor + i) / vec_max(weight, vec_splat(1e-30F));
        Floats above = ground - floor + vec_load(sums->noise + i) * FLOOR_NOISE;
        Floats side = vec_load(sums->side + i);
        Floats t = side * side * (1 + TOE) / (side + TOE);
        Floats kept = vec_mix(vec_splat(KEPT_ON_PLAIN), vec_splat(1), t * (1.5F - 0.5F * t * t));
        Floats shallow = vec_clamp(ground - (sea_level - SEA_DEPTH_MIN), 0, 1);
        Floats moved = vec_select(above > 0, 1.0F - kept, (1.0F - kept * kept) * shallow);
        Ints inside = (weight > 0) & (vec_lane_numbers() < count - i);

        vec_store(height + i, vec_select(inside, ground - above * moved, ground));
    }
}

static void carve_valleys(const TrunkFeatures *trunk, Points points, float *height)
{
    const PointBounds bounds = point_bounds(points);

    bool any = false;
    ValleySums sums;

    for (int i = 0; i < trunk->valleys.count; i++) {
        if (reach_touches(&trunk->valleys.items[i], bounds)) {
            if (!any) {
                start_valleys(trunk, points, &sums);
            }
            add_valley(&trunk->valleys.items[i], points, trunk->inputs->basin_spacing, &sums);
            any = true;
        }
    }
    if (any) {
        blend_valleys(&sums, (float)trunk->inputs->config->sea_level, points.count, height);
    }
}

/* The disc that each column lies deepest in. */
typedef struct {
    float noise[TRUNK_RUN_MAX + SIMD_LANES];
    float inside[TRUNK_RUN_MAX]; /* blocks from its edge; negative outside */
    float level[TRUNK_RUN_MAX];
} NearestLake;

static void add_lake(const Reach *from, Points points, NearestLake *nearest)
{
    const Reach disc = *from;

    for (int i = 0; i < points.count; i += SIMD_LANES) {
        Floats inside = disc.radius - vec_sqrt(reach_offset(&disc, points, i).squared);
        Ints deeper = (inside > vec_load(nearest->inside + i)) & (inside > -disc.valley);

        vec_store(nearest->inside + i, vec_select(deeper, inside, vec_load(nearest->inside + i)));
        vec_store(nearest->level + i,
                  vec_select(deeper, vec_splat((float)disc.level), vec_load(nearest->level + i)));
    }
}

/* All discs have the same size as `disc`. */
static void shape_lake(const Reach *disc, const NearestLake *nearest, float spacing,
                       const WaterColumns *columns, int i)
{
    const float level = nearest->level[i];
    const float from_centre = 1 - nearest->inside[i] / disc->radius;
    const float wander = clamp_float(nearest->noise[i], -0.5F, 0.5F) * SHORE_NOISE * spacing;
    const float inside = nearest->inside[i] + wander;
    const float out = -inside / disc->valley;
    const float drop =
        inside > 0 ? inside * max_float(0.1F, 6 / spacing) : RIM_DROP * out * (0.3F + out);
    const float pit = level - PIT_DEPTH + PIT_SLOPE * from_centre * from_centre;
    const float height =
        min_float(max_float(columns->height[i], level + RIM_FREEBOARD - drop), pit);

    columns->height[i] = height;
    if (inside > -RIM_WET) {
        columns->wetness[i] = clamp_float(1 - (height - level) * 0.5F, 0.01F, 1);
    }
    if (inside > 0) {
        columns->level[i] = (int32_t)level;
        columns->kind[i] = WATER_LAKE;
    }
}

static void fill_lakes(const TrunkFeatures *trunk, const WaterColumns *columns)
{
    const Points points = columns->points;
    const PointBounds bounds = point_bounds(points);
    const Reach *disc = NULL;
    NearestLake nearest;

    for (int i = 0; i < TRUNK_RUN_MAX; i += SIMD_LANES) {
        vec_store(nearest.inside + i, vec_splat(-INFINITY));
        vec_store(nearest.level + i, vec_splat(0));
    }
    for (int i = 0; i < trunk->lakes.count; i++) {
        if (reach_touches(&trunk->lakes.items[i], bounds)) {
            disc = &trunk->lakes.items[i];
            add_lake(disc, points, &nearest);
        }
    }
    if (!disc) {
        return;
    }
    sample_noise(trunk, points, nearest.noise);
    for (int i = 0; i < points.count; i++) {
        if (nearest.level[i] > 0) {
            shape_lake(disc, &nearest, trunk->inputs->basin_spacing, columns, i);
        }
    }
}

const TrunkKernels SIMD_NAME(trunk_kernels) = {carve_valleys, fill_lakes};
