/* Checks on a file that a command is about to write. */
#ifndef OROGEN_GEN_CLI_SHARED_TARGET_H
#define OROGEN_GEN_CLI_SHARED_TARGET_H

#include "common/args/target_name.h"
#include "gen/world/source/source.h"

/* Refuses a regular file that `source` was made from. Accepts a NULL path. */
static inline bool target_check_source(const char *path, const Source *source, Error *error)
{
    return !path || !path_is_file(path) || !source_uses_file(source, path) ||
           error_set(error, "%s: the command would replace its own source; write to another file",
                     path);
}

#endif
