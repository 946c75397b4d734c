#include "view/render/art/sprite.h"

#include <math.h>
#include <stdlib.h>

#include "common/base/number.h"

enum {
    STONE_CHROMA_MAX = 24,
    STONE_LUMA_MIN = 90,
    STONE_LUMA_MAX = 190,
};

/* Red varies more than blue, so that shadows are cooler and lights warmer. */
static const float CHANNEL_CONTRAST[3] = {1.08F, 1.0F, 0.88F};

/* Squaring approximates the conversion from sRGB to linear light. */
static Texel average(const Texel *from, int width, int columns, int rows)
{
    uint64_t red = 0;
    uint64_t green = 0;
    uint64_t blue = 0;
    uint64_t tint = 0;
    uint64_t alpha = 0;
    uint64_t count = (uint64_t)columns * rows;

    for (int y = 0; y < rows; y++) {
        for (int x = 0; x < columns; x++) {
            Texel texel = from[(size_t)y * width + x];

            red += texel.r * texel.r * texel.a;
            green += texel.g * texel.g * texel.a;
            blue += texel.b * texel.b * texel.a;
            tint += texel.tint * texel.a;
            alpha += texel.a;
        }
    }
    if (alpha == 0 || count <= 1) {
        return from[0];
    }
    return (Texel){lrintf(sqrtf((float)red / alpha)), lrintf(sqrtf((float)green / alpha)),
                   lrintf(sqrtf((float)blue / alpha)), (alpha + count - 1) / count, tint / alpha};
}

void texels_resample(const Texel *from, int width, int height, Texel *to, int size)
{
    for (int64_t y = 0; y < size; y++) {
        int top = y * height / size;
        int rows = max_int((y + 1) * height / size - top, 1);

        for (int64_t x = 0; x < size; x++) {
            int left = x * width / size;
            int columns = max_int((x + 1) * width / size - left, 1);

            to[y * size + x] = average(&from[(size_t)top * width + left], width, columns, rows);
        }
    }
}

static bool resize(Sprite *sprite, int size, Error *error)
{
    int old = sprite->size;

    if (size == old) {
        return true;
    }
    Texel *texels = calloc((size_t)size * size * sprite->frame_count, sizeof *texels);
    if (!texels) {
        return error_no_memory(error);
    }
    for (size_t frame = 0; frame < (size_t)sprite->frame_count; frame++) {
        texels_resample(&sprite->texels[frame * old * old], old, old, &texels[frame * size * size],
                        size);
    }
    free(sprite->texels);
    sprite->texels = texels;
    sprite->size = size;
    return true;
}

static int chroma(Texel texel)
{
    return max_int(texel.r, max_int(texel.g, texel.b)) -
           min_int(texel.r, min_int(texel.g, texel.b));
}

static float luma(Texel texel)
{
    return 0.3F * texel.r + 0.59F * texel.g + 0.11F * texel.b;
}

static bool in_part(Texel texel, SpritePart part)
{
    switch (part) {
    case PART_WHOLE:
        return true;
    case PART_PETALS:
        return texel.g <= texel.r || texel.g <= texel.b;
    case PART_VEINS:
        return chroma(texel) > STONE_CHROMA_MAX || luma(texel) < STONE_LUMA_MIN ||
               luma(texel) > STONE_LUMA_MAX;
    default:
        return false;
    }
}

bool sprite_has_hue(const Sprite *sprite, Color color)
{
    const double tolerance = 0.15; /* of the brightest channel */
    const double wanted[3] = {color.r, color.g, color.b};
    double sum[3] = {0};

    for (size_t i = 0; i < sprite_texel_count(sprite); i++) {
        Texel texel = sprite->texels[i];

        sum[0] += texel.r * texel.a;
        sum[1] += texel.g * texel.a;
        sum[2] += texel.b * texel.a;
    }
    double sum_peak = fmax(fmax(sum[0], sum[1]), fmax(sum[2], 1));
    double wanted_peak = fmax(fmax(wanted[0], wanted[1]), fmax(wanted[2], 1));

    for (int channel = 0; channel < 3; channel++) {
        if (fabs(sum[channel] / sum_peak - wanted[channel] / wanted_peak) > tolerance) {
            return false;
        }
    }
    return true;
}

static uint8_t shade(uint8_t value, float lightness, int channel)
{
    return lrintf(clamp_float(value * (1 + (lightness - 1) * CHANNEL_CONTRAST[channel]), 0, 255));
}

static void colorize(Sprite *sprite, SpritePart part, Color color, bool keep_hue)
{
    size_t count = sprite_texel_count(sprite);
    double sum = 0;
    double weight = 0;

    for (size_t i = 0; i < count; i++) {
        Texel texel = sprite->texels[i];

        if (in_part(texel, part)) {
            sum += luma(texel) * texel.a;
            weight += texel.a;
        }
    }
    for (size_t i = 0; i < count; i++) {
        Texel *texel = &sprite->texels[i];

        if (in_part(*texel, part)) {
            float lightness = sum > 0 ? luma(*texel) * weight / sum : 1;
            int peak = max_int(max_int(texel->r, texel->g), max_int(texel->b, 1));
            Texel own = keep_hue ? *texel : (Texel){.r = peak, .g = peak, .b = peak};

            texel->r = shade(color.r, lightness, 0) * own.r / peak;
            texel->g = shade(color.g, lightness, 1) * own.g / peak;
            texel->b = shade(color.b, lightness, 2) * own.b / peak;
        }
    }
}

void sprite_recolor(Sprite *sprite, SpritePart part, Color color)
{
    colorize(sprite, part, color, false);
}

void sprite_multiply(Sprite *sprite, SpritePart part, Color color)
{
    colorize(sprite, part, color, true);
}

void sprite_tint(Sprite *sprite, SpritePart part)
{
    for (size_t i = 0; i < sprite_texel_count(sprite); i++) {
        sprite->texels[i].tint = in_part(sprite->texels[i], part) ? UINT8_MAX : 0;
    }
}

static uint8_t blend(uint8_t below, uint8_t above, uint8_t alpha)
{
    return below + (above - below) * alpha / UINT8_MAX;
}

bool sprite_overlay(Sprite *sprite, Sprite *overlay, Error *error)
{
    int size = max_int(sprite->size, overlay->size);

    if (!resize(sprite, size, error) || !resize(overlay, size, error)) {
        return false;
    }
    for (size_t i = 0; i < sprite_texel_count(sprite); i++) {
        Texel below = sprite->texels[i];
        Texel above = overlay->texels[i % ((size_t)size * size)];

        sprite->texels[i] =
            (Texel){blend(below.r, above.r, above.a), blend(below.g, above.g, above.a),
                    blend(below.b, above.b, above.a), blend(below.a, UINT8_MAX, above.a),
                    blend(below.tint, above.tint, above.a)};
    }
    return true;
}
