#include <signal.h>
#include <string.h>

#include "common/version.h"
#include "gen/cli/args.h"
#include "gen/cli/commands.h"
#include "gen/cli/help.h"
#include "gen/cli/output.h"
#include "gen/cli/progress.h"
#include "gen/simd/simd.h"

enum {
    STATUS_SUCCESS,
    STATUS_NEGATIVE, /* the command ran, and found damage or did not find what was asked for */
    STATUS_TROUBLE,
};

/* A signal handler can reach nothing but file-static state. */
static atomic_bool cancelled;
static atomic_int stop_signal;

static void on_stop_signal(int number)
{
    stop_signal = number;
    cancelled = true;
}

/* Turns the signals that ask a program to stop into cancellation. A second Ctrl-C kills. */
static void catch_signals(void)
{
    static const int stops[] = {SIGINT, SIGTERM, SIGHUP};

    for (size_t i = 0; i < sizeof stops / sizeof *stops; i++) {
        struct sigaction action;

        /* One that nohup or a shell's `&` switched off stays off. */
        if (sigaction(stops[i], NULL, &action) == 0 && action.sa_handler != SIG_IGN) {
            action.sa_handler = on_stop_signal;
            action.sa_flags = stops[i] == SIGINT ? SA_RESETHAND : 0;
            sigaction(stops[i], &action, NULL);
        }
    }
    /* Reaching a file size limit is then a failed write, which is reported and cleaned up. */
    signal(SIGXFSZ, SIG_IGN);
}

static bool print_version(Error *error)
{
    SimdPath path;

    if (!simd_choose(&path, error)) {
        return false;
    }
    output_line("orogen %s (%s)", OROGEN_VERSION, simd_name(path));
    return true;
}

/* `name` is a command's, or NULL for the overview. */
static bool print_help(const char *name, Error *error)
{
    if (!name) {
        help_overview(stdout, COMMANDS);
        return true;
    }
    const Command *command = command_find(name, error);

    if (command) {
        help_command(stdout, command);
    }
    return command != NULL;
}

static bool run_command(const char *name, int count, char **words, Error *error)
{
    const Command *command = command_find(name, error);
    Args args;

    if (!command || !args_parse(command, count, words, &args, error)) {
        return false;
    }
    ProgressBar bar = {.unit = command->progress_unit};
    Monitor monitor = {&cancelled, output_is_terminal(stderr) ? progress_draw : NULL, &bar};

    args.monitor = &monitor;
    catch_signals();
    return command->run(&args, error);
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
        return error_set(error, "a command must come before %s; see 'orogen --help'", words[0]);
    }
    return run_command(words[0], count - 1, words + 1, error);
}

int main(int argc, char **argv)
{
    Error error = {0};
    int status = STATUS_SUCCESS;

    if (argc < 2) {
        help_overview(stderr, COMMANDS);
        return STATUS_TROUBLE;
    }
    if (!dispatch(argc - 1, argv + 1, &error) || !output_finish(&error)) {
        output_message(error.kind == ERROR_DIFFERENT ? "different" : "error", "%s", error.message);
        status = error.kind == ERROR_TROUBLE ? STATUS_TROUBLE : STATUS_NEGATIVE;
    }
    /* A shell leaves its script or loop only if the command died of the signal. */
    if (stop_signal) {
        signal(stop_signal, SIG_DFL);
        raise(stop_signal);
    }
    return status;
}
