#include "common/args/advice.h"
#include "common/args/args.h"
#include "common/args/help.h"
#include "common/base/version.h"
#include "common/os/signals.h"
#include "common/os/startup.h"
#include "view/app/bench.h"
#include "view/app/headless.h"
#include "view/app/launch.h"
#include "view/app/play.h"
#include "view/app/report.h"
#include "view/app/screenshot.h"

enum {
    STATUS_ERROR = 2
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

static bool run_without_display(const LaunchOptions *launch, Error *error)
{
    HeadlessContext *headless = headless_create(error);
    Renderer *renderer = headless ? create_launch_renderer(headless_function, launch, error) : NULL;
    bool done = renderer && (launch->bench ? bench_run(launch, renderer, NULL, error)
                                           : screenshot_run(launch, renderer, error));

    renderer_destroy(renderer);
    headless_destroy(headless);
    return done;
}

static bool bench_in_window(const LaunchOptions *launch, Error *error)
{
    Window *window = window_create(launch->width, launch->height, error);
    Renderer *renderer = window ? create_launch_renderer(window_function, launch, error) : NULL;
    bool done = renderer && bench_run(launch, renderer, window, error);

    renderer_destroy(renderer);
    window_destroy(window);
    return done;
}

static bool run(int count, char **words, Error *error)
{
    Args args;
    LaunchOptions launch;

    if (args_want_help(count, words)) {
        print_help();
        return true;
    }
    if (!args_parse(&VIEW_COMMAND, count, words, &args, error) ||
        !launch_read(&args, &launch, error)) {
        return false;
    }
    if (launch.version) {
        output_line("%s %s", PROGRAM_NAME, OROGEN_VERSION);
        return true;
    }
    if (launch.bench_window) {
        return bench_in_window(&launch, error);
    }
    return launch.screenshot || launch.bench ? run_without_display(&launch, error)
                                             : play_run(&launch, error);
}

int main(int argc, char **argv)
{
    Error error = {0};

    signals_ignore_file_size_limit(); /* so that reaching it is reported as a failed save */
    if (!startup_prepare(&argc, &argv, &error) || !run(argc - 1, argv + 1, &error) ||
        !output_finish(&error)) {
        report_message("error", with_advice(&error).message);
        return STATUS_ERROR;
    }
    stop_die_if_asked();
    return 0;
}
