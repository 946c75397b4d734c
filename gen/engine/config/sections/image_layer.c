/* An "image" layer: a heightmap, an elevation file, a mask or a painted map. */
#include <stdlib.h>
#include <string.h>

#include "common/base/text.h"
#include "common/image/jpeg_to_png.h"
#include "common/image/raster_file.h"
#include "gen/engine/config/kept_files.h"
#include "gen/engine/config/sections/sections.h"

enum {
    PALETTE_SIZE_MAX = 256
};

static const char *const STORED_ENDINGS[] = {[RASTER_PNG] = ".png",
                                             [RASTER_TIFF] = ".tif",
                                             [RASTER_HGT] = ".hgt",
                                             [RASTER_RAW] = ".r16",
                                             [RASTER_JPEG] = ".png"};
static const char *const SAMPLINGS[] = {
    [IMAGE_LINEAR] = "linear", [IMAGE_NEAREST] = "nearest", [IMAGE_SMOOTH] = "smooth", NULL};
static const char *const BYTE_ORDERS[] = {"little", "big", NULL};
static const char *const OUTSIDE_MODES[] = {
    [IMAGE_CLAMP] = "clamp", [IMAGE_REPEAT] = "repeat", NULL};

static const Rule LEVEL = {
    .type = RULE_NUMBER, .min = -RULE_NUMBER_LIMIT, .max = RULE_NUMBER_LIMIT};
static const Rule COORDINATE = {.type = RULE_INTEGER, .min = -WORLD_LIMIT, .max = WORLD_LIMIT};

static const Rule OUTSIDE_FORMS[] = {
    {.type = RULE_CHOICE, .choices = OUTSIDE_MODES},
    {.type = RULE_NUMBER, .min = -RULE_NUMBER_LIMIT, .max = RULE_NUMBER_LIMIT},
    {0},
};

static const Rule SCALE = {.type = RULE_NUMBER, .min = 0.001, .max = 1e6};
static const Rule SCALE_FORMS[] = {
    {.type = RULE_NUMBER, .min = 0.001, .max = 1e6},
    {.type = RULE_LIST, .item = &SCALE, .min = 2, .max = 2},
    {0},
};
static const Rule SIDE = {.type = RULE_INTEGER, .min = 1, .max = 1e6};
static const Rule PALETTE_COLOR = {.type = RULE_COLOR};

const Rule IMAGE_KEYS[] = {
    {"image", RULE_TEXT, .required = true,
     .about = "A PNG, JPEG, GeoTIFF, .hgt, .r16 or .raw file, relative to this config."},
    {"range", RULE_LIST, .item = &LEVEL, .min = 2, .max = 2,
     .about = "The values of black and of white. Left out: 0 and 1, or metres for elevation."},
    {"origin", RULE_LIST, .item = &COORDINATE, .min = 2, .max = 2, .fallback = "[0, 0]",
     .about = "The x and z of the top left pixel."},
    {"scale", RULE_EITHER, .rules = SCALE_FORMS, .fallback = "1",
     .about = "Blocks per pixel: one number, or one for x and one for z."},
    {"outside", RULE_EITHER, .rules = OUTSIDE_FORMS, .fallback = "\"clamp\"",
     .about = "Beyond the image: its edge pixels, the image again, or this value."},
    {"sampling", RULE_CHOICE, .choices = SAMPLINGS,
     .about = "Between pixels. Left out: linear, or nearest for a painted map."},
    {"encoding", RULE_CHOICE, .choices = COLOR_ENCODINGS,
     .about = "What the colours of a PNG stand for. Left out: brightness."},
    {"colors", RULE_LIST, .item = &PALETTE_COLOR, .min = 1, .max = PALETTE_SIZE_MAX,
     .about = "Makes a painted map, which gives the index of the nearest of these colours."},
    {"size", RULE_LIST, .item = &SIDE, .min = 2, .max = 2,
     .about = "The samples across and down a raw file. Left out: a square."},
    {"byte_order", RULE_CHOICE, .choices = BYTE_ORDERS,
     .about = "Of a raw file. Left out: little."},
    {0},
};

/* Gives the bytes that a world keeps, and the format that the file had. */
static bool read_file(ConfigLoader *loader, const char *path, size_t room, Buffer *out,
                      RasterFormat *format)
{
    if (!loader_read_file(loader, path, room, out)) {
        return false;
    }
    if (!raster_identify(path, out, format, loader->error) ||
        (*format == RASTER_JPEG &&
         !jpeg_to_png(out, RASTER_PIXELS_MAX - loader->image_pixels, loader->error))) {
        return error_prefix(loader->error, "%s", path);
    }
    return out->size <= room ||
           error_set(loader->error,
                     "%s: the config's images are too large together; make it smaller", path);
}

static const ConfigImage *adopt_file(ConfigLoader *loader, cJSON *item, const char *path,
                                     RasterFormat *format)
{
    Buffer contents = {0};

    if (!read_file(loader, path, kept_file_room(loader), &contents, format)) {
        buffer_free(&contents);
        kept_file_failed(loader);
        return NULL;
    }
    return kept_file_add(loader, item, path, &contents, STORED_ENDINGS[*format]);
}

static int choice_or(const cJSON *layer, const char *key, const char *const *choices, int fallback)
{
    return json_get(layer, key) ? rule_choice(choices, json_string(layer, key)) : fallback;
}

static bool check_keys_apply(ConfigLoader *loader, const cJSON *layer, RasterFormat format)
{
    const bool painted = json_get(layer, "colors") != NULL;
    const bool encoded = choice_or(layer, "encoding", COLOR_ENCODINGS, 0) != COLORS_BRIGHTNESS;
    const struct {
        const char *key;
        bool applies;
        const char *only_to;
    } keys[] = {
        {"size", format == RASTER_RAW, ".r16 and .raw files"},
        {"byte_order", format == RASTER_RAW, ".r16 and .raw files"},
        {"colors", format == RASTER_PNG || format == RASTER_JPEG, "PNG and JPEG files"},
        {"encoding", format == RASTER_PNG || (format == RASTER_JPEG && !encoded), "PNG files"},
        {"encoding", !painted, "images without \"colors\""},
        {"range", !painted, "images without \"colors\""},
    };

    for (size_t i = 0; i < sizeof keys / sizeof keys[0]; i++) {
        const cJSON *item = json_get(layer, keys[i].key);

        if (item && !keys[i].applies) {
            return loader_fail(loader, item, "this key applies only to %s; remove it",
                               keys[i].only_to);
        }
    }
    return true;
}

static bool decode_file(ConfigLoader *loader, const cJSON *layer, RasterFormat format,
                        const Buffer *file, Raster *out)
{
    const cJSON *size = json_get(layer, "size");
    const cJSON *colors = json_get(layer, "colors");
    Color palette[PALETTE_SIZE_MAX];
    RasterOptions options = {
        .pixels_max = RASTER_PIXELS_MAX - loader->image_pixels,
        .encoding = choice_or(layer, "encoding", COLOR_ENCODINGS, COLORS_BRIGHTNESS),
        .palette = palette,
        .width = size ? (int)size->child->valuedouble : 0,
        .height = size ? (int)size->child->next->valuedouble : 0,
        .big_endian = choice_or(layer, "byte_order", BYTE_ORDERS, 0) == 1,
    };

    for (const cJSON *color = colors ? colors->child : NULL; color; color = color->next) {
        palette[options.palette_size++] = blocks_read_color(color);
    }
    if (!raster_decode(format, file, &options, out, loader->error)) {
        return format == RASTER_RAW && !size &&
               error_advise(loader->error, "the key is \"size\": [WIDTH, DEPTH]");
    }
    loader->image_pixels += raster_count(out);
    return true;
}

/* The caller frees the values, after a failure too. */
static bool load_raster(ConfigLoader *loader, cJSON *layer, Raster *out)
{
    cJSON *item = json_get(layer, "image");
    char path[PATH_SIZE];
    RasterFormat format = RASTER_PNG;
    ColorEncoding guess = COLORS_BRIGHTNESS;
    size_t voids = 0;

    if (!kept_file_path(loader, item, path)) {
        return false;
    }
    const ConfigImage *image = adopt_file(loader, item, path, &format);

    if (!image) {
        return loader_fail_at(loader, item);
    }
    const Buffer file = {.data = image->data, .size = image->size};

    if (!check_keys_apply(loader, layer, format)) {
        return false;
    }
    if (!decode_file(loader, layer, format, &file, out) ||
        !raster_fill_voids(out, &voids, loader->error) ||
        (format == RASTER_PNG && out->is_brightness && !json_get(layer, "encoding") &&
         !raster_guess_encoding(&file, &guess, loader->error))) {
        error_format_prefix(loader->error, "%s", path);
        return loader_fail_at(loader, item);
    }
    if (guess != COLORS_BRIGHTNESS) {
        return loader_warn(loader, item,
                           "the colours look like encoded elevation, but are read as brightness; "
                           "add \"encoding\": \"%s\", or \"brightness\" if that is meant",
                           COLOR_ENCODINGS[guess]);
    }
    return voids == 0 ||
           loader_warn(loader, item,
                       "filled %s void%s (pixels with no data, %.2g%% of the image) from the "
                       "neighbouring pixels",
                       text_count((int64_t)voids).text, text_plural((int64_t)voids),
                       100.0 * (double)voids / (double)raster_count(out));
}

static void set_range(ImageSpec *spec, const Raster *raster, const cJSON *range)
{
    raster_extremes(raster, &spec->lowest, &spec->highest);
    spec->white = spec->high = 1; /* values pass through unchanged */
    if (!range) {
        return;
    }
    spec->low = range->child->valuedouble;
    spec->high = range->child->next->valuedouble;
    spec->black = raster->white > 0 ? 0 : spec->lowest;
    spec->white = raster->white > 0 ? raster->white : spec->highest;
    if (spec->white == spec->black) { /* level ground gives `low` */
        spec->black = 0;
        spec->white = 1;
        spec->high = spec->low;
    }
}

/* The default depends on the file, so the table of keys cannot give it. */
static bool add_default_range(ConfigLoader *loader, cJSON *layer, const Raster *raster)
{
    return !raster->is_brightness || json_get(layer, "range") ||
           json_set(layer, "range", cJSON_CreateIntArray((const int[]){0, 1}, 2)) ||
           error_no_memory(loader->error);
}

NodeId image_layer_build(ConfigLoader *loader, cJSON *layer)
{
    const cJSON *origin = json_get(layer, "origin")->child;
    const cJSON *scale = json_get(layer, "scale");
    const cJSON *outside = json_get(layer, "outside");
    const bool painted = json_get(layer, "colors") != NULL;
    Raster raster = {0};

    if (!load_raster(loader, layer, &raster) || !add_default_range(loader, layer, &raster)) {
        free(raster.values);
        return NODE_NONE;
    }
    json_sort(layer);
    ImageSpec spec = {
        .width = raster.width,
        .depth = raster.height,
        .pixels = raster.values,
        .holds_indices = painted,
        .origin_x = (int32_t)origin->valuedouble,
        .origin_z = (int32_t)origin->next->valuedouble,
        .scale_x = (scale->child ? scale->child : scale)->valuedouble,
        .scale_z = (scale->child ? scale->child->next : scale)->valuedouble,
        .sampling = choice_or(layer, "sampling", SAMPLINGS, painted ? IMAGE_NEAREST : IMAGE_LINEAR),
        .outside =
            cJSON_IsNumber(outside) ? IMAGE_FILL : rule_choice(OUTSIDE_MODES, json_text(outside)),
        .fill = outside->valuedouble,
    };

    set_range(&spec, &raster, json_get(layer, "range"));
    return expression_locate(loader, layer,
                             graph_image(&loader->config->graph, &spec, loader->error));
}
