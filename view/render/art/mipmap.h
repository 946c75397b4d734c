/* Filling every level of one layer. */
#ifndef OROGEN_VIEW_RENDER_ART_MIPMAP_H
#define OROGEN_VIEW_RENDER_ART_MIPMAP_H

#include "view/render/art/sprite.h"
#include "view/render/art/textures.h"

typedef enum {
    ALPHA_OPAQUE,
    ALPHA_CUTOUT,  /* 0 or 255, with the same fraction of holes at every level */
    ALPHA_BLENDED, /* as drawn; but a picture with no transparency is given some */
} AlphaMode;

/* `picture` is a square of `size`, which need not be the set's. Clear texels take the colour of
 * those nearby, so that filtering leaves no dark edge. */
bool mipmap_fill(TextureSet *set, int layer, const Texel *picture, int size, AlphaMode mode,
                 Error *error);

#endif
