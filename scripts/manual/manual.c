#include "scripts/manual/manual.h"

#include <stdlib.h>
#include <string.h>

/* The program's own page if `name` is NULL. */
static bool print_page(const ProgramManual *program, const char *name)
{
    if (!name) {
        man_print_page(program, program->top);
        return true;
    }
    for (const Command *const *command = program->commands; *command; command++) {
        if (strcmp((*command)->name, name) == 0) {
            man_print_page(program, *command);
            return true;
        }
    }
    return false;
}

int manual_main(const ProgramManual *program, int argc, char **argv)
{
    const char *what = argc > 1 ? argv[1] : "";

    if (strcmp(what, "commands") == 0) {
        for (const Command *const *command = program->commands; *command; command++) {
            puts((*command)->name);
        }
    } else if (strcmp(what, "bash") == 0) {
        bash_print_table(program);
    } else if (strcmp(what, "zsh") == 0) {
        zsh_print_function(program);
    } else if (strcmp(what, "man") != 0 || !print_page(program, argv[2])) {
        fprintf(stderr, "Usage: %s commands | man [COMMAND] | bash | zsh\n", argv[0]);
        return EXIT_FAILURE;
    }
    return fflush(stdout) == 0 && !ferror(stdout) ? EXIT_SUCCESS : EXIT_FAILURE;
}
