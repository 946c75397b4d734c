#include "common/os/path.h"

#include <inttypes.h>
#include <stdio.h>
#include <string.h>
#include <xxhash.h>

#include "common/os/native.h"
#include "common/os/path_syntax.h"

bool path_copy(char out[PATH_SIZE], const char *path, Error *error)
{
    size_t length = strlen(path);

    if (length >= PATH_SIZE) {
        return error_set(error, "%.200s...: the path is too long", path);
    }
    memmove(out, path, length + 1);
    return true;
}

const char *path_last_name(const char *path)
{
    const char *name = path + path_root_length(path);

    for (const char *at = name; *at; at++) {
        name = path_is_separator(*at) ? at + 1 : name;
    }
    return name;
}

bool path_join(char out[PATH_SIZE], const char *folder, const char *name, Error *error)
{
    if (path_root_length(name) > 0 || folder[0] == '\0') {
        return path_copy(out, name, error);
    }
    const size_t length = strlen(folder);
    const bool is_drive = length == 2 && folder[1] == ':' && path_root_length(folder) == 2;
    const char *separator = is_drive || path_is_separator(folder[length - 1]) ? "" : "/";
    char joined[PATH_SIZE + 1]; /* one over, so that path_copy() sees what was cut short */

    (void)snprintf(joined, sizeof joined, "%s%s%s", folder, separator, name);
    return path_copy(out, joined, error);
}

bool path_parent(char out[PATH_SIZE], const char *path, Error *error)
{
    if (!path_copy(out, path, error)) {
        return false;
    }
    const size_t root = path_root_length(out);
    size_t end = strlen(out);

    while (end > root && path_is_separator(out[end - 1])) {
        end--;
    }
    while (end > root && !path_is_separator(out[end - 1])) {
        end--;
    }
    while (end > root && path_is_separator(out[end - 1])) {
        end--;
    }
    out[end] = '\0';
    return end > 0 || path_copy(out, ".", error);
}

bool path_stand_in(char out[PATH_SIZE], const char *path, const char *prefix, Error *error)
{
    char base[PATH_SIZE];
    char name[PATH_SIZE];

    if (!path_copy(base, path_last_name(path), error)) {
        return false;
    }
    for (char *at = base; *at; at++) {
        *at = (char)(NATIVE_IGNORES_CASE && *at >= 'A' && *at <= 'Z' ? *at - 'A' + 'a' : *at);
    }
    (void)snprintf(name, sizeof name, "%s%016" PRIx64, prefix,
                   (uint64_t)XXH3_64bits(base, strlen(base)));
    return path_parent(out, path, error) && path_join(out, out, name, error);
}
