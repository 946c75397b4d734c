/* Help pages, made from the table of commands. */
#ifndef OROGEN_COMMON_ARGS_HELP_H
#define OROGEN_COMMON_ARGS_HELP_H

#include <stdio.h>

#include "common/args/command.h"

enum {
    HELP_FLAG_COLUMN = 26 /* where the description of a flag starts */
};

extern const Flag FLAG_HELP;

/* `commands` ends with NULL. */
void help_overview(FILE *stream, const Command *program, const Command *const *commands);
void help_command(FILE *stream, const Command *command);

#endif
