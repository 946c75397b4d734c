/* The colours of maps, and arithmetic on them. A colour in a Float4 is red, green and blue from 0
 * to 255, and then a weight. */
#ifndef OROGEN_GEN_TOOLS_MAP_COLORS_H
#define OROGEN_GEN_TOOLS_MAP_COLORS_H

#include "common/base/float4.h"
#include "gen/engine/generator.h"

enum {
    DEPTH_STEPS = 4, /* entries of MapColors.water per block of depth */
    DEPTH_ENTRIES = 64 * DEPTH_STEPS,
};

/* Tables for one config. Colours have a weight of 1. */
typedef struct {
    Float4 block[BLOCK_ID_COUNT];
    Float4 tint[BIOME_ID_COUNT];        /* a factor for tinted blocks; 1 for the default tint */
    Float4 cover[BIOME_ID_COUNT];       /* the same for relief: milder, and darker for woods */
    Float4 elevation[WORLD_HEIGHT_MAX]; /* the hypsometric tint of land, by y */
    Float4 water[DEPTH_ENTRIES];
    float elevation_share[BLOCK_ID_COUNT]; /* how much of that tint a block takes */
    bool tinted[BLOCK_ID_COUNT], plant[BLOCK_ID_COUNT];
} MapColors;

extern const Color WATER_KIND_COLORS[]; /* of the rivers layer, by WaterKind */
extern const Color MISSING_COLORS[2];   /* the two stripes of chunks that are not stored */

void map_colors_init(MapColors *colors, const Config *config);

/* The unshaded relief colour of ground at height `y`: water below sea level, and land above. */
Color relief_color(const MapColors *colors, const Config *config, float y);

/* The false colour of a config layer, for `t` from 0 to 1. */
Color field_color(float t);

/* Lights a colour: -1 is deep, cool shadow, 0 is level ground and 1 is full, warm sun. */
static inline Float4 color_shade(Float4 color, float light)
{
    const Float4 shadow_loss = {0.74F, 0.65F, 0.52F, 0};
    const Float4 sun = {200, 186, 140, 0};
    const float sun_cover = 0.45F; /* sunlight is mostly added, so that it shows on pale ground */
    float sunlit = (light + fabsf(light)) * 0.5F; /* a branch would be mispredicted */

    return color + color * shadow_loss * (light - sunlit) + (sun - color * sun_cover) * sunlit;
}

static inline Float4 map_water_color(const MapColors *colors, float depth)
{
    return colors->water[(int)clamp_float(depth * DEPTH_STEPS, 0, DEPTH_ENTRIES - 1)];
}

static inline Float4 color_lerp(Float4 from, Float4 to, float t)
{
    return from + (to - from) * t;
}

static inline Float4 color_to_float4(Color color)
{
    return (Float4){color.r, color.g, color.b, 1};
}

/* Channels must be 0 or more; they saturate at 255. */
static inline Color color_from_float4(Float4 rgb)
{
    Int4 value = __builtin_convertvector(rgb + 0.5F, Int4);

    value |= value > UINT8_MAX;
    return (Color){(uint8_t)value[0], (uint8_t)value[1], (uint8_t)value[2]};
}

#endif
