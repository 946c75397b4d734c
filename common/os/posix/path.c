#include "common/os/path.h"

#include <stdlib.h>
#include <sys/stat.h>
#include <xxhash.h>

#include "common/os/path_syntax.h"
#include "common/os/posix/same_file.h"

#ifdef __APPLE__
#define st_ctim st_ctimespec
#endif

bool path_user_config(char out[PATH_SIZE], const char *name, Error *error)
{
    const char *config = getenv("XDG_CONFIG_HOME");
    const char *home = getenv("HOME");

    if (config && config[0] == '/') {
        return path_join(out, config, "orogen", error) && path_join(out, out, name, error);
    }
    if (!home || !home[0]) {
        return error_set(error, "there is no folder for settings; set HOME or XDG_CONFIG_HOME");
    }
    return path_join(out, home, ".config/orogen", error) && path_join(out, out, name, error);
}

PathInfo path_info(const char *path)
{
    struct stat status;

    if (stat(path, &status) != 0) {
        return (PathInfo){0};
    }
    /* The inode reveals a file that was renamed into place. */
    const int64_t state[] = {(int64_t)status.st_ino, status.st_size, status.st_ctim.tv_sec,
                             status.st_ctim.tv_nsec};
    const PathKind kind = S_ISREG(status.st_mode)    ? PATH_FILE
                          : S_ISDIR(status.st_mode)  ? PATH_FOLDER
                          : S_ISFIFO(status.st_mode) ? PATH_PIPE
                                                     : PATH_OTHER;

    return (PathInfo){kind, status.st_mtime, XXH3_64bits(state, sizeof state)};
}

bool path_is_link(const char *path)
{
    struct stat status;

    return lstat(path, &status) == 0 && S_ISLNK(status.st_mode);
}

bool path_is_mount_point(const char *path)
{
    char parent[PATH_SIZE];
    struct stat own;
    struct stat above;
    Error ignored;

    return path_parent(parent, path, &ignored) && stat(path, &own) == 0 &&
           stat(parent, &above) == 0 && own.st_dev != above.st_dev;
}

bool path_resolve(char out[PATH_SIZE], const char *path)
{
    return realpath(path, out) != NULL;
}

static bool is_same(const struct stat *a, const struct stat *b)
{
    return a->st_dev == b->st_dev && a->st_ino == b->st_ino;
}

bool path_same_file(const char *path, const char *other)
{
    struct stat first;
    struct stat second;

    return stat(path, &first) == 0 && stat(other, &second) == 0 && is_same(&first, &second);
}

bool path_names_file(const char *path, int fd)
{
    struct stat named;
    struct stat opened;

    return lstat(path, &named) == 0 && fstat(fd, &opened) == 0 && is_same(&named, &opened);
}

bool path_for_library(char out[PATH_SIZE], const char *path, Error *error)
{
    return path_join(out, ".", path, error);
}
