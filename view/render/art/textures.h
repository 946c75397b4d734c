/* The pictures on blocks, as the layers of one array texture. No OpenGL here. */
#ifndef OROGEN_VIEW_RENDER_ART_TEXTURES_H
#define OROGEN_VIEW_RENDER_ART_TEXTURES_H

#include <stddef.h>

#include "common/base/error.h"
#include "common/voxel/block.h"

/* A biome colours plants by the ratio of its tint to TEMPERATE_TINT, at this strength. */
#define TINT_STRENGTH 0.85F

enum {
    TEXTURE_LEVELS_MAX = 11, /* so a layer is at most 1024 texels wide */
    TEXTURE_CUTOUT = 128,    /* leaves and plants show where alpha is at least this, at any level */
};

typedef enum {
    TEXTURE_TOP,
    TEXTURE_SIDE, /* also a plant's crossed quads */
    TEXTURE_BOTTOM,
    TEXTURE_FACE_COUNT,
} TextureFace;

/* At t seconds a face shows the layer `layer + (int)(t * frames_per_second) % frame_count`. */
typedef struct {
    uint16_t layer;
    uint16_t frame_count; /* 1 for a still picture */
    float frames_per_second;
    bool turnable; /* has no up, so each block may turn or mirror it to hide the repeat */
} TextureRef;

/* Texel [(layer * size + y) * size + x], where row 0 is the top of a block's side. */
typedef struct {
    int size;
    uint8_t *rgba; /* sRGB, alpha not premultiplied, in the colours of a temperate biome */
    uint8_t *tint; /* one byte per texel: how much of the biome's tint it takes, 0 to 255 */
} TextureLevel;

typedef struct {
    int layer_count;
    int level_count;
    TextureLevel levels[TEXTURE_LEVELS_MAX]; /* mipmaps: powers of two, from the largest to 1 */
    TextureRef faces[BLOCK_ID_COUNT][TEXTURE_FACE_COUNT]; /* valid for unused ids too */
} TextureSet;

/* Textures for every block of the table. `pack` is a resource pack's folder or zip, or NULL. What
 * it lacks is taken from the built-in textures; a file that is broken is an error. */
TextureSet *textures_create(const BlockTable *blocks, const char *pack, Error *error);
void textures_destroy(TextureSet *set); /* accepts NULL */

#endif
