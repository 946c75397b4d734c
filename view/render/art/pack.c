#include "view/render/art/pack.h"

#include <cJSON.h>
#include <stdio.h>
#include <stdlib.h>

#include "common/base/embedded.h"
#include "common/base/number.h"
#include "common/os/path_syntax.h"

enum {
    PICTURE_BYTES_MAX = 128 << 20,
    PICTURE_PIXELS_MAX = 32 << 20, /* 32 frames of 1024 x 1024 */
    METADATA_BYTES_MAX = 1 << 16,
    FILE_NAME_SIZE = NAME_SIZE + 32,
    TICKS_PER_SECOND = 20,
    PLAIN_STRIP_TICKS = 3, /* per frame, if there is no .mcmeta file */
};

/* The layout and timing of an animation, whose frames are stacked in one picture. */
typedef struct {
    int height; /* of a frame */
    int count;
    int ticks;
    const cJSON *order; /* of frames; NULL for top to bottom */
} FrameStrip;

/* A whole number that is not negative, or else `fallback`. */
static int non_negative_or(const cJSON *item, int fallback)
{
    return cJSON_IsNumber(item) && item->valueint >= 0 ? item->valueint : fallback;
}

static FrameStrip measure_strip(const RgbaImage *image, const cJSON *animation)
{
    const cJSON *order = cJSON_GetObjectItem(animation, "frames");
    int ticks = animation ? 1 : PLAIN_STRIP_TICKS;
    FrameStrip strip = {
        .height = non_negative_or(cJSON_GetObjectItem(animation, "height"), image->width),
        .ticks = max_int(non_negative_or(cJSON_GetObjectItem(animation, "frametime"), ticks), 1),
        .order = cJSON_IsArray(order) && order->child ? order : NULL,
    };

    if (strip.height == 0 || image->height % strip.height != 0) {
        strip.height = image->height;
    }
    strip.count = strip.order ? cJSON_GetArraySize(order) : image->height / strip.height;
    return strip;
}

static void copy_frame(const RgbaImage *image, const FrameStrip *strip, int step, Texel *out)
{
    const cJSON *item = cJSON_GetArrayItem(strip->order, step);
    int frame =
        non_negative_or(cJSON_IsObject(item) ? cJSON_GetObjectItem(item, "index") : item, step);
    size_t area = (size_t)image->width * strip->height;
    const uint8_t *pixel = &image->pixels[frame % (image->height / strip->height) * area * 4];

    for (size_t i = 0; i < area; i++, pixel += 4) {
        out[i] = (Texel){pixel[0], pixel[1], pixel[2], pixel[3], 0};
    }
}

static bool cut(const RgbaImage *image, const cJSON *metadata, SpriteLimits limits, Sprite *out,
                Error *error)
{
    FrameStrip strip = measure_strip(image, cJSON_GetObjectItem(metadata, "animation"));
    int count = min_int(strip.count, limits.frame_count);
    int size = 1;

    while (size < max_int(image->width, strip.height) && size < limits.size) {
        size *= 2;
    }
    Texel *frame = calloc((size_t)image->width * strip.height, sizeof *frame);
    Texel *texels = calloc((size_t)size * size * count, sizeof *texels);
    if (!frame || !texels) {
        free(frame);
        free(texels);
        return error_no_memory(error);
    }
    for (size_t i = 0; i < (size_t)count; i++) {
        copy_frame(image, &strip, i * strip.count / count, frame);
        texels_resample(frame, image->width, strip.height, &texels[i * size * size], size);
    }
    free(frame);
    *out =
        (Sprite){size, count, (float)TICKS_PER_SECOND / strip.ticks * count / strip.count, texels};
    return true;
}

static bool read_metadata(ResourcePack *pack, const char *name, cJSON **out, Error *error)
{
    char file_name[FILE_NAME_SIZE];
    Buffer text = {0};

    snprintf(file_name, sizeof file_name, "%s.png.mcmeta", name);
    if (!pack_has_file(pack, PACK_BLOCKS, file_name)) {
        return true;
    }
    bool ok = pack_read_file(pack, PACK_BLOCKS, file_name, METADATA_BYTES_MAX, &text, error);
    if (ok) {
        *out = cJSON_Parse((const char *)text.data);
        ok = *out || error_set(error, "%s: this is not JSON; mend or remove it",
                               pack_path(pack, PACK_BLOCKS, file_name).text);
    }
    buffer_free(&text);
    return ok;
}

bool pack_read_picture(ResourcePack *pack, PackFolder folder, const char *file_name, RgbaImage *out,
                       Error *error)
{
    Buffer file = {0};

    if (!pack_has_file(pack, folder, file_name)) {
        return true;
    }
    bool ok = pack_read_file(pack, folder, file_name, PICTURE_BYTES_MAX, &file, error) &&
              (png_decode_rgba(file.data, file.size, PICTURE_PIXELS_MAX, out, error) ||
               error_prefix(error, "%s", pack_path(pack, folder, file_name).text));

    buffer_free(&file);
    return ok;
}

bool pack_read_built_in_picture(const char *file_name, RgbaImage *out, Error *error)
{
    const EmbeddedFile *file = embedded_find(EMBEDDED_TEXTURES, file_name);

    if (!file) {
        return error_of_kind(error, ERROR_IO, "the texture %s was not built in", file_name);
    }
    return png_decode_rgba(file->data, file->size, PICTURE_PIXELS_MAX, out, error);
}

bool pack_read(ResourcePack *pack, const char *name, SpriteLimits limits, Sprite *out, Error *error)
{
    char file_name[FILE_NAME_SIZE];
    RgbaImage image = {0};
    cJSON *metadata = NULL;

    /* A config names its blocks as it likes, but cannot name a file outside the pack. */
    if (path_last_name(name) != name) {
        return true;
    }
    snprintf(file_name, sizeof file_name, "%s.png", name);
    if (!pack_read_picture(pack, PACK_BLOCKS, file_name, &image, error)) {
        return false;
    }
    bool ok = !image.pixels || (read_metadata(pack, name, &metadata, error) &&
                                cut(&image, metadata, limits, out, error));

    cJSON_Delete(metadata);
    free(image.pixels);
    return ok;
}

bool pack_read_built_in(const char *name, SpriteLimits limits, Sprite *out, Error *error)
{
    char file_name[FILE_NAME_SIZE];
    RgbaImage image = {0};

    snprintf(file_name, sizeof file_name, "%s.png", name);
    bool ok = pack_read_built_in_picture(file_name, &image, error) &&
              cut(&image, NULL, limits, out, error);

    free(image.pixels);
    return ok;
}
