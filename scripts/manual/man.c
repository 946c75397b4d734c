/* Man pages. They carry no date, so that builds are reproducible. */
#include <ctype.h>

#include "common/args/help.h"
#include "common/base/version.h"
#include "scripts/manual/manual.h"

/* Prints plain text so that roff shows it as it is. A blank line starts a paragraph. */
static void print_text(const char *text)
{
    for (const char *at = text; *at; at++) {
        if (at[0] == '\n' && at[1] == '\n') {
            fputs("\n.PP", stdout);
            continue;
        }
        if (*at == '.' && (at == text || at[-1] == '\n')) {
            fputs("\\&", stdout);
        }
        const char letter[] = {*at, '\0'};

        fputs(*at == '-'    ? "\\-"
              : *at == '\\' ? "\\e"
              : *at == '\'' ? "\\(aq"
              : *at == '~'  ? "\\(ti"
                            : letter,
              stdout);
    }
}

/* `before` and `after` are roff. */
static void print_between(const char *before, const char *text, const char *after)
{
    fputs(before, stdout);
    print_text(text);
    fputs(after, stdout);
}

void man_print_entry(const char *term, const char *text)
{
    print_between(".TP\n\\fB", term, "\\fR\n");
    print_between("", text, ".\n");
}

static void print_title(const Command *command)
{
    const char *prefix = command->is_program ? "" : "orogen\\-";

    printf(".TH %s", command->is_program ? "" : "OROGEN\\-");
    for (const char *letter = command->name; *letter; letter++) {
        putchar(toupper((unsigned char)*letter));
    }
    /* Flags and file names must not be hyphenated or spread out. */
    printf(" 1 \"\" \"Orogen %s\" \"Orogen Manual\"\n.nh\n.ad l\n.SH NAME\n", OROGEN_VERSION);
    print_between(prefix, command->name, " \\- ");
    putchar(tolower((unsigned char)command->summary[0]));
    print_between("", command->summary + 1, "\n");
}

static void print_flag_form(const Flag *flag)
{
    print_between("\\fB\\-\\-", flag->name, "\\fR");
    if (flag->value) {
        print_between(" \\fI", flag->value, "\\fR");
    }
}

static void print_synopsis(const Command *command)
{
    printf(".SH SYNOPSIS\n\\fB%s", command_prefix(command));
    print_between("", command->name, "\\fR");
    if (command->operands[0]) {
        print_between(" \\fI", command->operands, "\\fR");
    }
    for (const Flag *const *flag = command->flags; *flag; flag++) {
        if ((*flag)->required) {
            putchar(' ');
            print_flag_form(*flag);
        }
    }
    puts(" [\\fIOPTIONS\\fR]");
}

static void print_flag(const Flag *flag)
{
    puts(".TP");
    if (flag->letter) {
        printf("\\fB\\-%c\\fR, ", flag->letter);
    }
    print_flag_form(flag);
    print_between("\n", flag->help, ".\n");
}

static void print_commands(const ProgramManual *program)
{
    puts(".SH COMMANDS");
    for (const Command *const *command = program->commands; *command; command++) {
        printf(".TP\n.BR %s\\-%s (1)\n", program->top->name, (*command)->name);
        print_between("", (*command)->summary, ".\n");
    }
}

void man_print_page(const ProgramManual *program, const Command *command)
{
    print_title(command);
    print_synopsis(command);
    print_between(".SH DESCRIPTION\n", command->summary, ".\n");
    if (command->description) {
        print_between(".PP\n", command->description, "\n");
    }
    if (command->is_program && program->commands[0]) {
        print_commands(program);
    }
    puts(".SH OPTIONS");
    for (const Flag *const *flag = command->flags; *flag; flag++) {
        print_flag(*flag);
    }
    print_flag(&FLAG_HELP);
    if (command->is_program) {
        program->print_sections();
    }
    print_between(".SH EXAMPLE\n.EX\n", command->example, "\n.EE\n");
    print_between(".SH SEE ALSO\n.BR ",
                  command->is_program ? program->see_also : program->top->name, " (1)\n");
}
