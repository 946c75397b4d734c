#include "gen/engine/terrain/column_kernels.h"

#include "gen/engine/simd/vector.h"

enum {
    SEAL_THICKNESS = 3
}; /* blocks between a bed and any cave below it */

static void lay_out(Heightfield *heightfield, Grid grid)
{
    heightfield->count = grid.width * grid.depth;
    heightfield->grid = grid;
    for (int j = 0; j < grid.depth; j++) {
        int row = j * grid.width;

        for (int i = 0; i < grid.width; i += SIMD_LANES) {
            Bits x = (Bits)(vec_lane_numbers() + i) * (uint32_t)grid.step + (uint32_t)grid.x;

            vec_store_ints(heightfield->x + row + i, (Ints)x);
            vec_store_ints(heightfield->z + row + i, vec_splat_int(grid.z + j * grid.step));
        }
    }
}

static void start_heightfield(Heightfield *heightfield, const FieldPrograms *fields)
{
    const Config *config = fields->config;
    const float *height = heightfield_field(heightfield, fields->field_of[config->terrain_height]);
    const Ints sea_level = vec_splat_int(config->sea_level);
    const float top = (float)(config->height - 1);
    const int count = heightfield->count;
    float *wetness = heightfield_field(heightfield, FIELD_WETNESS);

    for (int i = 0; i < count; i += SIMD_LANES) {
        vec_store(heightfield->height + i, vec_clamp(vec_load(height + i), 0, top));
        vec_store_ints(heightfield->level + i, sea_level);
        vec_store_ints(heightfield->kind + i, vec_splat_int(WATER_SEA));
        vec_store(wetness + i, vec_splat(0));
    }
}

/* The median depth of exact erosion, as fitted to `default` and to rolling upland over several
 * seeds. Streams cut deeper on slopes, in hollows, and high above the nearest low ground and the
 * sea. */
static void estimate_erosion(Heightfield *heightfield, const FieldPrograms *fields,
                             const LocalRelief *relief)
{
    const float per_slope = 0.83F;
    const float per_hollow = 0.0146F;
    const float per_rise = 0.007F;
    const float above_max = 77; /* blocks; height above the sea counts less and less, up to this */
    const float depth_max = 99;
    const float rise_share = 0.14F; /* of the height above the base, cut at any height */
    const float share_max = 0.7F;   /* of the height above the sea */
    const float strength_max = 100;
    const Config *config = fields->config;
    const float *strengths =
        heightfield_field(heightfield, fields->field_of[config->erosion.strength]);

    for (int i = 0, count = heightfield->count; i < count; i += SIMD_LANES) {
        Floats height = vec_load(heightfield->height + i);
        Floats above = vec_max(height - (float)config->sea_level, vec_splat(0));
        Floats hollow = vec_load(relief->mean + i) - height;
        Floats rise = height - vec_load(relief->base + i);
        Floats power = vec_sqrt(vec_clamp(vec_load(strengths + i), 0, strength_max));
        Floats depth =
            (per_slope * vec_load(relief->slope + i) + per_hollow * hollow + per_rise * rise) *
            power * above * above_max / (above + above_max);

        depth *= depth_max / vec_sqrt(depth * depth + depth_max * depth_max);
        depth = vec_max(depth + rise_share * rise * power, vec_splat(0));
        vec_store(heightfield->height + i, height - vec_min(depth, share_max * above));
    }
}

static void keep_in_world(Heightfield *heightfield, const FieldPrograms *fields)
{
    const float top = (float)(fields->config->height - 1);

    for (int i = 0, count = heightfield->count; i < count; i += SIMD_LANES) {
        vec_store(heightfield->height + i, vec_clamp(vec_load(heightfield->height + i), 0, top));
    }
}

static void cut_contour_rivers(Heightfield *heightfield, const FieldPrograms *fields)
{
    const Config *config = fields->config;
    const float *field =
        heightfield_field(heightfield, fields->field_of[config->rivers.contour.field]);
    const float *depth =
        heightfield_field(heightfield, fields->field_of[config->rivers.contour.depth]);
    const float edge = (float)config->rivers.contour.edge;
    const float sharpness =
        (float)(1 / (config->rivers.contour.edge - config->rivers.contour.core));
    const float sea_level = (float)config->sea_level;
    const float top = (float)(config->height - 1);
    float *wetness = heightfield_field(heightfield, FIELD_WETNESS);

    for (int i = 0; i < heightfield->count; i += SIMD_LANES) {
        Floats share = vec_ease((edge - vec_abs(vec_load(field + i))) * sharpness);
        Floats height = vec_load(heightfield->height + i);

        vec_store(heightfield->height + i, vec_clamp(height - share * vec_load(depth + i), 0, top));
        vec_store_ints(heightfield->kind + i,
                       vec_select_ints(height < sea_level, vec_splat_int(WATER_SEA),
                                       vec_splat_int(WATER_RIVER)));
        vec_store(wetness + i, share);
    }
}

typedef struct {
    Ints ground, water;
} ColumnLevels;

VECTOR_INLINE ColumnLevels read_levels(const float *height, const int32_t *level, int at)
{
    Ints ground = vec_to_ints(vec_load(height + at));
    Ints water = vec_load_ints(level + at);

    return (ColumnLevels){ground, vec_select_ints(ground < water, water, vec_splat_int(NO_WATER))};
}

VECTOR_INLINE Floats slope_at(const Neighbours *neighbours, int at)
{
    Floats across = vec_load(neighbours->height[1] + at) - vec_load(neighbours->height[0] + at);
    Floats down = vec_load(neighbours->height[3] + at) - vec_load(neighbours->height[2] + at);

    return vec_sqrt(across * across + down * down) * 0.5F;
}

/* This rule alone keeps water contained, whatever shaped the ground: a dry column is never lower
 * than the water beside it. */
static void raise_banks(Columns *columns, const Neighbours *sides)
{
    const Heightfield *heightfield = &columns->heightfield;
    const Neighbours neighbours = *sides;
    const int first = columns->first;
    const int count = columns->count;
    float *height = heightfield_field(heightfield, FIELD_HEIGHT);
    float *slope = heightfield_field(heightfield, FIELD_SLOPE);
    float *water_depth = heightfield_field(heightfield, FIELD_WATER_DEPTH);

    for (int i = 0; i < count; i += SIMD_LANES) {
        int at = first + i;
        ColumnLevels own = read_levels(heightfield->height, heightfield->level, at);
        Ints dry = own.water == NO_WATER;
        Ints bank = own.ground;

        for (int side = 0; side < SIDE_COUNT; side++) {
            bank = vec_max_ints(
                bank, read_levels(neighbours.height[side], neighbours.level[side], i).water);
        }

        Ints ground = vec_select_ints(dry, bank, own.ground);

        vec_store_ints(columns->ground + at, ground);
        vec_store_ints(columns->water + at, own.water);
        vec_store(height + at, vec_from_ints(ground));
        vec_store(slope + at, slope_at(&neighbours, i));
        vec_store(water_depth + at, vec_from_ints(~dry & (own.water - ground)));
    }
}

static void seal(Columns *columns, const Neighbours *neighbours, const Config *config)
{
    const Ints lava = vec_splat_int(config->caves.lava_level);

    for (int i = 0; i < columns->count; i += SIMD_LANES) {
        int at = columns->first + i;
        ColumnLevels own = read_levels(columns->heightfield.height, columns->heightfield.level, at);
        Ints low = own.ground;
        Ints high = own.water;

        for (int side = 0; side < SIDE_COUNT; side++) {
            ColumnLevels beside = read_levels(neighbours->height[side], neighbours->level[side], i);

            low = vec_min_ints(low, beside.ground);
            high = vec_max_ints(high, beside.water);
        }
        /* Where the land lies below the lava's level, lava must not reach the open air. */
        high = vec_select_ints(low < lava, vec_max_ints(high, lava), high);
        vec_store_ints(columns->seal_low + at, low - (SEAL_THICKNESS - 1));
        vec_store_ints(columns->seal_high + at, high);
    }
}

static void choose_biomes(Columns *columns, const FieldPrograms *fields)
{
    const int last = max_int(fields->config->biome_count, 1) - 1;
    const int end = columns->first + columns->count;
    const float *rank = heightfield_field(&columns->heightfield, FIELD_BIOME_RANK);

    for (int at = columns->first & -PROGRAM_STRIP; at < end; at += SIMD_LANES) {
        vec_store_bytes(columns->biome + at, last - vec_to_ints(vec_load(rank + at)));
    }
}

static void find_rock(Columns *columns, const FieldPrograms *fields)
{
    const Config *config = fields->config;
    const int first = columns->first & -SIMD_LANES;
    const int end = columns->first + columns->count;

    for (int at = first; at < end; at += SIMD_LANES) {
        vec_store_ints(columns->rock + at, vec_splat_int(CONFIG_STRATA_MAX * STRATA_HEIGHT));
    }
    for (int i = config->strata_count - 1; i >= 0; i--) {
        const NodeId where = config->strata[i].where;
        const float *holds =
            where == NODE_NONE ? NULL
                               : heightfield_field(&columns->heightfield, fields->field_of[where]);
        const float *shifts =
            heightfield_field(&columns->heightfield, fields->field_of[config->strata[i].shift]);

        for (int at = first; at < end; at += SIMD_LANES) {
            Floats shift = vec_clamp(vec_load(shifts + at), -STRATA_SHIFT_MAX, STRATA_SHIFT_MAX);
            Ints rock = i * STRATA_HEIGHT + STRATA_SHIFT_MAX - vec_to_ints(vec_floor(shift));

            if (holds) {
                rock = vec_select_ints(vec_load(holds + at) != 0, rock,
                                       vec_load_ints(columns->rock + at));
            }
            vec_store_ints(columns->rock + at, rock);
        }
    }
}

const ColumnKernels SIMD_NAME(column_kernels) = {
    lay_out, start_heightfield, estimate_erosion, keep_in_world, cut_contour_rivers, raise_banks,
    seal,    choose_biomes,     find_rock};
