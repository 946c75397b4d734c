/* Man pages and shell completions, made at build time from the tables of commands. */
#ifndef OROGEN_SCRIPTS_MANUAL_MANUAL_H
#define OROGEN_SCRIPTS_MANUAL_MANUAL_H

#include <stdio.h>

#include "common/args/command.h"

typedef struct {
    const Command *top;             /* the program itself, with the flags that need no command */
    const Command *const *commands; /* ended by NULL, which may come first */
    const char *see_also;           /* the other program */
    void (*print_sections)(void);   /* the sections that only its own man page has */
} ProgramManual;

/* Each writes to stdout. `command` is the program's `top` or one of its `commands`. */
void man_print_page(const ProgramManual *program, const Command *command);
void bash_print_table(const ProgramManual *program);
void zsh_print_function(const ProgramManual *program);

/* For `print_sections`: a paragraph under a term in bold. Both are plain text. */
void man_print_entry(const char *term, const char *text);

/* Prints what the command line asks for: "commands", "man [COMMAND]", "bash" or "zsh". Returns the
 * exit status. */
int manual_main(const ProgramManual *program, int argc, char **argv);

#endif
