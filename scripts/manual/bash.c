/* The table that complete.bash reads. */
#include <string.h>

#include "scripts/manual/manual.h"

static void print_value_case(const char *command, const Flag *flag)
{
    printf("    '%s --%s'", command, flag->name);
    if (flag->letter) {
        printf(" | '%s -%c'", command, flag->letter);
    }
    fputs(") offers='", stdout);
    if (flag->print_choices) {
        flag->print_choices(stdout);
    } else if (strcmp(flag->value, "FILE") == 0 || strcmp(flag->value, "DIR") == 0) {
        fputs(flag->value, stdout);
    }
    puts("' ;;");
}

static void print_cases(const Command *command)
{
    const char *name = command->is_program ? "" : command->name;

    printf("    '%s FLAGS') offers='", name);
    for (const Flag *const *flag = command->flags; *flag; flag++) {
        printf("--%s ", (*flag)->name);
    }
    puts("--help' ;;");
    if (command->max_operands > 0) {
        printf("    '%s OPERANDS') offers=FILE ;;\n", name);
    }
    for (const Flag *const *flag = command->flags; *flag; flag++) {
        if ((*flag)->value) {
            print_value_case(name, *flag);
        }
    }
}

void bash_print_table(const ProgramManual *program)
{
    const char *name = program->top->name;

    printf("\n_%s_table() {\n    case \"$1 $2\" in\n", name);
    if (program->commands[0]) {
        fputs("    ' COMMANDS' | 'help OPERANDS') offers='", stdout);
        for (const Command *const *command = program->commands; *command; command++) {
            printf("%s ", (*command)->name);
        }
        puts("help' ;;");
    }
    print_cases(program->top);
    for (const Command *const *command = program->commands; *command; command++) {
        print_cases(*command);
    }
    puts("    *) return 1 ;;\n    esac\n}\n");
    printf("_%s() { _orogen_complete _%s_table; }\ncomplete -F _%s %s\n", name, name, name, name);
}
