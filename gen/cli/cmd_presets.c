#include <string.h>

#include "common/args/output.h"
#include "common/args/values.h"
#include "gen/engine/config/presets.h"

static bool print_json(const Preset *presets, int count, Error *error)
{
    cJSON *report = cJSON_CreateObject();
    cJSON *list = cJSON_AddArrayToObject(report, "presets");

    for (int i = 0; list && i < count; i++) {
        cJSON *entry = cJSON_CreateObject();

        cJSON_AddStringToObject(entry, "name", presets[i].name);
        cJSON_AddStringToObject(entry, "description", presets[i].description);
        cJSON_AddItemToArray(list, entry);
    }
    return output_json(report, error);
}

static bool run(const Args *args, Error *error)
{
    Preset presets[PRESETS_MAX];
    int count = presets_list(presets);
    int width = 0;

    if (args_has(args, &FLAG_JSON)) {
        return print_json(presets, count, error);
    }
    for (int i = 0; i < count; i++) {
        width = max_int(width, (int)strlen(presets[i].name));
    }
    for (int i = 0; i < count; i++) {
        output_line("%-*s  %s", width, presets[i].name, presets[i].description);
    }
    return true;
}

const Command COMMAND_PRESETS = {
    .name = "presets",
    .operands = "",
    .summary = "List the built-in configs",
    .description = "Use one with --preset NAME, copy it with 'orogen init', or name it in a "
                   "config's \"extends\".",
    .example = "orogen presets --json",
    .flags = {&FLAG_JSON},
    .run = run,
};
