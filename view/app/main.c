#include <signal.h>

#include "common/args/args.h"
#include "common/args/help.h"
#include "common/args/output.h"
#include "common/os/signals.h"
#include "view/app/launch.h"
#include "view/app/run.h"

enum {
    STATUS_TROUBLE = 2
};

static void print_help(void)
{
    Settings defaults = settings_default();

    help_command(stdout, &VIEW_COMMAND);
    puts("\nSettings, with their defaults:");
    for (const Setting *setting = SETTINGS; setting < SETTINGS + SETTING_COUNT; setting++) {
        int column = printf("  %s=%s", setting->name, setting_text(&defaults, setting).text);

        printf("%*s%s", HELP_FLAG_COLUMN - column, "", setting->label);
        if (!setting->choices) {
            printf(", %g to %g", setting->low, setting->high);
        } else if (setting->kind == SETTING_CHOICE) {
            for (int i = 0; setting->choices[i]; i++) {
                printf("%s %s", i ? "," : ":", setting->choices[i]);
            }
        }
        putchar('\n');
    }
}

static bool dispatch(int count, char **words, Error *error)
{
    Args args;

    if (args_want_help(count, words)) {
        print_help();
        return true;
    }
    return args_parse(&VIEW_COMMAND, count, words, &args, error) && VIEW_COMMAND.run(&args, error);
}

int main(int argc, char **argv)
{
    Error error = {0};

    /* Reaching a file size limit is then a failed save, which is reported. */
    signal(SIGXFSZ, SIG_IGN);
    if (!dispatch(argc - 1, argv + 1, &error) || !output_finish(&error)) {
        run_report("error", error.message);
        return STATUS_TROUBLE;
    }
    stop_die_if_asked();
    return 0;
}
