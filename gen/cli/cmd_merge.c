#include <limits.h>

#include "common/args/output.h"
#include "common/base/text.h"
#include "common/voxel/area_json.h"
#include "gen/cli/shared/options.h"
#include "gen/world/merge/merge.h"

static bool print_json(const JoinRequest *request, const JoinReport *report, Error *error)
{
    cJSON *json = cJSON_CreateObject();

    cJSON_AddStringToObject(json, "world", request->folder);
    json_add_area(json, "area", report->area);
    cJSON_AddNumberToObject(json, "parts", request->part_count);
    cJSON_AddNumberToObject(json, "chunks_copied", (double)report->copied);
    cJSON_AddNumberToObject(json, "chunks_kept", (double)report->kept);
    return output_json(json, error);
}

static void print_text(const JoinRequest *request, const JoinReport *report)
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

static bool run(const Args *args, Error *error)
{
    JoinReport report;
    JoinRequest request = {
        .folder = args->operands[0],
        .part_count = args->operand_count - 1,
        .parts = args->operands + 1,
        .preview = !args_has(args, &FLAG_NO_PREVIEW),
        .monitor = args->monitor,
    };

    if (!option_threads(args, &request.threads, error) || !join_worlds(&request, &report, error)) {
        return false;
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
    .summary = "Join the shards of a world",
    .description = "Copies the folders that 'generate --shard' wrote into WORLD, new or not, and "
                   "leaves them as they are. With no PART, checks a folder that the shards shared. "
                   "If shards are missing, names them and exits with 1.",
    .example = "orogen merge world",
    .flags = {&FLAG_THREADS, &FLAG_NO_PREVIEW, &FLAG_JSON},
    .progress_unit = "regions",
    .run = run,
};
