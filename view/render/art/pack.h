/* Reading block pictures from a resource pack, or from those that are built in. */
#ifndef OROGEN_VIEW_RENDER_ART_PACK_H
#define OROGEN_VIEW_RENDER_ART_PACK_H

#include "common/image/png.h"
#include "view/render/art/pack_files.h"
#include "view/render/art/sprite.h"

/* A larger picture is shrunk, and a longer animation loses frames but keeps its period. */
typedef struct {
    int size; /* a power of two */
    int frame_count;
} SpriteLimits;

/* Reads `name`.png, at a size that is a power of two. A file that is not there is no failure, and
 * leaves `out` as it was. */
bool pack_read(ResourcePack *pack, const char *name, SpriteLimits limits, Sprite *out,
               Error *error);

bool pack_read_built_in(const char *name, SpriteLimits limits, Sprite *out, Error *error);

/* The same for whole pictures, as they are stored. The caller frees the pixels. */
bool pack_read_picture(ResourcePack *pack, PackFolder folder, const char *file_name, RgbaImage *out,
                       Error *error);
bool pack_read_built_in_picture(const char *file_name, RgbaImage *out, Error *error);

#endif
