/* Paths, and what they lead to. Nothing here changes the disk. An overlong path is an error. */
#ifndef OROGEN_COMMON_OS_PATH_H
#define OROGEN_COMMON_OS_PATH_H

#include <stdint.h>

#include "common/base/error.h"

enum {
    PATH_SIZE = 4096 /* bytes, with the terminator */
};

bool path_copy(char out[PATH_SIZE], const char *path, Error *error);

/* `folder`/`name`, or only `name` if it is absolute or `folder` is empty. `out` may be `folder`. */
bool path_join(char out[PATH_SIZE], const char *folder, const char *name, Error *error);

/* The folder that holds `path`: "." for a bare name. `out` may be `path`. */
bool path_parent(char out[PATH_SIZE], const char *path, Error *error);

/* A temporary name beside `path`: `prefix`, then 16 hex digits of a hash of its last part. Hashing
 * keeps the name legal however long the original is. */
bool path_stand_in(char out[PATH_SIZE], const char *path, const char *prefix, Error *error);

/* `name` within Orogen's folder among the user's settings: under $XDG_CONFIG_HOME, or ~/.config.
 * The folder may not exist yet. */
bool path_user_config(char out[PATH_SIZE], const char *name, Error *error);

typedef enum {
    PATH_MISSING, /* or out of reach; errno has the cause */
    PATH_FILE,
    PATH_FOLDER,
    PATH_PIPE,
    PATH_OTHER,
} PathKind;

/* All zero for a missing path. */
typedef struct {
    PathKind kind;
    int64_t modified; /* seconds since 1970 */
    uint64_t version; /* a hash that changes whenever the file is written or replaced */
} PathInfo;

/* Follows symbolic links, as do the three tests below it. */
PathInfo path_info(const char *path);
bool path_exists(const char *path);
bool path_is_folder(const char *path);
bool path_is_file(const char *path); /* and no folder, pipe or device */

bool path_is_link(const char *path); /* even one that leads nowhere */
bool path_is_mount_point(const char *path);

/* The absolute path, with no links, of something that exists. Failure leaves the cause in errno. */
bool path_resolve(char out[PATH_SIZE], const char *path);

/* Whether both exist and lead to one file or folder. */
bool path_same_file(const char *path, const char *other);

#endif
