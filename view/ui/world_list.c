#include "view/ui/world_list.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "common/os/file.h"
#include "common/os/path_syntax.h"
#include "common/os/process.h"
#include "common/store/world.h"

typedef struct {
    char name[WORLD_NAME_SIZE];
    int64_t changed;
} ListedWorld;

typedef struct {
    WorldList *list;
    const char *folder;
} WorldScan;

static bool add_if_world(void *context, const char *name, Error *error)
{
    WorldScan *scan = context;
    char path[PATH_SIZE];

    if (!path_join(path, scan->folder, name, error)) {
        return false;
    }
    if (!world_exists(path)) {
        return true;
    }
    ListedWorld entry = {.changed = path_info(path).modified};

    snprintf(entry.name, sizeof entry.name, "%s", name);
    return buffer_append(&scan->list->entries, &entry, sizeof entry, error);
}

static int compare_entries(const void *left, const void *right)
{
    const ListedWorld *a = left;
    const ListedWorld *b = right;

    if (a->changed != b->changed) {
        return a->changed > b->changed ? -1 : 1;
    }
    return strcmp(a->name, b->name);
}

bool world_list_read(WorldList *list, const char *folder, Error *error)
{
    list->entries.size = 0;

    bool ok = folder_visit(folder, add_if_world, &(WorldScan){list, folder}, error);

    list->count = (int)(list->entries.size / sizeof(ListedWorld));
    if (list->count > 0) {
        qsort(list->entries.data, (size_t)list->count, sizeof(ListedWorld), compare_entries);
    }
    return ok;
}

const char *world_list_name(const WorldList *list, int index)
{
    return ((const ListedWorld *)list->entries.data)[index].name;
}

void world_unused_name(char name[WORLD_NAME_SIZE], const char *folder, const char *reserved)
{
    char path[PATH_SIZE];
    Error error;

    snprintf(name, WORLD_NAME_SIZE, "world");
    for (int n = 2; path_join(path, folder, name, &error) &&
                    (path_exists(path) || strcmp(path, reserved) == 0);
         n++) {
        snprintf(name, WORLD_NAME_SIZE, "world-%d", n);
    }
}

static bool join(char out[UI_PATH_SIZE], const char *folder, const char *name, Error *error)
{
    char path[PATH_SIZE];

    if (!path_join(path, folder, name, error)) {
        return false;
    }
    return snprintf(out, UI_PATH_SIZE, "%s", path) < UI_PATH_SIZE ||
           error_set(error, "That path is too long.");
}

bool world_new_path(char out[UI_PATH_SIZE], const char *folder, const char *name, Error *error)
{
    if (name[strspn(name, " ")] == '\0') {
        return error_set(error, "Give the world a name.");
    }
    if (path_last_name(name) != name || name[0] == '.') {
        return error_set(error, "A name cannot hold a slash, or start with a dot.");
    }
    return path_check_names(name, error) && join(out, folder, name, error) &&
           (!path_exists(out) || error_of_kind(error, ERROR_WOULD_OVERWRITE,
                                               "%s already exists. Choose another name.", out));
}

bool world_typed_path(char out[UI_PATH_SIZE], const char *folder, const char *typed, Error *error)
{
    const char *home = process_environment("HOME");

    if (!*typed) {
        return error_set(error, "Type a path first.");
    }
    home = home ? home : process_environment("USERPROFILE");
    if (home && typed[0] == '~' && path_is_separator(typed[1])) {
        return join(out, home, typed + 2, error);
    }
    return join(out, folder, typed, error);
}
