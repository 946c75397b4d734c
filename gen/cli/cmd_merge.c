#include <limits.h>

#include "common/args/output.h"
#include "common/base/text.h"
#include "common/voxel/area_json.h"
#include "gen/cli/shared/options.h"
#include "gen/tools/map/preview_observer.h"
#include "gen/world/merge/merge.h"

static bool print_json(const MergeRequest *request, const MergeReport *report, Error *error)
{
    cJSON *json = cJSON_CreateObject();

    cJSON_AddStringToObject(json, "world", request->folder);
    json_add_area(json, "area", report->area);
    cJSON_AddNumberToObject(json, "parts", request->part_count);
    cJSON_AddNumberToObject(json, "chunks_copied", (double)report->copied);
    cJSON_AddNumberToObject(json, "chunks_kept", (double)report->kept);
    return output_json(json, error);
}

static void print_text(const MergeRequest *request, const MergeReport *report)
{
    Area area = report->area;

    output_line("%s: %d x %d blocks from %d,%d, with every shard.", request->folder, area.width,
                area.depth, area.x, area.z);
    if (request->part_count > 0) {
        output_line("Copied %s chunk%s from %d part%s; %s %s already there.",
                    text_count(report->copied).text, text_plural(report->copied),
                    request->part_count, text_plural(request->part_count),
                    text_count(report->kept).text, report->kept == 1 ? "was" : "were");
    }
}

static bool advise(const MergeReport *report, Error *error)
{
    if (error->kind == ERROR_DIFFERENT) {
        error->kind = ERROR_BAD_INPUT; /* status 1 would mean that shards are missing */
        return error_advise(error, "'orogen diff' on the two shows which keys differ");
    }
    if (error->kind == ERROR_NOT_FOUND) {
        return error_advise(error,
                            "run 'orogen generate' with --shard I/%d for each, then merge again",
                            report->shards);
    }
    return (error->kind == ERROR_CANCELLED || error->kind == ERROR_IO) &&
           error_advise(error, "the same command resumes");
}

static bool run(const Args *args, Error *error)
{
    MergeReport report;
    MergeRequest request = {
        .folder = args->operands[0],
        .part_count = args->operand_count - 1,
        .parts = args->operands + 1,
        .observer = preview_observer(!args_has(args, &FLAG_NO_PREVIEW)),
        .monitor = args->monitor,
    };

    if (!option_threads(args, &request.threads, error)) {
        return false;
    }
    if (!merge_worlds(&request, &report, error)) {
        return advise(&report, error);
    }
    if (args_has(args, &FLAG_JSON)) {
        return print_json(&request, &report, error);
    }
    print_text(&request, &report);
    return true;
}

const Command COMMAND_MERGE = {
    .name = "merge",
    .operands = "WORLD [PART...]",
    .min_operands = 1,
    .max_operands = INT_MAX,
    .summary = "Merge the shards of a world",
    .description =
        "Copies the folders that 'generate --shard' wrote into WORLD, which may be new. The parts "
        "are not changed. With no PART, checks a folder that the shards shared. "
        "If shards are missing, names them and exits with 1.",
    .example = "orogen merge world",
    .flags = {&FLAG_THREADS, &FLAG_NO_PREVIEW, &FLAG_JSON},
    .progress_unit = "regions",
    .run = run,
};
