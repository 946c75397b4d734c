/* The top layer: blocks as seen from above, with the sun in the north-west. */
#include <math.h>

#include "gen/tools/map/paint.h"

enum {
    HILL_REACH = TOP_REACH - 1 /* pixels */
};

static const float SLOPE_LIGHT = 0.07F; /* per block of rise to the south or east */
static const float SLOPE_LIGHT_MAX = 0.24F;
static const float HILL_LIGHT = 0.5F; /* for a slope of the ground of 1 */
static const float HILL_LIGHT_MAX = 0.36F;
static const float LONE_STEP = 1.5F; /* a rise up to this many blocks is not a hillside */
static const float SHADOW = 0.34F;
static const float SUN_RISE = 1.3F;     /* blocks up per block along the diagonal */
static const float PENUMBRA = 1.5F;     /* blocks under the sun's ray at which shadow is half */
static const float PLANT_COVER = 0.6F;  /* a plant hides only part of the ground */
static const float BED_CLARITY = 0.42F; /* how much of the bed shows through no depth of water */
static const float BED_FADE = 0.3F;     /* with the square of the depth */
static const Float4 WATER_HUE = {0.56F, 0.79F, 0.94F, 1}; /* darker than on the relief layer */
static const float ABSENT = -1;                           /* the height of a missing column */

/* The rise from the column `offset` before, or none if that is missing. */
static inline Float4 rise_from(const float *surface, int offset)
{
    Float4 before = *(const Float4 *)(surface - offset);

    return float4_where(before > ABSENT, *(const Float4 *)surface - before);
}

static inline Float4 sunlight(const float *surface, Grid grid, float slope_light)
{
    Float4 here = *(const Float4 *)surface;
    Float4 rise = rise_from(surface, 1) + rise_from(surface, grid.width);
    Float4 under = {0};

#pragma GCC unroll 6
    for (int k = 1; k <= TOP_REACH; k++) {
        Float4 caster = *(const Float4 *)(surface - k * (grid.width + 1));

        under += float4_positive(caster - here - (float)(k * grid.step) * SUN_RISE - under);
    }
    return float4_ease(rise * (slope_light / SLOPE_LIGHT_MAX)) * SLOPE_LIGHT_MAX -
           under / (under + PENUMBRA) * SHADOW;
}

/* Shades whole hillsides, from the ground's rise over several pixels. */
static inline Float4 hill_light(const float *ground, Grid grid)
{
    Float4 rise = rise_from(ground, HILL_REACH) + rise_from(ground, HILL_REACH * grid.width);
    float per_block = HILL_LIGHT / HILL_LIGHT_MAX / (float)(HILL_REACH * grid.step);

    return float4_ease((rise - float4_limit(rise, LONE_STEP)) * per_block) * HILL_LIGHT_MAX;
}

void prepare_top(Shading *shading, const MapPatch *patch, const MapColors *colors)
{
    Grid grid = patch->grid;
    int count = grid.width * grid.depth;
    float slope_light = SLOPE_LIGHT / sqrtf((float)grid.step);

    for (int i = 0; i < count; i++) {
        bool missing = patch->samples.biome[i] == BIOME_MISSING;
        int ground = max_int(patch->samples.height[i], patch->samples.water[i]);
        int y = patch->top_y[i] - colors->plant[patch->top[i]]; /* too slight to cast a shadow */

        shading->surface[i] = missing ? ABSENT : (float)y;
        shading->level[i] = missing ? ABSENT : (float)ground;
    }
    for (int i = TOP_REACH * (grid.width + 1); i < count; i += FLOAT4_LANES) {
        *(Float4 *)(shading->light + i) = sunlight(shading->surface + i, grid, slope_light) +
                                          hill_light(shading->level + i, grid);
    }
}

static inline Float4 block_color(const MapColors *colors, BlockId block, BiomeId biome)
{
    return colors->block[block] * colors->tint[colors->tinted[block] ? biome : BIOME_MISSING];
}

static inline Float4 column_color(const MapColors *colors, const Samples *samples, BlockId top,
                                  int i)
{
    Float4 ground = block_color(colors, samples->ground[i], samples->biome[i]);

    if (top == BLOCK_WATER) {
        float depth = (float)(samples->water[i] - samples->height[i]);

        return color_lerp(map_water_color(colors, depth) * WATER_HUE, ground,
                          BED_CLARITY / (1 + depth * depth * BED_FADE));
    }
    return color_lerp(block_color(colors, top, samples->biome[i]), ground,
                      (float)colors->plant[top] * (1 - PLANT_COVER));
}

void paint_top(const PaintRow *row, uint8_t *out)
{
    const PaintRow own = *row; /* copies, which the pixels cannot alias */
    const MapPatch patch = *row->patch;
    const float *light = row->shading->light;
    Color *pixels = (Color *)out;

    for (int i = own.begin; i < own.end; i++) {
        Float4 color = column_color(own.colors, &patch.samples, patch.top[i], i);

        *pixels++ = color_from_float4(color_shade(color, light[i]));
        own.tally->counts[patch.top[i]] += patch.samples.biome[i] != BIOME_MISSING;
    }
}
