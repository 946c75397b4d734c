#include "common/args/output.h"
#include "common/base/text.h"
#include "gen/cli/shared/options.h"
#include "gen/world/edit/edit.h"

static bool parse_edit(const Args *args, const Config *config, Edit *out, Error *error)
{
    BlockPos a;
    BlockPos b;

    if (!parse_block_pos(args->operands[2], config->height, &a, error) ||
        !parse_block_pos(args->operands[args->operand_count - 1], config->height, &b, error) ||
        !config_find_block(config, args->operands[1], &out->block, error)) {
        return false;
    }
    out->min = (BlockPos){min_int(a.x, b.x), min_int(a.y, b.y), min_int(a.z, b.z)};
    out->max = (BlockPos){max_int(a.x, b.x), max_int(a.y, b.y), max_int(a.z, b.z)};
    return true;
}

static bool print_report(const Args *args, const EditReport *report, Error *error)
{
    if (args_has(args, &FLAG_JSON)) {
        cJSON *json = cJSON_CreateObject();

        cJSON_AddNumberToObject(json, "blocks_changed", (double)report->blocks);
        cJSON_AddNumberToObject(json, "chunks_changed", (double)report->chunks);
        cJSON_AddNumberToObject(json, "chunks_generated", (double)report->generated);
        return output_json(json, error);
    }
    if (report->generated > 0) {
        output_line("Generated %s chunk%s that the world lacked.",
                    text_count(report->generated).text, text_plural(report->generated));
    }
    if (report->blocks == 0) {
        output_line("Nothing changed: it was %s already.", args->operands[1]);
    } else {
        output_line("Changed %s block%s in %s chunk%s to %s.", text_count(report->blocks).text,
                    text_plural(report->blocks), text_count(report->chunks).text,
                    text_plural(report->chunks), args->operands[1]);
    }
    return true;
}

static bool run(const Args *args, Error *error)
{
    Source *source = source_from_world(args->operands[0], MISSING_GENERATE, error);
    Edit edit;
    EditReport report;
    bool ok = source && parse_edit(args, source_config(source), &edit, error) &&
              edit_world(source, &edit, 1, args->monitor, &report, error) &&
              print_report(args, &report, error);

    source_destroy(source);
    return ok;
}

const Command COMMAND_FILL = {
    .name = "fill",
    .operands = "WORLD BLOCK X,Y,Z [X,Y,Z]",
    .min_operands = 3,
    .max_operands = 4,
    .summary = "Set one block, or a box of them",
    .description = "A box includes both corners, in any order. Chunks that the world lacks are "
                   "generated first. If it is interrupted, run it again.",
    .example = "orogen fill world glass 0,70,0 15,80,15",
    .flags = {&FLAG_JSON},
    .progress_unit = "chunks",
    .run = run,
};
