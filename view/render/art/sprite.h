/* A square picture, still or animated, on its way to becoming layers of a texture set. */
#ifndef OROGEN_VIEW_RENDER_ART_SPRITE_H
#define OROGEN_VIEW_RENDER_ART_SPRITE_H

#include <stddef.h>

#include "common/base/error.h"
#include "common/voxel/block.h"

typedef struct {
    uint8_t r, g, b, a;
    uint8_t tint;
} Texel;

typedef struct {
    int size, frame_count;
    float frames_per_second;
    Texel *texels; /* [(frame * size + y) * size + x]; the owner frees it */
} Sprite;

/* The texels that show a block's own colour. */
typedef enum {
    PART_WHOLE,
    PART_NONE,
    PART_PETALS, /* all that is not green */
    PART_VEINS,  /* all that is not the grey of stone */
} SpritePart;

static inline size_t sprite_texel_count(const Sprite *sprite)
{
    return (size_t)sprite->size * sprite->size * sprite->frame_count;
}

/* Resizes a picture to a square. Enlarging keeps edges hard; shrinking averages in linear light,
 * weighted by alpha. */
void texels_resample(const Texel *from, int width, int height, Texel *to, int size);

/* Whether its average has about the hue and saturation of `color`, at any brightness. */
bool sprite_has_hue(const Sprite *sprite, Color color);

/* Makes `color` the part's average, and keeps its pattern of light and dark. */
void sprite_recolor(Sprite *sprite, SpritePart part, Color color);

/* The same for a grey picture. Any other keeps its own hue too, multiplied by `color`. */
void sprite_multiply(Sprite *sprite, SpritePart part, Color color);

/* Lets the part take the biome's tint. */
void sprite_tint(Sprite *sprite, SpritePart part);

/* Draws the first frame of `overlay` over every frame, at the larger of their sizes. */
bool sprite_overlay(Sprite *sprite, Sprite *overlay, Error *error);

#endif
