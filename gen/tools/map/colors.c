#include "gen/tools/map/colors.h"

#include <math.h>

/* A ramp is a list of these, in rising order. */
typedef struct {
    float at;
    Color color;
} ColorStop;

#define RAMP(stops, at) ramp(stops, sizeof(stops) / sizeof *(stops), at)

const Color WATER_KIND_COLORS[] = {
    [WATER_NONE] = {232, 226, 210},
    [WATER_SEA] = {176, 208, 226},
    [WATER_RIVER] = {20, 92, 190},
    [WATER_LAKE] = {72, 150, 214},
};
const Color MISSING_COLORS[2] = {{58, 59, 65}, {73, 74, 81}};

/* By share of the way from the sea to the peaks. */
static const ColorStop ELEVATION[] = {
    {0, {150, 184, 140}},     {0.08F, {184, 204, 150}}, {0.2F, {226, 220, 168}},
    {0.38F, {226, 194, 148}}, {0.64F, {200, 172, 150}}, {1, {226, 220, 216}},
};

/* By depth in blocks. */
static const ColorStop WATER[] = {
    {0, {176, 216, 220}}, {3, {146, 198, 212}}, {9, {114, 172, 200}},
    {22, {82, 140, 180}}, {40, {60, 110, 156}}, {64, {46, 88, 134}},
};

/* Lightness rises all the way, so it reads in grey and to colour-blind eyes. */
static const ColorStop FIELD[] = {
    {0, {24, 22, 66}},      {0.2F, {42, 72, 134}},   {0.4F, {36, 128, 150}},
    {0.6F, {86, 176, 134}}, {0.8F, {198, 208, 108}}, {1, {255, 246, 200}},
};

static const Float4 UNTINTED = {1, 1, 1, 1};
static const Float4 WOODLAND = {0.62F, 0.80F, 0.72F, 1};
static const float HALF_WOODED = 0.012F; /* trees per column */
static const float TOP_TINT_STRENGTH = 0.7F;
static const float RELIEF_TINT_STRENGTH = 0.6F;
static const float PEAK_SHARE = 0.75F; /* of the room above the sea: peaks seldom fill it */
static const float PLANT_ELEVATION_SHARE = 0.6F;
static const float ROCK_ELEVATION_SHARE = 0.36F;
static const Float4 SNOW = {220, 229, 237, 1}; /* dim enough for the sun to show on it */

static Float4 ramp(const ColorStop *stops, size_t count, float at)
{
    while (count > 2 && at > stops[1].at) {
        stops++;
        count--;
    }
    return color_lerp(color_to_float4(stops[0].color), color_to_float4(stops[1].color),
                      clamp_float((at - stops[0].at) / (stops[1].at - stops[0].at), 0, 1));
}

Color field_color(float t)
{
    return color_from_float4(RAMP(FIELD, t));
}

Color relief_color(const MapColors *colors, const Config *config, float y)
{
    float depth = (float)config->sea_level - y;

    return color_from_float4(depth > 0 ? map_water_color(colors, depth)
                                       : colors->elevation[(int)y]);
}

static float elevation_share(BlockId id, const BlockInfo *info)
{
    if (id == BLOCK_SNOW || id == BLOCK_SAND || id == BLOCK_RED_SAND || info->transparent ||
        info->emissive) {
        return 0;
    }
    return info->tinted ? PLANT_ELEVATION_SHARE : ROCK_ELEVATION_SHARE;
}

static void set_biome(MapColors *colors, int id, const Biome *biome)
{
    Float4 tint = color_to_float4(biome->tint) / color_to_float4(TEMPERATE_TINT);
    float trees = 0;

    for (int i = 0; i < biome->tree_count; i++) {
        trees += (float)biome->trees[i].density;
    }
    colors->tint[id] = color_lerp(UNTINTED, tint, TOP_TINT_STRENGTH);
    colors->cover[id] = color_lerp(UNTINTED, tint, RELIEF_TINT_STRENGTH) *
                        color_lerp(UNTINTED, WOODLAND, trees / (trees + HALF_WOODED));
}

void map_colors_init(MapColors *colors, const Config *config)
{
    float peak = fmaxf(1, (float)(config->height - config->sea_level) * PEAK_SHARE);

    for (int id = 0; id < BLOCK_ID_COUNT; id++) {
        const BlockInfo *info = &config->blocks.info[id];

        colors->block[id] = id == BLOCK_SNOW ? SNOW : color_to_float4(info->color);
        colors->tinted[id] = info->tinted;
        colors->plant[id] = info->kind == BLOCK_KIND_PLANT;
        colors->elevation_share[id] = elevation_share((BlockId)id, info);
    }
    for (int id = 0; id < BIOME_ID_COUNT; id++) {
        colors->tint[id] = colors->cover[id] = UNTINTED;
        if (id < config->biome_count) {
            set_biome(colors, id, &config->biomes[id]);
        }
    }
    for (int y = 0; y < WORLD_HEIGHT_MAX; y++) {
        colors->elevation[y] = RAMP(ELEVATION, (float)(y - config->sea_level) / peak);
    }
    for (int i = 0; i < DEPTH_ENTRIES; i++) {
        colors->water[i] = RAMP(WATER, (float)i / DEPTH_STEPS);
    }
}
