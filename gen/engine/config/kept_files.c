#include "gen/engine/config/kept_files.h"

#include <inttypes.h>
#include <stdio.h>
#include <string.h>
#include <xxhash.h>

#include "common/image/raster_file.h"
#include "common/store/manifest.h"

/* A stored name must not lead out of the world's folder. */
bool kept_file_path(ConfigLoader *loader, const cJSON *item, char out[PATH_SIZE])
{
    const char *name = json_text(item);

    if (!loader->image_folder) {
        return loader_path(loader, item, out);
    }
    if (!manifest_is_image_name(name)) {
        (void)error_damaged(loader->error, "\"%.80s\" is not the name of a stored image", name);
        return loader_fail_at(loader, item);
    }
    return path_join(out, loader->image_folder, name, loader->error);
}

size_t kept_file_room(const ConfigLoader *loader)
{
    const ConfigDocument *document = loader->config->document;
    size_t room = RASTER_BYTES_MAX;

    for (int i = 0; i < document->image_count; i++) {
        room -= document->images[i].size;
    }
    return room;
}

/* The same bytes are kept once. NULL if there is no room. */
static const ConfigImage *keep(ConfigDocument *document, Buffer *contents, const char *ending)
{
    ConfigImage file = {.data = contents->data, .size = contents->size};

    snprintf(file.name, sizeof file.name, "%016" PRIx64 "%s",
             (uint64_t)XXH64(file.data, file.size, 0), ending);
    for (int i = 0; i < document->image_count; i++) {
        if (strcmp(document->images[i].name, file.name) == 0) {
            return &document->images[i];
        }
    }
    if (document->image_count == CONFIG_LAYERS_MAX) {
        return NULL;
    }
    *contents = (Buffer){0};
    document->images[document->image_count] = file;
    return &document->images[document->image_count++];
}

const ConfigImage *kept_file_add(ConfigLoader *loader, cJSON *item, const char *path,
                                 Buffer *contents, const char *ending)
{
    const ConfigImage *file = keep(loader->config->document, contents, ending);

    buffer_free(contents);
    if (!file) {
        (void)error_set(loader->error, "%s: a config can name %d images and builds; use fewer",
                        path, CONFIG_LAYERS_MAX);
        return NULL;
    }
    if (loader->image_folder && strcmp(file->name, json_text(item)) != 0) {
        (void)error_damaged(loader->error, "%s has changed; put the original image back", path);
        return NULL;
    }
    if (!cJSON_SetValuestring(item, file->name)) {
        (void)error_no_memory(loader->error);
        return NULL;
    }
    return file;
}

void kept_file_failed(ConfigLoader *loader)
{
    if (loader->image_folder && loader->error->kind != ERROR_NO_MEMORY) {
        loader->error->kind = ERROR_DAMAGED;
    }
}
