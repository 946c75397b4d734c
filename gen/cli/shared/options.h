/* The flags that choose a world, a config and an area. */
#ifndef OROGEN_GEN_CLI_SHARED_OPTIONS_H
#define OROGEN_GEN_CLI_SHARED_OPTIONS_H

#include "common/args/target_name.h"
#include "common/args/values.h"
#include "gen/world/source/source.h"

extern const Flag FLAG_PRESET, FLAG_SEED, FLAG_AREA, FLAG_SIZE, FLAG_NO_PREVIEW;

enum {
    DEFAULT_AREA_SIZE = 1024
};

static inline bool option_has_area(const Args *args)
{
    return args_has(args, &FLAG_AREA) || args_has(args, &FLAG_SIZE);
}

/* --area or --size, checked against the world's limits. With neither: the bounds of a stored
 * `source`, or else DEFAULT_AREA_SIZE around the origin. Warns of what survey_area() finds
 * there, unless `source` is NULL. */
bool option_area(const Args *args, const Source *source, Area *out, Error *error);

/* The same, with another default size. */
bool option_area_or(const Args *args, const Source *source, int size, Area *out, Error *error);

/* Loads the config file at `path`, or if that is NULL the --preset, or else the default preset;
 * then applies --seed. */
Config *option_config(const Args *args, const char *path, Error *error);

/* Checks that the path of a SOURCE exists, and tells whether it is a world. */
bool option_inspect_path(const char *path, bool *is_world, Error *error);

/* Checks that `path`, which may be NULL, agrees with --preset and --seed, and tells whether it is
 * a world. */
bool option_inspect_source(const Args *args, const char *path, bool *is_world, Error *error);

/* Opens SOURCE, or the --preset given in its place. SOURCE is the first operand if the command
 * was given its `max_operands`, so such a command's `min_operands` is one fewer. */
Source *option_source(const Args *args, MissingChunks missing, Error *error);

/* Refuses a regular file that `source` was made from. Accepts a NULL path. */
static inline bool target_check_source(const char *path, const Source *source, Error *error)
{
    return !path || !path_is_file(path) || !source_uses_file(source, path) ||
           error_set(error, "%s: the command would replace its own source; write to another file",
                     path);
}

#endif
