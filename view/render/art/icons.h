/* Small pictures of blocks for the hotbar and the palette. */
#ifndef OROGEN_VIEW_RENDER_ART_ICONS_H
#define OROGEN_VIEW_RENDER_ART_ICONS_H

#include "common/image/png.h"
#include "view/render/art/textures.h"

enum {
    ICON_SIZE = 64, /* pixels */
    ICON_COLUMNS = 16,
    ICON_ATLAS_SIZE = ICON_SIZE * ICON_COLUMNS,
};

/* A square atlas with block `id` in column id % ICON_COLUMNS and row id / ICON_COLUMNS from the
 * top: a shaded cube, or a plant seen flat. Air and unused ids are clear. */
bool icons_draw(const TextureSet *textures, const BlockTable *blocks, RgbaImage *out, Error *error);

#endif
