#include "view/ui/map/bookmarks.h"

#include <inttypes.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <xxhash.h>

#include "common/base/encoding.h"
#include "common/base/json_parse.h"
#include "common/base/json_tree.h"
#include "common/os/file.h"
#include "common/voxel/coords.h"

enum {
    FILE_VERSION = 1,
    FILE_SIZE_MAX = 1 << 20,
    POSITION_MAX = 2 * WORLD_LIMIT, /* the player may fly a little beyond the world */
    FILE_NAME_SIZE = 64,
};

static const char EMPTY_FILE[] = "{\"version\": 1, \"bookmarks\": []}";

bool bookmarks_world_path(char out[PATH_SIZE], const char *folder, Error *error)
{
    return path_join(out, folder, "bookmarks.json", error);
}

bool bookmarks_config_path(char out[PATH_SIZE], const char *config, uint64_t seed, Error *error)
{
    char name[FILE_NAME_SIZE];

    snprintf(name, sizeof name, "bookmarks/%016" PRIx64 ".json",
             (uint64_t)XXH3_64bits_withSeed(config, strlen(config), seed));
    return path_user_config(out, name, error);
}

static bool read_number(const cJSON *item, const char *key, double *out)
{
    *out = cJSON_GetNumberValue(json_get(item, key));
    return fabs(*out) <= POSITION_MAX;
}

static bool read_bookmark(const cJSON *item, Bookmark *out)
{
    const char *name = cJSON_GetStringValue(json_get(item, "name"));

    *out = (Bookmark){.has_y = json_get(item, "y") != NULL};
    if (!name || !*name || strlen(name) >= sizeof out->name) {
        return false;
    }
    memcpy(out->name, name, strlen(name) + 1);
    return read_number(item, "x", &out->x) && read_number(item, "z", &out->z) &&
           (!out->has_y || read_number(item, "y", &out->y));
}

static bool check_file(const cJSON *json, Error *error)
{
    const cJSON *list = json_get(json, "bookmarks");
    int number = 1;

    if (cJSON_GetNumberValue(json_get(json, "version")) != FILE_VERSION) {
        return error_set(error, "\"version\" is not %d; a newer Orogen may have written it",
                         FILE_VERSION);
    }
    if (!cJSON_IsArray(list) || cJSON_GetArraySize(list) > BOOKMARKS_MAX) {
        return error_set(error, "\"bookmarks\" must be a list of at most %d", BOOKMARKS_MAX);
    }
    for (const cJSON *item = list->child; item; item = item->next, number++) {
        Bookmark bookmark;

        if (!read_bookmark(item, &bookmark)) {
            return error_set(error,
                             "bookmark %d needs a \"name\" of 1 to %d bytes, and numbers within "
                             "the world for \"x\", \"z\" and any \"y\"",
                             number, BOOKMARK_NAME_SIZE - 1);
        }
    }
    return true;
}

/* The checked contents of the file. */
static cJSON *load(const char *path, Error *error)
{
    if (!path_exists(path)) {
        return json_parse(path, EMPTY_FILE, JSON_NO_OFFSET, error);
    }
    Buffer bytes = {0};
    char *text = file_read(path, FILE_SIZE_MAX, &bytes, error)
                     ? encoding_decode(path, bytes.data, bytes.size, error)
                     : NULL;
    cJSON *json = text ? json_parse(path, text, JSON_NO_OFFSET, error) : NULL;

    free(text);
    buffer_free(&bytes);
    if (json && !check_file(json, error)) {
        (void)error_prefix(error, "%s", path);
        cJSON_Delete(json);
        return NULL;
    }
    return json;
}

static void take_list(Bookmarks *bookmarks, const cJSON *json)
{
    const cJSON *list = json_get(json, "bookmarks");

    bookmarks->count = 0;
    for (const cJSON *item = list ? list->child : NULL; item; item = item->next) {
        (void)read_bookmark(item, &bookmarks->items[bookmarks->count++]);
    }
}

bool bookmarks_read(Bookmarks *bookmarks, Error *error)
{
    cJSON *json = load(bookmarks->path, error);
    bool ok = json != NULL;

    take_list(bookmarks, json);
    cJSON_Delete(json);
    return ok;
}

static cJSON *find_named(const cJSON *list, const char *name)
{
    cJSON *item = name ? list->child : NULL;

    while (item && strcmp(json_string(item, "name"), name) != 0) {
        item = item->next;
    }
    return item;
}

/* An entry is changed in place, so that it keeps any keys of a later version. */
static bool apply_change(cJSON *list, const char *old_name, const Bookmark *added, Error *error)
{
    cJSON *item = find_named(list, old_name);

    if (!added) {
        cJSON_Delete(cJSON_DetachItemViaPointer(list, item));
        return true;
    }
    const cJSON *namesake = find_named(list, added->name);

    if (!added->name[0]) {
        return error_set(error, "A bookmark needs a name");
    }
    if (namesake && namesake != item) {
        return error_set(error, "There is a bookmark named '%s' already", added->name);
    }
    if (!item && cJSON_GetArraySize(list) == BOOKMARKS_MAX) {
        return error_set(error, "There are %d bookmarks already; remove one first", BOOKMARKS_MAX);
    }
    if (!item) {
        item = cJSON_CreateObject();
        cJSON_AddItemToArray(list, item);
    }
    cJSON_DeleteItemFromObjectCaseSensitive(item, "y");
    return (item && json_set(item, "name", cJSON_CreateString(added->name)) &&
            json_set(item, "x", cJSON_CreateNumber(added->x)) &&
            (!added->has_y || json_set(item, "y", cJSON_CreateNumber(added->y))) &&
            json_set(item, "z", cJSON_CreateNumber(added->z))) ||
           error_no_memory(error);
}

static bool write_json(FileWriter *writer, const cJSON *json, Error *error)
{
    char *text = cJSON_Print(json);
    bool ok = text ? file_writer_write(writer, text, strlen(text), error) &&
                         file_writer_write(writer, "\n", 1, error)
                   : error_no_memory(error);

    cJSON_free(text);
    return ok;
}

bool bookmarks_change(Bookmarks *bookmarks, const char *old_name, const Bookmark *added,
                      Error *error)
{
    if (!bookmarks->path[0]) {
        return error_set(error, "There is no folder for bookmarks; set HOME or XDG_CONFIG_HOME");
    }
    char folder[PATH_SIZE];
    FileWriter *writer = path_parent(folder, bookmarks->path, error) && folder_create(folder, error)
                             ? file_writer_open(bookmarks->path, error)
                             : NULL;
    cJSON *json = writer ? load(bookmarks->path, error) : NULL;
    bool ok = json && apply_change(json_get(json, "bookmarks"), old_name, added, error) &&
              check_file(json, error) && write_json(writer, json, error);

    if (!ok) {
        file_writer_abort(writer);
    }
    ok = ok && file_writer_commit(writer, error);
    if (ok) {
        take_list(bookmarks, json);
    }
    cJSON_Delete(json);
    return ok;
}

bool bookmarks_copy(const char *from, const char *to, Error *error)
{
    Buffer bytes = {0};
    bool ok = !path_exists(from) || path_exists(to) ||
              (file_read(from, FILE_SIZE_MAX, &bytes, error) &&
               file_replace(to, bytes.data, bytes.size, error));

    buffer_free(&bytes);
    return ok;
}
