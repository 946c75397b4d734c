#include <inttypes.h>

#include "common/args/output.h"
#include "common/base/text.h"
#include "gen/cli/shared/options.h"
#include "gen/engine/config/load.h"
#include "gen/world/source/survey.h"

static const Flag FLAG_RESOLVED = {
    .name = "resolved", .help = "Print the config with \"extends\" and defaults filled in"};

static bool print_json(const Config *config, Error *error)
{
    cJSON *report = cJSON_CreateObject();
    char fingerprint[sizeof "0123456789abcdef"];

    snprintf(fingerprint, sizeof fingerprint, "%016" PRIx64, config_fingerprint(config));
    cJSON_AddTrueToObject(report, "valid");
    cJSON_AddStringToObject(report, "fingerprint", fingerprint);
    cJSON_AddStringToObject(report, "seed", config_seed_text(config));
    cJSON_AddNumberToObject(report, "height", config->height);
    cJSON_AddNumberToObject(report, "sea_level", config->sea_level);

    cJSON *layers = cJSON_AddArrayToObject(report, "layers");
    for (int i = 0; layers && i < config->layer_count; i++) {
        cJSON_AddItemToArray(layers, cJSON_CreateString(config->layers[i].name));
    }
    cJSON *biomes = cJSON_AddArrayToObject(report, "biomes");
    for (int i = 0; biomes && i < config->biome_count; i++) {
        cJSON_AddItemToArray(biomes, cJSON_CreateString(config->biomes[i].name));
    }
    return output_json(report, error);
}

static bool print_report(const Args *args, const char *name, const Config *config, Error *error)
{
    if (args_has(args, &FLAG_RESOLVED)) {
        return output_document(cJSON_Duplicate(config_json(config), true), error);
    }
    if (args_has(args, &FLAG_JSON)) {
        return print_json(config, error);
    }
    output_line("%s is valid: %d layer%s, %d biome%s, %d blocks high, sea level %d", name,
                config->layer_count, text_plural(config->layer_count), config->biome_count,
                text_plural(config->biome_count), config->height, config->sea_level);
    return true;
}

static bool survey(const Args *args, const Config *config, Error *error)
{
    Area area;
    Error unusable; /* OROGEN_SIMD may be wrong, which is no fault of the config */

    if (!option_area(args, NULL, &area, error)) {
        return false;
    }
    Generator *gen = generator_create(config, &unusable);

    if (!gen) {
        output_warning("the terrain was not sampled: %s", unusable.message);
        return true;
    }
    generator_watch(gen, args->monitor);

    bool ok = survey_area(config, gen, area, args->monitor, error);

    generator_destroy(gen);
    return ok;
}

static bool run(const Args *args, Error *error)
{
    const char *path = args->operand_count > 0 ? args->operands[0] : NULL;
    const char *name = path ? path : args_value(args, &FLAG_PRESET);

    if (!name) {
        return error_set(error, "check needs a config file or --preset NAME; for example: %s",
                         args->command->example);
    }
    Config *config = option_config(args, path, error);
    bool reported =
        config && survey(args, config, error) && print_report(args, name, config, error);

    config_free(config);
    return reported;
}

const Command COMMAND_CHECK = {
    .name = "check",
    .operands = "CONFIG",
    .max_operands = 1,
    .summary = "Validate a config",
    .description = "Loads the config, what it extends and its images, as generate would. A mistake "
                   "is reported with its place, and the exit status is 2. Warnings about the "
                   "terrain are for the area, by default --size 1024.",
    .example = "orogen check mine.json",
    .flags = {&FLAG_PRESET, &FLAG_SEED, &FLAG_AREA, &FLAG_SIZE, &FLAG_RESOLVED, &FLAG_JSON},
    .run = run,
};
