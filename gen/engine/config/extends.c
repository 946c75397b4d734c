#include "gen/engine/config/extends.h"

#include <stdio.h>
#include <string.h>

#include "common/base/encoding.h"
#include "common/os/file.h"
#include "gen/engine/config/check.h"
#include "gen/engine/config/merge.h"
#include "gen/engine/config/presets.h"
#include "gen/engine/config/sections/sections.h"

static bool check_no_cycle(ConfigLoader *loader, const cJSON *extends, const char *path)
{
    char chain[ERROR_MESSAGE_SIZE / 2] = "";

    for (int i = 0; i < loader->file_count; i++) {
        size_t used = strlen(chain);

        if (loader->files[i].reading &&
            (used > 0 || path_same_file(path, loader->files[i].label))) {
            snprintf(chain + used, sizeof chain - used, "%s -> ", loader->files[i].label);
        }
    }
    return !chain[0] || loader_fail(loader, extends,
                                    "the configs extend each other in a cycle: %s%s", chain, path);
}

/* A name without a dot or slash is always a preset, so a stray file cannot shadow one. */
static cJSON *read_base(ConfigLoader *loader, cJSON *extends)
{
    int file_count = loader->file_count;
    int depth = 0;
    cJSON *base = NULL;

    for (int i = 0; i < file_count; i++) {
        depth += loader->files[i].reading;
    }
    if (depth > CONFIG_EXTENDS_MAX) {
        (void)loader_fail(loader, extends, "too long a chain of \"extends\"; the limit is %d",
                          CONFIG_EXTENDS_MAX);
        return NULL;
    }
    if (file_count == LOADER_FILES_MAX) {
        (void)loader_fail(loader, extends, "too many files in one config; the limit is %d",
                          LOADER_FILES_MAX);
        return NULL;
    }
    if (strpbrk(json_text(extends), "./\\")) {
        char path[PATH_SIZE];

        if (!loader_path(loader, extends, path) || !check_no_cycle(loader, extends, path)) {
            return NULL;
        }
        base = extends_read_file(loader, path);
    } else {
        base = extends_read_preset(loader, json_text(extends));
    }
    if (!base && loader->file_count == file_count) { /* the base could not be read at all */
        loader_locate(loader, extends);
    }
    return base;
}

/* Merges what "extends" names, in order. */
static cJSON *read_bases(ConfigLoader *loader, cJSON *root, cJSON *extends)
{
    cJSON *merged = NULL;

    if (cJSON_IsString(extends) && json_text(extends)[0]) {
        return read_base(loader, extends);
    }
    if (!check_value(loader, extends, rule_member(&CONFIG_RULE, "extends"))) {
        return NULL;
    }
    for (cJSON *name = extends->child; name; name = name->next) {
        loader->root = root;

        cJSON *patch = read_base(loader, name);

        if (patch) {
            merge_over(patch, merged, &CONFIG_RULE);
        }
        cJSON_Delete(merged);
        merged = patch;
        if (!patch) {
            break;
        }
    }
    return merged;
}

bool extends_check_format(ConfigLoader *loader, cJSON *root)
{
    const cJSON *version = json_get(root, "version");

    loader->root = root;
    if (!cJSON_IsObject(root)) {
        return check_value(loader, root, &CONFIG_RULE);
    }
    if (json_get(root, "config") && json_get(root, "checksum")) {
        return loader_fail(loader, root,
                           "this is part of a world, not a config; give the world's folder, or "
                           "copy its \"config\" into a file");
    }
    if (cJSON_IsNumber(version) && version->valuedouble > CONFIG_VERSION) {
        return loader_fail(loader, version, "this orogen reads version %d, not %s; update orogen",
                           CONFIG_VERSION, json_text(version));
    }
    return true;
}

static bool flatten(ConfigLoader *loader, cJSON *root)
{
    cJSON *extends = json_get(root, "extends");
    cJSON *base = NULL;

    if (!extends_check_format(loader, root)) {
        return false;
    }
    if (extends && !cJSON_IsNull(extends)) {
        base = read_bases(loader, root, extends);
        if (!base) {
            return false;
        }
    }
    merge_over(root, base, &CONFIG_RULE);
    cJSON_Delete(base);
    cJSON_DeleteItemFromObjectCaseSensitive(root, "extends");
    return true;
}

cJSON *extends_read_memory(ConfigLoader *loader, const char *label, bool is_preset,
                           const void *bytes, size_t size)
{
    loader->bytes_read += size;
    if (loader->bytes_read > CONFIG_BYTES_MAX) {
        (void)error_set(
            loader->error,
            "%s: too large; the limit is %d bytes for a config with all that it extends", label,
            CONFIG_BYTES_MAX);
        return NULL;
    }
    ConfigFile *file = &loader->files[loader->file_count++];

    /* Decoding grows a file by half at most, so the offset ranges of two files never overlap. */
    *file =
        (ConfigFile){.label = strdup(label),
                     .reading = true,
                     .is_preset = is_preset,
                     .encoding_guessed = encoding_is_guessed(bytes, size),
                     .base_offset = loader->file_count * (DECODED_GROWTH + 1) * CONFIG_BYTES_MAX};
    if (!file->label) {
        (void)error_no_memory(loader->error);
        return NULL;
    }
    loader->label = loader->files[0].label;
    file->text = encoding_decode(label, bytes, size, loader->error);

    cJSON *root =
        file->text ? json_parse(label, file->text, file->base_offset, loader->error) : NULL;
    if (root && !flatten(loader, root)) {
        cJSON_Delete(root);
        return NULL;
    }
    file->reading = false;
    return root;
}

cJSON *extends_read_file(ConfigLoader *loader, const char *path)
{
    Buffer contents = {0};
    cJSON *root = NULL;

    if (loader_read_file(loader, path, CONFIG_BYTES_MAX, &contents)) {
        root = extends_read_memory(loader, path, false, contents.data, contents.size);
    }
    buffer_free(&contents);
    return root;
}

cJSON *extends_read_preset(ConfigLoader *loader, const char *name)
{
    Preset preset;
    char label[sizeof "preset " + NAME_SIZE];

    if (!presets_find(name, &preset, loader->error)) {
        return NULL;
    }
    snprintf(label, sizeof label, "preset %s", preset.name);
    return extends_read_memory(loader, label, true, preset.file->data, preset.file->size);
}
