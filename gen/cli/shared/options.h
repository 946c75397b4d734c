/* The flags that commands share, and how their values are read. */
#ifndef OROGEN_GEN_CLI_SHARED_OPTIONS_H
#define OROGEN_GEN_CLI_SHARED_OPTIONS_H

#include "common/args/command.h"
#include "gen/world/source/source.h"

extern const Flag FLAG_PRESET, FLAG_SEED, FLAG_AREA, FLAG_SIZE, FLAG_THREADS, FLAG_JSON;
extern const Flag FLAG_NO_PREVIEW, FLAG_VERSION;
extern const Flag FLAG_OUTPUT; /* -o, required */

enum {
    DEFAULT_AREA_SIZE = 1024
};

/* Reads `text` as a whole number from `low` to `high`; `what` names it in the error. */
bool parse_integer(const char *what, const char *text, int low, int high, int *out, Error *error);

/* Reads X,Y,Z, a block of a world that is `height` high. */
bool parse_block_pos(const char *text, int height, BlockPos *out, Error *error);

/* Leaves `*out` as it is if the flag was left out. */
bool option_integer(const Args *args, const Flag *flag, int low, int high, int *out, Error *error);

/* The same for a place in the world, written X,Z. */
bool option_column(const Args *args, const Flag *flag, int *x, int *z, Error *error);

/* --threads, or else every processor. */
bool option_threads(const Args *args, int *out, Error *error);

static inline bool option_has_area(const Args *args)
{
    return args_has(args, &FLAG_AREA) || args_has(args, &FLAG_SIZE);
}

/* --area or --size, checked against the world's limits. With neither: the bounds of a stored
 * `source`, or else DEFAULT_AREA_SIZE around the origin. `source` may be NULL. */
bool option_area(const Args *args, const Source *source, Area *out, Error *error);

/* Loads the config file at `path`, or if that is NULL the --preset, or else the default preset;
 * then applies --seed. */
Config *option_config(const Args *args, const char *path, Error *error);

/* Checks that the path of a SOURCE is there, and tells whether it is a world. */
bool option_inspect_path(const char *path, bool *is_world, Error *error);

/* Checks that `path`, or NULL, goes with --preset and --seed, and tells whether it is a world. */
bool option_inspect_source(const Args *args, const char *path, bool *is_world, Error *error);

/* Opens SOURCE, or the --preset that stands in for it. SOURCE is the first operand if the command
 * was given its `max_operands`, so such a command's `min_operands` is one fewer. */
Source *option_source(const Args *args, MissingChunks missing, Error *error);

#endif
