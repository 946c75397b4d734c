/* Small pictures of blocks for the hotbar and the palette. */
#ifndef OROGEN_VIEW_RENDER_ART_ICONS_H
#define OROGEN_VIEW_RENDER_ART_ICONS_H

#include "common/image/png.h"
#include "view/render/art/textures.h"

enum {
    ICON_SIZE = 64, /* pixels */
    ICON_COLUMNS = 24,
    ICON_ATLAS_SIZE = ICON_SIZE * ICON_COLUMNS,
};

/* Gives each block its slot in the atlas. All states of a block share one; a foreign block, and any
 * for which there is no room, has that of its stand-in. */
void icons_place(const BlockTable *blocks, uint16_t slots[BLOCK_ID_COUNT]);

/* A square atlas with slot `i` in column i % ICON_COLUMNS and row i / ICON_COLUMNS from the top:
 * the block's boxes, shaded, or its picture seen flat. Slot 0, which is air's, is clear. */
bool icons_draw(const TextureSet *textures, const BlockTable *blocks, RgbaImage *out, Error *error);

#endif
