#include <stdlib.h>
#include <string.h>

#include "common/args/output.h"
#include "common/os/signals.h"
#include "gen/cli/shared/options.h"
#include "gen/engine/config/load.h"
#include "gen/tools/diff/keys.h"
#include "gen/tools/diff/report.h"

static const Flag FLAG_IMAGE = {
    .name = "image", .value = "FILE", .help = "Draw before, after and the change as a PNG"};
static const Flag FLAG_MARKDOWN = {.name = "markdown",
                                   .help = "Report as Markdown, for a pull request"};
static const Flag FLAG_TOLERANCE = {.name = "tolerance",
                                    .value = "PERCENT",
                                    .help = "Succeed if at most this share of the columns changed"};

static bool option_tolerance(const Args *args, double *out, Error *error)
{
    const char *text = args_value(args, &FLAG_TOLERANCE);
    char *end = NULL;

    if (!text) {
        return true;
    }
    *out = strtod(text, &end);
    if (end == text || (*end && strcmp(end, "%") != 0) || !(*out >= 0 && *out <= 100)) {
        return error_set(error, "--tolerance must be a percentage from 0 to 100, not '%s'", text);
    }
    return true;
}

static bool check_arguments(const Args *args, Error *error)
{
    if (args->operand_count + args_has(args, &FLAG_PRESET) != SIDES) {
        return error_set(error,
                         "diff needs two world folders or config files, or one and --preset NAME; "
                         "for example: %s",
                         args->command->example);
    }
    if (args_has(args, &FLAG_JSON) && args_has(args, &FLAG_MARKDOWN)) {
        return error_set(error, "--json and --markdown both give the form of the report; keep one");
    }
    return true;
}

/* `name` is a path or else a preset's. */
static Source *open_side(const Args *args, const char *name, bool is_preset, Error *error)
{
    const char *seed = args_value(args, &FLAG_SEED);
    bool is_world = false;

    if (!is_preset && !option_inspect_path(name, &is_world, error)) {
        return NULL;
    }
    if (is_world) {
        return source_from_stored_chunks(name, error);
    }
    stop_at_once(true);

    Config *config =
        is_preset ? config_load_preset(name, seed, error) : config_load_file(name, seed, error);

    stop_at_once(false);
    if (!config) {
        return NULL;
    }
    config_report_warnings(config, args->monitor);
    return source_watch(source_from_config(config, error), args->monitor);
}

static bool print_report(const Args *args, const DiffReport *report, Error *error)
{
    Buffer text = {0};

    if (args_has(args, &FLAG_JSON)) {
        return output_json(report_json(report), error);
    }
    bool ok = report_text(report, args_has(args, &FLAG_MARKDOWN), &text, error);

    if (ok) {
        fwrite(text.data, 1, text.size, stdout);
    }
    buffer_free(&text);
    return ok;
}

static bool check_image(const Args *args, const DiffJob *job, Error *error)
{
    const char *path = args_value(args, &FLAG_IMAGE);

    return target_check_source(path, job->sources[BEFORE], error) &&
           target_check_source(path, job->sources[AFTER], error) &&
           target_check_extension(path, ".png", error);
}

static bool compare(const Args *args, const DiffJob *job, double tolerance, Error *error)
{
    const char *image = args_value(args, &FLAG_IMAGE);
    cJSON *keys = diff_keys(config_json(source_config(job->sources[BEFORE])),
                            config_json(source_config(job->sources[AFTER])), error);
    Diff diff = {0};
    DiffReport report = {job, &diff, keys, tolerance, ", which --json lists"};
    bool ok = keys && diff_run(job, &diff, error) &&
              (!image || (diff_write_image(job, &diff, image, error) &&
                          target_divert_stdout(image, error))) &&
              print_report(args, &report, error) && output_finish(error) &&
              (report_passes(&report) || error_of_kind(error, ERROR_DIFFERENT, "%s and %s differ",
                                                       job->labels[BEFORE], job->labels[AFTER]));

    if (!ok && error->kind == ERROR_NOT_FOUND) { /* exit status 1 would mean that they differ */
        (void)error_set(error, "%s; make them with 'orogen generate'", error->message);
    }
    diff_free(&diff);
    cJSON_Delete(keys);
    return ok;
}

static bool plan_and_compare(const Args *args, DiffJob job, Error *error)
{
    const int worlds = source_is_stored(job.sources[BEFORE]) + source_is_stored(job.sources[AFTER]);
    double tolerance = 0;
    Area area;

    if (worlds == SIDES && args_has(args, &FLAG_SEED)) {
        return error_set(error, "stored worlds keep their own seeds; leave --seed out, or give a "
                                "config or --preset");
    }
    if (worlds == 0 || option_has_area(args)) {
        job.area = &area;
    }
    return option_area(args, NULL, &area, error) && option_threads(args, &job.threads, error) &&
           option_tolerance(args, &tolerance, error) && compare(args, &job, tolerance, error);
}

static bool run(const Args *args, Error *error)
{
    if (!check_arguments(args, error)) {
        return false;
    }
    const char *preset = args_value(args, &FLAG_PRESET);
    const char *first = preset ? preset : args->operands[0];
    const char *second = args->operands[args->operand_count - 1];
    Source *before = open_side(args, first, preset != NULL, error);
    Source *after = before ? open_side(args, second, false, error) : NULL;
    DiffJob job = {{before, after}, {first, second}, .monitor = args->monitor};
    bool ok = after && check_image(args, &job, error) && plan_and_compare(args, job, error);

    source_destroy(before);
    source_destroy(after);
    return ok;
}

const Command COMMAND_DIFF = {
    .name = "diff",
    .operands = "BEFORE AFTER",
    .min_operands = 1,
    .max_operands = SIDES,
    .summary = "Compare two worlds or configs",
    .description =
        "Each is a world folder or a config file; --preset stands in for BEFORE, and --seed "
        "applies to each that is not a world. The area is by default every stored chunk, or "
        "--size 1024 of two configs. The exit status is 1 if they differ or one is damaged.",
    .example = "orogen diff --preset default --seed 42 world --image change.png",
    .flags = {&FLAG_PRESET, &FLAG_SEED, &FLAG_AREA, &FLAG_SIZE, &FLAG_IMAGE, &FLAG_TOLERANCE,
              &FLAG_MARKDOWN, &FLAG_JSON, &FLAG_THREADS},
    .run = run,
};
