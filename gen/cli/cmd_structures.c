#include "common/args/output.h"
#include "common/voxel/area_json.h"
#include "gen/cli/shared/options.h"
#include "gen/tools/places/place_json.h"
#include "gen/tools/places/place_name.h"

static const Flag FLAG_STRUCTURE = {
    .name = "structure", .value = "NAME", .help = "List only this kind (default: every landmark)"};

static bool print_json(const Config *config, Area area, const PlaceList *places, Error *error)
{
    cJSON *json = cJSON_CreateObject();

    if (!json_add_area(json, "area", area) ||
        !places_add_json(cJSON_AddArrayToObject(json, "structures"), config, places)) {
        cJSON_Delete(json);
        return error_no_memory(error);
    }
    return output_json(json, error);
}

static void print_text(const Config *config, const PlaceList *places)
{
    if (places_count(places) == 0) {
        output_line("%s", config->structure_count > 0
                              ? "No structure stands in this area."
                              : "This config has no structures; the preset 'continents' has.");
    }
    for (size_t i = 0; i < places_count(places); i++) {
        const PlacedStructure *place = places_at(places, i);
        char position[48];

        (void)snprintf(position, sizeof position, "%d,%d,%d", place->site.x, place->site.y,
                       place->site.z);
        output_line("%-16s %-20s %s", config->structures[place->structure].name, position,
                    place_name(config, place).text);
    }
}

static bool list(const Args *args, const Source *source, PlaceList *places, Error *error)
{
    const char *kind = args_value(args, &FLAG_STRUCTURE);
    PlaceQuery query = {source_config(source), source_generator(source), ANY_LANDMARK,
                        .monitor = args->monitor};
    Area area;

    if ((kind && !config_find_structure(query.config, kind, &query.which, error)) ||
        !option_threads(args, &query.threads, error) || !option_area(args, source, &area, error) ||
        !places_list(&query, area, places, error)) {
        return false;
    }
    if (args_has(args, &FLAG_JSON)) {
        return print_json(query.config, area, places, error);
    }
    print_text(query.config, places);
    return true;
}

static bool run(const Args *args, Error *error)
{
    Source *source = option_source(args, MISSING_REPORT, error);
    PlaceList places = {0};
    const bool ok = source && list(args, source, &places, error);

    buffer_free(&places.items);
    source_destroy(source);
    return ok;
}

const Command COMMAND_STRUCTURES = {
    .name = "structures",
    .operands = "SOURCE",
    .max_operands = 1,
    .summary = "List the villages, ruins and other structures in an area",
    .description = "SOURCE is a world folder or a config file, or --preset stands in for it. Each "
                   "line has the kind, the X,Y,Z of the site, and a name. Without --area or --size "
                   "it lists all of a world, or 1024 x 1024 blocks of a config around the origin.",
    .example = "orogen structures --preset continents --seed 42 --size 2048",
    .flags = {&FLAG_STRUCTURE, &FLAG_AREA, &FLAG_SIZE, &FLAG_PRESET, &FLAG_SEED, &FLAG_THREADS,
              &FLAG_JSON},
    .run = run,
};
