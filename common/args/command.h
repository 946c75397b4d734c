/* What a command is. One description feeds parsing, help, man pages and completions.
 * A command lives in cmd_NAME.c and is listed in commands.c. values.h reads the flags that
 * commands share, and output.h prints. */
#ifndef OROGEN_COMMON_ARGS_COMMAND_H
#define OROGEN_COMMON_ARGS_COMMAND_H

#include <stdio.h>

#include "common/base/error.h"
#include "common/os/jobs.h"

typedef struct Flag {
    const char *name;  /* without dashes: "area" */
    char letter;       /* the short form, or 0 */
    const char *value; /* its value's name in help, "X,Z,W,D"; NULL for a switch */
    const char *help;  /* a short phrase, with a capital and no full stop */
    bool required;
    const struct Flag *alternative; /* may stand in for a required flag; or NULL */
    bool repeats;                   /* its values collect in Args.repeated */
    /* Prints the values that a shell offers, with spaces between; or NULL. Without it, the values
     * named FILE and DIR are completed as paths. */
    void (*print_choices)(FILE *stream);
} Flag;

typedef struct Command Command;

enum {
    COMMAND_FLAGS_MAX = 24,
    FLAG_REPEATS_MAX = 128,
    FLAG_NAME_SIZE = 64,
};

/* A parsed command line. */
typedef struct {
    const Command *command;
    int operand_count;
    char *const *operands;
    const char *values[COMMAND_FLAGS_MAX]; /* read through args_value() */
    int repeated_count;
    const char *repeated[FLAG_REPEATS_MAX]; /* the values of all flags that repeat, in order */
    const Flag *repeated_flags[FLAG_REPEATS_MAX]; /* the flag of each */
    /* Pass this to long work: it draws the progress bar, and Ctrl-C cancels it. */
    const Monitor *monitor;
} Args;

struct Command {
    const char *name;
    bool is_program;      /* it is typed by itself, not after "orogen" */
    const char *operands; /* as help shows them: "SOURCE X Z"; or "" */
    int min_operands, max_operands;
    const char *summary;                      /* one line, with a capital and no full stop */
    const char *description;                  /* further sentences, which help wraps; or NULL */
    const char *example;                      /* a whole command line: "orogen info world" */
    const Flag *flags[COMMAND_FLAGS_MAX + 1]; /* --help is implied */
    const char *progress_unit; /* what its monitor counts, "chunks"; NULL shows no rate */
    /* On failure main() prints the error, and chooses the exit status by its kind. */
    bool (*run)(const Args *args, Error *error);
};

/* What is typed before the command's name. */
static inline const char *command_prefix(const Command *command)
{
    return command->is_program ? "" : "orogen ";
}

/* The value given for a flag: NULL if it was left out, and "" for a switch that was given. */
const char *args_value(const Args *args, const Flag *flag);

static inline bool args_has(const Args *args, const Flag *flag)
{
    return args_value(args, flag) != NULL;
}

#endif
