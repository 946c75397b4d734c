/* How this system spells paths. Nothing here looks at the disk. Windows has drives and shares, and
 * takes both kinds of slash; paths that Orogen builds or stores always use '/'. */
#ifndef OROGEN_COMMON_OS_PATH_SYNTAX_H
#define OROGEN_COMMON_OS_PATH_SYNTAX_H

#include <stddef.h>

#include "common/os/path.h"

bool path_is_separator(char character);

/* The length of a leading "/", "C:", "C:\" or "\\server\share\". It is 0 for a relative path. */
size_t path_root_length(const char *path);

/* What follows the root and the last separator. It is `path` itself only for a bare name. */
const char *path_last_name(const char *path);

/* Fails if this system forbids a name in `path`, or would silently store it as another. */
bool path_check_names(const char *path, Error *error);

/* `path` as UTF-8 for a library that opens the file itself with the system's Unicode calls, as
 * SQLite does. The result cannot be taken for a URI, and escapes Windows' 260-character limit. */
bool path_for_library(char out[PATH_SIZE], const char *path, Error *error);

#endif
