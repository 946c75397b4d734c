/* An "image" layer: a PNG heightmap or mask. */
#include <inttypes.h>
#include <stdio.h>
#include <string.h>
#include <xxhash.h>

#include "common/image/png.h"
#include "gen/engine/config/sections/sections.h"

/* For all of a config's layers together. */
enum {
    IMAGE_PIXELS_MAX = 8193 * 8193, /* terrain tools favour a power of two plus one */
    IMAGE_BYTES_MAX = 256 << 20,
};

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

const Rule IMAGE_KEYS[] = {
    {"image", RULE_TEXT, .required = true, .about = "A PNG file, relative to this config."},
    {"range", RULE_LIST, .item = &LEVEL, .min = 2, .max = 2, .fallback = "[0, 1]",
     .about = "The values of black and of white."},
    {"origin", RULE_LIST, .item = &COORDINATE, .min = 2, .max = 2, .fallback = "[0, 0]",
     .about = "The x and z of the top left pixel."},
    {"scale", RULE_NUMBER, .min = 0.001, .max = 1e6, .fallback = "1", .about = "Blocks per pixel."},
    {"outside", RULE_EITHER, .rules = OUTSIDE_FORMS, .fallback = "\"clamp\"",
     .about = "Beyond the image: its edge pixels, the image again, or this value."},
    {0},
};

/* A stored name must not lead out of the world's folder. */
static bool stored_path(ConfigLoader *loader, const cJSON *item, char out[PATH_SIZE])
{
    const char *name = json_text(item);

    if (strcmp(name + strspn(name, "0123456789abcdef"), ".png") != 0) {
        (void)error_damaged(loader->error, "\"%.80s\" is not the name of a stored image", name);
        return loader_fail_at(loader, item);
    }
    return path_join(out, loader->image_folder, name, loader->error);
}

/* Adds the file to the document's images, unless the same bytes are there already. */
static const ConfigImage *keep_file(ConfigLoader *loader, const char *path)
{
    ConfigDocument *document = loader->config->document;
    ConfigImage *image = &document->images[document->image_count];
    size_t room = IMAGE_BYTES_MAX;
    Buffer contents = {0};

    for (const ConfigImage *kept = document->images; kept < image; kept++) {
        room -= kept->size;
    }
    if (!loader_read_file(loader, path, room, &contents)) {
        buffer_free(&contents);
        return NULL;
    }
    snprintf(image->name, sizeof image->name, "%016" PRIx64 ".png",
             (uint64_t)XXH64(contents.data, contents.size, 0));
    for (const ConfigImage *kept = document->images; kept < image; kept++) {
        if (strcmp(kept->name, image->name) == 0) {
            buffer_free(&contents);
            return kept;
        }
    }
    image->data = contents.data;
    image->size = contents.size;
    document->image_count++;
    return image;
}

/* Also replaces the image's name in the document with the hash of its contents. */
static bool decode_file(ConfigLoader *loader, cJSON *item, const char *path, GreyImage *out)
{
    const ConfigImage *image = keep_file(loader, path);

    if (!image) {
        if (loader->image_folder && loader->error->kind != ERROR_NO_MEMORY) {
            loader->error->kind = ERROR_DAMAGED; /* the world has lost an image */
        }
        return false;
    }
    if (loader->image_folder && strcmp(image->name, json_text(item)) != 0) {
        return error_damaged(loader->error, "%s has changed; put the original image back", path);
    }
    if (!cJSON_SetValuestring(item, image->name)) {
        return error_no_memory(loader->error);
    }
    if (!png_decode_grey(image->data, image->size, IMAGE_PIXELS_MAX - loader->image_pixels, out,
                         loader->error)) {
        return error_prefix(loader->error, "%s", path);
    }
    loader->image_pixels += (size_t)out->width * (size_t)out->height;
    return true;
}

NodeId image_layer_build(ConfigLoader *loader, cJSON *layer)
{
    const cJSON *range = json_get(layer, "range")->child;
    const cJSON *origin = json_get(layer, "origin")->child;
    const cJSON *outside = json_get(layer, "outside");
    cJSON *file = json_get(layer, "image");
    char path[PATH_SIZE];
    GreyImage image;

    if (!(loader->image_folder ? stored_path : loader_path)(loader, file, path)) {
        return NODE_NONE;
    }
    if (!decode_file(loader, file, path, &image)) {
        return expression_locate(loader, file, NODE_NONE);
    }
    ImageSpec spec = {
        .width = image.width,
        .depth = image.height,
        .pixels = image.pixels,
        .low = range->valuedouble,
        .high = range->next->valuedouble,
        .origin_x = (int32_t)origin->valuedouble,
        .origin_z = (int32_t)origin->next->valuedouble,
        .scale = json_number(layer, "scale"),
        .outside =
            cJSON_IsNumber(outside) ? IMAGE_FILL : rule_choice(OUTSIDE_MODES, json_text(outside)),
        .fill = outside->valuedouble,
    };
    return expression_locate(loader, layer,
                             graph_image(&loader->config->graph, &spec, loader->error));
}
