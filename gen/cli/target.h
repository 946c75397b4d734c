/* Checks on the name of a file that a command is about to write. Each passes a NULL path. */
#ifndef OROGEN_CLI_TARGET_H
#define OROGEN_CLI_TARGET_H

#include "gen/source.h"

/* Refuses a file that `source` was made from. A terminal may be both input and output. */
bool target_check_source(const char *path, const Source *source, Error *error);

/* Whether the name ends in `extension`, such as ".png", in any case. */
bool target_has_extension(const char *path, const char *extension);

/* Refuses a name that promises another well-known format than `extension`; NULL stands for a
 * folder. Any other name passes, as a temporary file's or a device's must. */
bool target_check_extension(const char *path, const char *extension, Error *error);

#endif
