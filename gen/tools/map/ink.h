/* The colours of maps, and arithmetic on them. An ink is a Float4 of red, green and blue from 0 to
 * 255, and a weight. */
#ifndef OROGEN_GEN_TOOLS_MAP_INK_H
#define OROGEN_GEN_TOOLS_MAP_INK_H

#include "gen/engine/generator.h"
#include "gen/tools/map/float4.h"

enum {
    DEPTH_STEPS = 4, /* entries of Inks.water a block */
    DEPTH_ENTRIES = 64 * DEPTH_STEPS,
};

/* Tables for one config. Colours have a weight of 1. */
typedef struct {
    Float4 block[BLOCK_ID_COUNT];
    Float4 tint[BIOME_ID_COUNT];        /* a factor for tinted blocks; 1 for the default tint */
    Float4 cover[BIOME_ID_COUNT];       /* the same for relief: milder, and darker for woods */
    Float4 elevation[WORLD_HEIGHT_MAX]; /* the atlas colour of land, by y */
    Float4 water[DEPTH_ENTRIES];
    float elevation_share[BLOCK_ID_COUNT]; /* how much of the atlas colour a block takes */
    bool tinted[BLOCK_ID_COUNT], plant[BLOCK_ID_COUNT];
} Inks;

extern const Color WATER_KIND_COLORS[]; /* of the rivers layer, by WaterKind */
extern const Color MISSING_COLORS[2];   /* the two stripes of chunks that are not stored */

void inks_init(Inks *inks, const Config *config);

/* The false colour of a config layer, for `t` from 0 to 1. */
Color field_color(float t);

/* Lights a colour: -1 is deep, cool shadow, 0 is level ground and 1 is full, warm sun. */
static inline Float4 ink_lit(Float4 color, float light)
{
    const Float4 shadow_loss = {0.74F, 0.65F, 0.52F, 0};
    const Float4 sun = {200, 186, 140, 0};
    const float sun_cover = 0.45F; /* sunlight is mostly added, so that it shows on pale ground */
    float sunlit = (light + fabsf(light)) * 0.5F; /* no branch: it would be a coin toss */

    return color + color * shadow_loss * (light - sunlit) + (sun - color * sun_cover) * sunlit;
}

static inline Float4 ink_water(const Inks *inks, float depth)
{
    return inks->water[(int)clamp_float(depth * DEPTH_STEPS, 0, DEPTH_ENTRIES - 1)];
}

static inline Float4 ink_mix(Float4 from, Float4 to, float t)
{
    return from + (to - from) * t;
}

static inline Float4 ink_from_color(Color color)
{
    return (Float4){color.r, color.g, color.b, 1};
}

/* Takes channels of 0 or more; those over 255 are cut. */
static inline Color ink_to_color(Float4 ink)
{
    Int4 value = __builtin_convertvector(ink + 0.5F, Int4);

    value |= value > UINT8_MAX;
    return (Color){(uint8_t)value[0], (uint8_t)value[1], (uint8_t)value[2]};
}

#endif
