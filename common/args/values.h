/* Flags that any program may have, and the parsing of numbers, positions and areas. */
#ifndef OROGEN_COMMON_ARGS_VALUES_H
#define OROGEN_COMMON_ARGS_VALUES_H

#include "common/args/command.h"
#include "common/voxel/coords.h"

extern const Flag FLAG_THREADS, FLAG_JSON, FLAG_VERSION;
extern const Flag FLAG_OUTPUT; /* -o, required */

/* Reads `text` as a whole number from `low` to `high`; `what` names it in the error. */
bool parse_integer(const char *what, const char *text, int low, int high, int *out, Error *error);

/* Reads X,Y,Z, a position in a world that is `height` blocks high. */
bool parse_block_pos(const char *text, int height, BlockPos *out, Error *error);

/* Reads the X,Z,W,D of --area, and checks it against the world's limits. */
bool parse_area(const char *text, Area *out, Error *error);

/* Read an integer, or a column written X,Z. Both keep the old value if the flag was left out. */
bool option_integer(const Args *args, const Flag *flag, int low, int high, int *out, Error *error);
bool option_column(const Args *args, const Flag *flag, int *x, int *z, Error *error);

/* --threads, or else one per processor. */
bool option_threads(const Args *args, int *out, Error *error);

#endif
