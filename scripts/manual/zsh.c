/* A completion function for zsh's compinit. */
#include <string.h>

#include "common/args/help.h"
#include "scripts/manual/manual.h"

/* Completes NAME=VALUE in two steps, from the words that it is given. */
static const char ASSIGNMENTS[] = "_orogen_assignments() {\n"
                                  "    local name=${PREFIX%%=*}\n"
                                  "    if compset -P 1 '*='; then\n"
                                  "        compadd -- ${${(M)@:#$name=?*}#*=}\n"
                                  "    else\n"
                                  "        compadd -S = -- ${@%%=*}\n"
                                  "    fi\n"
                                  "}\n";

/* For the inside of single quotes, and of _arguments' brackets. */
static void print_text(const char *text)
{
    for (; *text; text++) {
        if (*text == '\'') {
            fputs("'\\''", stdout);
        } else {
            printf("%s%c", strchr("[]:\\", *text) ? "\\" : "", *text);
        }
    }
}

static void print_action(const Flag *flag)
{
    if (flag->print_choices) {
        bool assigns = strchr(flag->value, '=') != NULL;

        fputs(assigns ? "{_orogen_assignments " : "(", stdout);
        flag->print_choices(stdout);
        putchar(assigns ? '}' : ')');
    } else if (strcmp(flag->value, "FILE") == 0) {
        fputs("_files", stdout);
    } else {
        fputs(strcmp(flag->value, "DIR") == 0 ? "_files -/" : " ", stdout);
    }
}

static void print_flag(const Flag *flag)
{
    const char *equals = flag->value ? "=" : "";

    fputs(" \\\n        ", stdout);
    if (flag->letter) {
        printf("'(-%c --%s)'{-%c,--%s%s}'[", flag->letter, flag->name, flag->letter, flag->name,
               equals);
    } else {
        printf("'%s--%s%s[", flag->repeats ? "*" : "", flag->name, equals);
    }
    print_text(flag->help);
    putchar(']');
    if (flag->value) {
        printf(":%s:", flag->value);
        print_action(flag);
    }
    putchar('\'');
}

static void print_arguments(const Command *command)
{
    fputs("    _arguments -S", stdout);
    for (const Flag *const *flag = command->flags; *flag; flag++) {
        print_flag(*flag);
    }
    print_flag(&FLAG_HELP);
    if (command->max_operands > 0) {
        printf(" \\\n        '*:%s:_files'", command->operands);
    }
    putchar('\n');
}

static void print_commands(const ProgramManual *program)
{
    puts("local -a subcommands=(");
    for (const Command *const *command = program->commands; *command; command++) {
        printf("    '%s:", (*command)->name);
        print_text((*command)->summary);
        puts("'");
    }
    puts(")\nif [[ $CURRENT == 2 && $PREFIX == -* ]]; then");
    print_arguments(program->top);
    puts("    return\nelif [[ $CURRENT == 2 || $words[2] == help ]]; then\n"
         "    _describe command subcommands\n    return\nfi\n"
         "shift words\n((CURRENT--))\ncase $words[1] in");
    for (const Command *const *command = program->commands; *command; command++) {
        printf("%s)\n", (*command)->name);
        print_arguments(*command);
        puts("    ;;");
    }
    puts("esac");
}

void zsh_print_function(const ProgramManual *program)
{
    printf("#compdef %s\n\n%s\n", program->top->name, ASSIGNMENTS);
    if (program->commands[0]) {
        print_commands(program);
    } else {
        print_arguments(program->top);
    }
}
