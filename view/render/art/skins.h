/* The animals' skins, as the layers of one array texture. No OpenGL here. */
#ifndef OROGEN_VIEW_RENDER_ART_SKINS_H
#define OROGEN_VIEW_RENDER_ART_SKINS_H

#include <stdint.h>

#include "view/render/art/pack_files.h"

enum {
    SKIN_WIDTH = 64, /* the units of a skin, whatever its resolution */
    SKIN_HEIGHT = 32,
};

typedef enum {
    SKIN_NONE,
    SKIN_PIG,
    SKIN_COW,
    SKIN_SHEEP,
    SKIN_FLEECE,
    SKIN_COUNT,
} Skin;

typedef struct {
    int scale;     /* texels per unit of SKIN_WIDTH and SKIN_HEIGHT: a power of two */
    uint8_t *rgba; /* sRGB; a layer for each Skin, top row first; that of SKIN_NONE is clear */
} SkinSet;

/* `pack` is a resource pack's folder or zip file, or NULL. A skin that it lacks, or has in another
 * shape, is taken from the built-in ones; a file that is broken is an error. */
bool skins_load(const char *pack, SkinSet *out, Error *error);
void skins_free(SkinSet *skins);

/* Whether the pack has a file for any skin. */
bool skins_are_in(const ResourcePack *pack);

/* Whether `path` is the file of a skin in the pack. */
bool skins_use_file(const ResourcePack *pack, const char *path);

#endif
