/* The name of a file that a command writes. Each check passes a NULL path. */
#ifndef OROGEN_GEN_CLI_SHARED_TARGET_H
#define OROGEN_GEN_CLI_SHARED_TARGET_H

#include "gen/world/source/source.h"

/* Refuses a file that `source` was made from. A terminal may be both input and output. */
bool target_check_source(const char *path, const Source *source, Error *error);

/* Refuses "-", by which users mean stdout. */
bool target_check_dash(const char *path, Error *error);

/* Whether the name ends in `extension`, such as ".png", in any case. */
bool target_has_extension(const char *path, const char *extension);

/* Refuses a name that promises another well-known format than `extension`; NULL stands for a
 * folder. Refuses "-" too. Any other name passes, as a temporary file's or a device's must. */
bool target_check_extension(const char *path, const char *extension, Error *error);

/* Call this between writing `path` and reporting. If that was the pipe or file on stdout, all that
 * is printed from now on goes to stderr, so that the report does not spoil it. */
bool target_spare_stdout(const char *path, Error *error);

#endif
