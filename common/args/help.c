#include "common/args/help.h"

#include <string.h>

enum {
    PAGE_WIDTH = 80,
    COMMAND_COLUMN_WIDTH = 14,
};

const Flag FLAG_HELP = {.name = "help", .letter = 'h', .help = "Show this help"};

/* Prints from `column` on, breaking lines between words and indenting the later ones. */
static void print_wrapped(FILE *stream, const char *text, int column, int indent)
{
    while (*text) {
        int length = (int)strcspn(text, " \n");
        int gap = column < indent ? indent - column : column > 0;

        if (column > indent && column + gap + length > PAGE_WIDTH) {
            fputc('\n', stream);
            column = 0;
            gap = indent;
        }
        fprintf(stream, "%*s%.*s", gap, "", length, text);
        column += gap + length;
        for (text += length; *text == ' ' || *text == '\n'; text++) {
            if (*text == '\n') {
                fputc('\n', stream);
                column = 0;
            }
        }
    }
    fputc('\n', stream);
}

static void print_flag(FILE *stream, const Flag *flag)
{
    int column =
        flag->letter ? fprintf(stream, "  -%c, ", flag->letter) : fprintf(stream, "      ");

    column += fprintf(stream, "--%s", flag->name);
    if (flag->value) {
        column += fprintf(stream, " %s", flag->value);
    }
    print_wrapped(stream, flag->help, column, HELP_FLAG_COLUMN);
}

static void print_usage(FILE *stream, const Command *command)
{
    fprintf(stream, "Usage: %s%s%s%s", command_prefix(command), command->name,
            command->operands[0] ? " " : "", command->operands);
    for (const Flag *const *flag = command->flags; *flag; flag++) {
        const Flag *other = (*flag)->alternative;

        if (other) {
            fprintf(stream, " (--%s %s | --%s %s)", (*flag)->name, (*flag)->value, other->name,
                    other->value);
        } else if ((*flag)->required) {
            fprintf(stream, " --%s %s", (*flag)->name, (*flag)->value);
        }
    }
    fputs(" [OPTIONS]\n", stream);
}

void help_command(FILE *stream, const Command *command)
{
    print_usage(stream, command);
    fprintf(stream, "\n%s.\n", command->summary);
    if (command->description) {
        fputc('\n', stream);
        print_wrapped(stream, command->description, 0, 0);
    }
    fputs("\nOptions:\n", stream);
    for (const Flag *const *flag = command->flags; *flag; flag++) {
        print_flag(stream, *flag);
    }
    print_flag(stream, &FLAG_HELP);
    fprintf(stream, "\nExample:\n  %s\n", command->example);
}

void help_overview(FILE *stream, const Command *program, const Command *const *commands)
{
    print_usage(stream, program);
    fprintf(stream, "\n%s.\n\nCommands:\n", program->summary);
    for (const Command *const *command = commands; *command; command++) {
        int column = fprintf(stream, "  %s", (*command)->name);

        print_wrapped(stream, (*command)->summary, column, COMMAND_COLUMN_WIDTH);
    }
    fputc('\n', stream);
    print_wrapped(stream, program->description, 0, 0);
    fprintf(stream, "\nExample:\n  %s\n", program->example);
}
