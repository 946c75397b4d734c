#include "view/render/art/skins.h"

#include <stdlib.h>
#include <string.h>

#include "view/render/art/pack.h"

enum {
    NAMES_MAX = 3,
    SCALE_MAX = 16,
    RGBA = 4,
};

/* The first name is also the built-in file's, and serves in a plain folder. */
static const char *const NAMES[SKIN_COUNT][NAMES_MAX] = {
    [SKIN_PIG] = {"pig.png", "pig/pig.png", "pig/temperate_pig.png"},
    [SKIN_COW] = {"cow.png", "cow/cow.png", "cow/temperate_cow.png"},
    [SKIN_SHEEP] = {"sheep.png", "sheep/sheep.png"},
    [SKIN_FLEECE] = {"sheep_wool.png", "sheep/sheep_wool.png", "sheep/sheep_fur.png"},
};

/* Newer packs have square skins, whose upper half is the unwrap. */
static bool has_unwrap(const RgbaImage *image)
{
    return image->width == 2 * image->height || image->width == image->height;
}

bool skins_are_in(const ResourcePack *pack)
{
    for (int skin = SKIN_PIG; skin < SKIN_COUNT; skin++) {
        for (int i = 0; i < NAMES_MAX && NAMES[skin][i]; i++) {
            if (pack_has_file(pack, PACK_ENTITIES, NAMES[skin][i])) {
                return true;
            }
        }
    }
    return false;
}

bool skins_use_file(const ResourcePack *pack, const char *path)
{
    for (int skin = SKIN_PIG; skin < SKIN_COUNT; skin++) {
        for (int i = 0; i < NAMES_MAX && NAMES[skin][i]; i++) {
            if (path_same_file(path, pack_path(pack, PACK_ENTITIES, NAMES[skin][i]).text)) {
                return true;
            }
        }
    }
    return false;
}

static bool read_skin(ResourcePack *pack, Skin skin, RgbaImage *out, Error *error)
{
    for (int i = 0; pack && i < NAMES_MAX && NAMES[skin][i] && !out->pixels; i++) {
        if (!pack_read_picture(pack, PACK_ENTITIES, NAMES[skin][i], out, error)) {
            return false;
        }
        if (out->width < 2 || !has_unwrap(out)) {
            free(out->pixels);
            *out = (RgbaImage){0};
        }
    }
    return out->pixels || pack_read_built_in_picture(NAMES[skin][0], out, error);
}

/* Takes the nearest texels, so that no face bleeds into its neighbour. */
static void stretch(const RgbaImage *image, int scale, uint8_t *layer)
{
    size_t width = (size_t)SKIN_WIDTH * scale;
    size_t height = (size_t)SKIN_HEIGHT * scale;

    for (size_t y = 0; y < height; y++) {
        size_t row = (2 * y + 1) * image->width / (2 * width);

        for (size_t x = 0; x < width; x++) {
            size_t column = (2 * x + 1) * image->width / (2 * width);

            memcpy(&layer[(y * width + x) * RGBA],
                   &image->pixels[(row * image->width + column) * RGBA], RGBA);
        }
    }
}

static bool stack(const RgbaImage images[SKIN_COUNT], SkinSet *out, Error *error)
{
    int scale = 1;

    for (int skin = SKIN_PIG; skin < SKIN_COUNT; skin++) {
        while (scale * SKIN_WIDTH < images[skin].width && scale < SCALE_MAX) {
            scale *= 2;
        }
    }
    size_t layer_bytes = (size_t)SKIN_WIDTH * SKIN_HEIGHT * scale * scale * RGBA;

    *out = (SkinSet){scale, calloc(SKIN_COUNT, layer_bytes)};
    if (!out->rgba) {
        return error_no_memory(error);
    }
    for (int skin = SKIN_PIG; skin < SKIN_COUNT; skin++) {
        stretch(&images[skin], scale, &out->rgba[skin * layer_bytes]);
    }
    return true;
}

bool skins_load(const char *pack, SkinSet *out, Error *error)
{
    RgbaImage images[SKIN_COUNT] = {0};
    ResourcePack opened = {0};
    bool ok = !pack || pack_open(pack, &opened, error);

    for (int skin = SKIN_PIG; ok && skin < SKIN_COUNT; skin++) {
        ok = read_skin(pack ? &opened : NULL, skin, &images[skin], error);
    }
    pack_close(&opened);
    ok = ok && stack(images, out, error);
    for (int skin = 0; skin < SKIN_COUNT; skin++) {
        free(images[skin].pixels);
    }
    return ok;
}

void skins_free(SkinSet *skins)
{
    free(skins->rgba);
    *skins = (SkinSet){0};
}
