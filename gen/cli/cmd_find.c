#include <math.h>

#include "common/args/output.h"
#include "common/base/text.h"
#include "gen/cli/progress.h"
#include "gen/cli/shared/options.h"
#include "gen/tools/places/place_name.h"
#include "gen/tools/places/places.h"
#include "gen/tools/search/find.h"

enum {
    DEFAULT_RADIUS = 10000,
    DEFAULT_STEP = 8,
};

static const Flag FLAG_STRUCTURE = {
    .name = "structure", .value = "NAME", .help = "The structure to look for, in place of a biome"};
static const Flag FLAG_BIOME = {.name = "biome",
                                .value = "NAME",
                                .help = "The biome to look for",
                                .required = true,
                                .alternative = &FLAG_STRUCTURE};
static const Flag FLAG_NEAR = {
    .name = "near", .value = "X,Z", .help = "Where to start (default 0,0)"};
static const Flag FLAG_RADIUS = {
    .name = "radius", .value = "N", .help = "How far to look, in blocks (default 10000)"};
static const Flag FLAG_STEP = {
    .name = "step", .value = "N", .help = "Blocks between the columns looked at (default 8)"};

typedef struct {
    int32_t x, z;
    int radius, step;              /* only a search for a biome has a step */
    const char *biome, *structure; /* one of them is NULL */
    PlaceName name;                /* of the structure */
    int y;                         /* of its site */
    SearchResult place;
    int16_t height;
    bool in_world, stored; /* whether the source is a world folder, and whether it has the place */
} FindReport;

static bool describe_place(const Source *source, FindReport *report, Error *error)
{
    const SearchResult *place = &report->place;
    SourceReader *reader = source_reader_create(source, error);
    Scratch *scratch = reader ? scratch_create(source_generator(source), error) : NULL;
    const ChunkSurface *surface = NULL;
    bool ok = scratch &&
              generator_sample(source_generator(source), (Grid){place->x, place->z, 1, 1, 1},
                               scratch, &(Samples){.height = &report->height}, error) &&
              (!report->in_world ||
               source_read_surface(reader, chunk_of_column(place->x, place->z), &surface, error));

    report->stored = ok && surface;
    if (report->stored) {
        report->height = surface->height[column_index(place->x, place->z)];
    }
    scratch_destroy(scratch);
    source_reader_destroy(reader);
    return ok;
}

static int distance_of(const SearchResult *place)
{
    return (int)lround(sqrt((double)place->distance_squared));
}

static const char *subject_of(const FindReport *report)
{
    return report->biome ? report->biome : report->structure;
}

static bool print_json(const FindReport *report, Error *error)
{
    cJSON *json = cJSON_CreateObject();

    cJSON_AddStringToObject(json, report->biome ? "biome" : "structure", subject_of(report));
    cJSON_AddNumberToObject(json, "radius", report->radius);
    if (report->biome) {
        cJSON_AddNumberToObject(json, "step", report->step);
    }
    cJSON_AddBoolToObject(json, "found", report->place.found);
    if (report->place.found) {
        cJSON_AddNumberToObject(json, "x", report->place.x);
        cJSON_AddNumberToObject(json, "z", report->place.z);
        cJSON_AddNumberToObject(json, "height", report->height);
        cJSON_AddNumberToObject(json, "distance", distance_of(&report->place));
        cJSON_AddBoolToObject(json, "stored", report->stored);
    }
    if (report->place.found && report->structure) {
        cJSON_AddNumberToObject(json, "y", report->y);
        cJSON_AddStringToObject(json, "title", report->name.text);
    }
    return output_json(json, error);
}

static void print_text(const FindReport *report)
{
    const ShortText distance = text_count(distance_of(&report->place));

    if (report->biome) {
        output_line("%s at x = %d, z = %d, height %d; distance %s", report->biome, report->place.x,
                    report->place.z, report->height, distance.text);
    } else {
        output_line("%s (%s) at x = %d, y = %d, z = %d; distance %s", report->name.text,
                    report->structure, report->place.x, report->y, report->place.z, distance.text);
    }
    if (report->in_world && !report->stored) {
        output_line("%s", "That place is not generated yet; it was found from the world's config.");
    }
}

static bool search_biome(const Args *args, const Source *source, FindReport *report, Error *error)
{
    BiomeSearch search = {.x = report->x,
                          .z = report->z,
                          .step = report->step,
                          .radius = report->radius,
                          .monitor = args->monitor};

    if (!config_find_biome(source_config(source), report->biome, &search.biome, error)) {
        return false;
    }
    progress_note_length(args->monitor->context,
                         find_seconds_max(source_generator(source), &search));
    return find_biome(source_generator(source), &search, &report->place, error);
}

static bool search_structure(const Args *args, const Source *source, FindReport *report,
                             Error *error)
{
    PlaceQuery query = {source_config(source), source_generator(source), .threads = 1,
                        .monitor = args->monitor};
    NearestPlace nearest;

    if (!config_find_structure(query.config, report->structure, &query.which, error) ||
        !places_find(&query, report->x, report->z, report->radius, &nearest, error)) {
        return false;
    }
    if (nearest.found) {
        report->place = (SearchResult){true, nearest.place.site.x, nearest.place.site.z,
                                       nearest.distance_squared};
        report->y = nearest.place.site.y;
        report->name = place_name(query.config, &nearest.place);
    }
    return true;
}

static bool find(const Args *args, const Source *source, FindReport *report, Error *error)
{
    report->in_world = source_is_stored(source);
    if (!(report->biome ? search_biome(args, source, report, error)
                        : search_structure(args, source, report, error)) ||
        (report->place.found && !describe_place(source, report, error)) ||
        (args_has(args, &FLAG_JSON) && !print_json(report, error))) {
        return false;
    }
    if (!report->place.found) {
        error_format(error, ERROR_NOT_FOUND,
                     "no '%s' within %s blocks of %d,%d; try a larger --radius%s",
                     subject_of(report), text_count(report->radius).text, report->x, report->z,
                     report->biome ? " or a smaller --step" : "");
    } else if (!args_has(args, &FLAG_JSON)) {
        print_text(report);
    }
    return report->place.found;
}

static bool run(const Args *args, Error *error)
{
    FindReport report = {.radius = DEFAULT_RADIUS,
                         .step = DEFAULT_STEP,
                         .biome = args_value(args, &FLAG_BIOME),
                         .structure = args_value(args, &FLAG_STRUCTURE)};

    if (report.biome && report.structure) {
        return error_set(error, "find takes --biome or --structure, not both");
    }
    if (report.structure && args_has(args, &FLAG_STEP)) {
        return error_set(error,
                         "--step is for --biome; structures are found exactly, so leave it out");
    }
    if (!option_column(args, &FLAG_NEAR, &report.x, &report.z, error) ||
        !option_integer(args, &FLAG_RADIUS, 0, FIND_RADIUS_MAX, &report.radius, error) ||
        !option_integer(args, &FLAG_STEP, 1, FIND_STEP_MAX, &report.step, error)) {
        return false;
    }
    Source *source = option_source(args, MISSING_REPORT, error);
    bool ok = source && find(args, source, &report, error);

    source_destroy(source);
    return ok;
}

const Command COMMAND_FIND = {
    .name = "find",
    .operands = "SOURCE",
    .max_operands = 1,
    .summary = "Find the nearest place that has a biome or a structure",
    .description = "SOURCE is a world folder or a config file, or --preset stands in for it. A "
                   "world is searched through its config, also beyond what is stored. The exit "
                   "status is 1 if there is no such place.",
    .example = "orogen find world --biome desert --near 100,-250",
    .flags = {&FLAG_BIOME, &FLAG_STRUCTURE, &FLAG_NEAR, &FLAG_RADIUS, &FLAG_STEP, &FLAG_PRESET,
              &FLAG_SEED, &FLAG_JSON},
    .run = run,
};
