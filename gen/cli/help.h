/* Help pages, made from the table of commands. */
#ifndef OROGEN_HELP_H
#define OROGEN_HELP_H

#include <stdio.h>

#include "gen/cli/command.h"

void help_overview(FILE *stream);
void help_command(FILE *stream, const Command *command);

#endif
