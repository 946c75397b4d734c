/* Checks on the name of an output file. Each check accepts a NULL path. */
#ifndef OROGEN_COMMON_ARGS_TARGET_NAME_H
#define OROGEN_COMMON_ARGS_TARGET_NAME_H

#include "common/base/error.h"

/* Refuses "-", by which users mean stdout. */
bool target_check_dash(const char *path, Error *error);

/* Whether the name ends in `extension`, such as ".png", ignoring case. */
bool target_has_extension(const char *path, const char *extension);

/* Refuses "-", and the extension of any well-known format but `extension`, which is NULL for a
 * folder. Other names pass, because temporary files and devices can be called anything. */
bool target_check_extension(const char *path, const char *extension, Error *error);

/* Call this between writing `path` and reporting. If `path` is the pipe or file on stdout, later
 * output goes to stderr, so that the report does not corrupt it. */
bool target_divert_stdout(const char *path, Error *error);

#endif
