/* The table of commands. */
#ifndef OROGEN_GEN_CLI_COMMANDS_H
#define OROGEN_GEN_CLI_COMMANDS_H

#include "common/args/command.h"

/* The program itself, before a command is named. It has no `run`. */
extern const Command OROGEN_COMMAND;

/* In the order that help lists them, and ended by NULL. */
extern const Command *const COMMANDS[];

/* The command of this name, or NULL and an error that suggests one. */
const Command *command_find(const char *name, Error *error);

#endif
