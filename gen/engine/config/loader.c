#include "gen/engine/config/loader.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "common/base/c_locale.h"
#include "common/base/encoding.h"
#include "common/os/path_syntax.h"

enum {
    JSON_PATH_SIZE = 256
};

const ConfigFile *loader_file_of(const ConfigLoader *loader, const cJSON *item)
{
    for (int i = loader->file_count - 1; i >= 0; i--) {
        if (json_offset(item) >= loader->files[i].base_offset) {
            return &loader->files[i];
        }
    }
    return NULL;
}

bool loader_path(ConfigLoader *loader, const cJSON *item, char out[PATH_SIZE])
{
    const ConfigFile *file = loader_file_of(loader, item);
    char folder[PATH_SIZE] = "";

    if (!file || file->is_preset) {
        return loader_fail(loader, item, "only a config file can name another file");
    }
    if ((path_last_name(file->label) != file->label &&
         !path_parent(folder, file->label, loader->error)) ||
        !path_join(out, folder, json_text(item), loader->error)) {
        return loader_fail_at(loader, item);
    }
    /* A config that was written on Windows must mean the same here. */
    for (char *at = out + strlen(out) - strlen(json_text(item)); (at = strchr(at, '\\'));) {
        *at = '/';
    }
    if (loader->visit) {
        loader->visit(loader->visit_context, out);
    }
    return true;
}

bool loader_read_file(ConfigLoader *loader, const char *path, size_t limit, Buffer *out)
{
    return file_read(path, limit, out, loader->error) &&
           buffer_append(&loader->paths, path, strlen(path) + 1, loader->error);
}

void loader_locate(ConfigLoader *loader, const cJSON *item)
{
    const ConfigFile *file = loader_file_of(loader, item);
    char path[JSON_PATH_SIZE];

    json_path(loader->root, item, path, sizeof path);
    if (path[0]) {
        error_format_prefix(loader->error, "%s", path);
    }
    if (!file) {
        error_format_prefix(loader->error, "%s", loader->label);
        return;
    }
    TextPosition position =
        encoding_position(file->text, (size_t)(json_offset(item) - file->base_offset));

    error_format_prefix(loader->error, "%s:%d:%d", file->label, position.line, position.column);
    if (file != loader->files) {
        error_format_prefix(loader->error, "%s, through \"extends\"", loader->label);
    }
}

bool loader_warn(ConfigLoader *loader, const cJSON *item, const char *format, ...)
{
    Error *error = loader->error;
    Error warning = {0};
    va_list args;

    /* A mapping file has no config of its own, and a derived config shares its base's warnings. */
    if (!loader->config || loader->config->document->borrowed) {
        return true;
    }
    va_start(args, format);
    c_vsnprintf(warning.message, sizeof warning.message, format, args);
    va_end(args);
    loader->error = &warning;
    loader_locate(loader, item);
    loader->error = error;
    return buffer_append(&loader->config->document->warnings, warning.message,
                         strlen(warning.message) + 1, error);
}

void name_search_offer(NameSearch *search, const char *name)
{
    static const char more[] = ", ...";
    size_t used = strlen(search->list);
    size_t room = sizeof search->list - used;

    suggest_offer(&search->suggestion, name);
    if (strstr(search->list, more)) {
        return;
    }
    if (strlen(", ") + strlen(name) + sizeof more <= room) {
        snprintf(search->list + used, room, "%s%s", used > 0 ? ", " : "", name);
    } else {
        snprintf(search->list + used, room, "%s", more);
    }
}

void name_search_report(const NameSearch *search, const char *what, Error *error)
{
    const char *wanted = search->suggestion.wanted;
    const char *nearest = suggest_result(&search->suggestion);

    if (nearest) {
        (void)error_set(error, "unknown %s \"%.80s\"; did you mean \"%s\"?", what, wanted, nearest);
    } else {
        (void)error_set(error, "unknown %s \"%.80s\"; use one of: %s", what, wanted, search->list);
    }
}

void *loader_allocate(ConfigLoader *loader, size_t count, size_t size)
{
    void *memory = calloc(count + 1, size);

    if (!memory ||
        !buffer_append(&loader->config->document->owned, &memory, sizeof memory, loader->error)) {
        free(memory);
        (void)error_no_memory(loader->error);
        return NULL;
    }
    return memory;
}
