#include "view/scenery/far/bake.h"

#include <math.h>

#include "common/base/random.h"

static const float CLUMPS = 0.7F;      /* the range of a wood's shade from texel to texel */
static const float STEP_SHADE = 0.45F; /* light lost on a slope to the sides of its blocks */
static const float SIGNED_ZERO = 128;

static float unit(uint8_t byte)
{
    return (float)byte / UINT8_MAX;
}

static uint8_t depth_byte(FarShape shape)
{
    float depth = (float)(shape.depth - FAR_DEPTH_ZERO) / FAR_HEIGHT_STEPS;

    if (shape.river > 0) {
        depth = max_float(depth, FAR_RIVER_DEPTH * (2 * (float)shape.river / UINT16_MAX - 1));
    }
    float root = copysignf(sqrtf(min_float(fabsf(depth) / FAR_BAKED_DEPTH_MAX, 1)), depth);

    return (uint8_t)(SIGNED_ZERO + (SIGNED_ZERO - 1) * root + 0.5F);
}

void far_bake(const FarTile *tile, uint8_t out[FAR_BAKED_COUNT][FAR_TILE_TEXELS][4])
{
    const FarTexels *texels = &tile->texels;

    for (int at = 0; at < FAR_TILE_TEXELS; at++) {
        const uint8_t *relief = texels->planes[FAR_RELIEF][at];
        const uint8_t *ground = texels->planes[FAR_GROUND][at];
        const uint8_t *canopy = texels->planes[FAR_CANOPY][at];
        float east = (float)relief[0] / SIGNED_ZERO - 1;
        float south = (float)relief[1] / SIGNED_ZERO - 1;
        float lit = 1 - STEP_SHADE * min_float(sqrtf(east * east + south * south), 0.6F);
        /* Seen from the side, trees hide more ground than they stand over. */
        float open = (1 - unit(canopy[3])) * (1 - unit(canopy[3]));
        uint64_t random = random_at(0, tile->square.x * FAR_TILE_STEPS + at % FAR_TILE_SIDE,
                                    tile->square.z * FAR_TILE_STEPS + at / FAR_TILE_SIDE);
        float crown_shade = FAR_CROWN_SHADE * (1 + CLUMPS * (random_unit(random) - 0.5F));

        for (int i = 0; i < 3; i++) {
            out[FAR_BAKED_COLOR][at][i] =
                (uint8_t)(sqrtf(open * lit * (float)(ground[i] * ground[i]) +
                                (1 - open) * crown_shade * (float)(canopy[i] * canopy[i])) +
                          0.5F);
        }
        out[FAR_BAKED_COLOR][at][3] = depth_byte(texels->shape[at]);
        out[FAR_BAKED_RELIEF][at][0] = relief[0];
        out[FAR_BAKED_RELIEF][at][1] = relief[1];
        out[FAR_BAKED_RELIEF][at][2] = (uint8_t)(open * (float)ground[3]);
        out[FAR_BAKED_RELIEF][at][3] = (uint8_t)((1 - open) * (float)(UINT8_MAX - relief[3]));
    }
}
