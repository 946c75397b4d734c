/* Parsing a command line by its command's table of flags. */
#ifndef OROGEN_COMMON_ARGS_ARGS_H
#define OROGEN_COMMON_ARGS_ARGS_H

#include "common/args/command.h"

/* Whether --help or -h is among the words before any "--". */
bool args_want_help(int count, char *const *words);

/* Parses the words that follow the command's name. Moves the operands to the front of `words`,
 * which must outlive `out`. */
bool args_parse(const Command *command, int count, char **words, Args *out, Error *error);

#endif
