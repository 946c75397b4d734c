#include "view/app/run.h"

#include "common/args/output.h"
#include "common/base/version.h"
#include "view/app/bench.h"
#include "view/app/headless.h"
#include "view/app/play.h"
#include "view/app/shot.h"

void run_report(const char *label, const char *text)
{
    output_message_from(PROGRAM_NAME, label, "%s", text);
}

static bool run_without_display(const Launch *launch, Error *error)
{
    Headless *headless = headless_create(error);
    Renderer *renderer = headless ? shot_renderer(headless_function, launch, error) : NULL;
    bool done = renderer && (launch->bench ? bench_run : shot_run)(launch, renderer, error);

    renderer_destroy(renderer);
    headless_destroy(headless);
    return done;
}

bool run_viewer(const Args *args, Error *error)
{
    Launch launch;

    if (!launch_read(args, &launch, error)) {
        return false;
    }
    if (launch.version) {
        output_line("%s %s", PROGRAM_NAME, OROGEN_VERSION);
        return true;
    }
    return launch.screenshot || launch.bench ? run_without_display(&launch, error)
                                             : play_run(&launch, error);
}
