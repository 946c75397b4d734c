#include <string.h>

#include "common/args/advice.h"
#include "common/args/args.h"
#include "common/args/help.h"
#include "common/args/output.h"
#include "common/base/suggest.h"
#include "common/base/version.h"
#include "common/os/process.h"
#include "common/os/signals.h"
#include "common/os/simd.h"
#include "common/os/startup.h"
#include "gen/cli/commands.h"
#include "gen/cli/progress.h"

enum {
    STATUS_SUCCESS,
    STATUS_NEGATIVE, /* the command ran, and found damage or did not find what was asked for */
    STATUS_TROUBLE,
};

static bool print_version(Error *error)
{
    SimdPath path;

    if (!simd_choose(&path, error)) {
        return false;
    }
    output_line("orogen %s (%s)", OROGEN_VERSION, simd_name(path));
    return true;
}

/* `name` is a command's; NULL, a flag or "help" itself gives the overview. */
static bool print_help(const char *name, Error *error)
{
    if (!name || name[0] == '-' || strcmp(name, "help") == 0) {
        help_overview(stdout, &OROGEN_COMMAND, COMMANDS);
        return true;
    }
    const Command *command = command_find(name, error);

    if (command) {
        help_command(stdout, command);
    }
    return command != NULL;
}

static void print_warning(void *context, const char *message)
{
    (void)context;
    output_warning("%s", message);
}

static bool run_command(const char *name, int count, char **words, Error *error)
{
    const Command *command = command_find(name, error);
    Args args;

    if (!command || !args_parse(command, count, words, &args, error)) {
        return false;
    }
    ProgressBar bar = {.unit = command->progress_unit, .visible = output_is_terminal(stderr)};
    Monitor monitor = {.cancel = stop_catch_signals(),
                       .progress = progress_update,
                       .context = &bar,
                       .warn = print_warning};

    args.monitor = &monitor;

    bool ok = command->run(&args, error);

    stop_at_once(ok && !*monitor.cancel); /* flushing the report may wait on a full pipe */
    if (ok || error->kind != ERROR_BAD_INPUT) {
        output_flush_warnings();
    }
    return ok;
}

static bool refuse_flag(const char *word, Error *error)
{
    static const char *const OWN[] = {"help", "version"};
    const char *nearest = suggest_among(word + strspn(word, "-"), OWN, sizeof OWN / sizeof *OWN);

    if (nearest) {
        return error_set(error, "there is no option %s; did you mean --%s?", word, nearest);
    }
    return error_set(error, "a command must come before %s; see 'orogen --help'", word);
}

/* `words` has one or more entries, and then NULL. */
static bool dispatch(int count, char **words, Error *error)
{
    if (strcmp(words[0], "--version") == 0 || strcmp(words[0], "-V") == 0) {
        return print_version(error);
    }
    if (strcmp(words[0], "help") == 0 || args_want_help(1, words)) {
        return print_help(words[1], error);
    }
    if (args_want_help(count, words)) {
        return print_help(words[0], error);
    }
    if (words[0][0] == '-') {
        return refuse_flag(words[0], error);
    }
    return run_command(words[0], count - 1, words + 1, error);
}

int main(int argc, char **argv)
{
    Error error = {0};
    int status = STATUS_SUCCESS;

    process_return_large_blocks(); /* computing a catchment briefly takes tens of megabytes */
    if (!startup_prepare(&argc, &argv, &error)) {
        output_message("error", "%s", error.message);
        return STATUS_TROUBLE;
    }
    if (argc < 2) {
        help_overview(stderr, &OROGEN_COMMAND, COMMANDS);
        return STATUS_TROUBLE;
    }
    if (!dispatch(argc - 1, argv + 1, &error) || !output_finish(&error)) {
        error = with_advice(&error);
        output_message(error.kind == ERROR_DIFFERENT ? "different" : "error", "%s", error.message);
        bool negative = error.kind == ERROR_DAMAGED || error.kind == ERROR_NOT_FOUND ||
                        error.kind == ERROR_DIFFERENT;

        status = negative ? STATUS_NEGATIVE : STATUS_TROUBLE;
    }
    stop_die_if_asked();
    return status;
}
