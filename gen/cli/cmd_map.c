#include <math.h>
#include <stdlib.h>

#include "common/args/output.h"
#include "common/base/text.h"
#include "common/image/jpeg_writer.h"
#include "common/voxel/area_json.h"
#include "gen/cli/shared/options.h"
#include "gen/tools/map/render.h"
#include "gen/tools/map/write.h"

static void print_layers(FILE *stream)
{
    for (MapLayer layer = 0; layer < MAP_FIELD; layer++) {
        fprintf(stream, "%s ", map_layer_name(&(Map){.layer = layer}));
    }
}

static const Flag FLAG_LAYER = {
    .name = "layer",
    .value = "NAME",
    .help = "biome, height, relief (the default), top, rivers, or a layer of the config",
    .print_choices = print_layers};
static const Flag FLAG_SCALE = {
    .name = "scale", .value = "N", .help = "Blocks per pixel (default 1)"};
static const Flag FLAG_LEGEND = {.name = "legend",
                                 .help = "Add a panel with the key and a scale bar"};
static const Flag FLAG_MARKERS = {.name = "markers",
                                  .help = "Mark and name the villages and other landmarks"};
static const Flag FLAG_RANGE = {
    .name = "range",
    .value = "LOW,HIGH",
    .help = "The ends of a config layer's ramp (default: its least and greatest value)"};
static const Flag FLAG_GREY = {.name = "grey", .help = "Draw a config layer in 16-bit grey"};

static const Flag FLAG_FAST = {
    .name = "fast", .help = "Estimate erosion and leave out streams, so that any scale is quick"};

static const double SLOW_SECONDS = 10; /* of processor time */

static bool parse_range(const char *text, MapRange *out, Error *error)
{
    char *comma = NULL;
    char *end = NULL;

    out->low = strtof(text, &comma);
    if (comma != text && *comma == ',') {
        out->high = strtof(comma + 1, &end);
    }
    if (!end || end == comma + 1 || *end || !isfinite(out->low) || !isfinite(out->high) ||
        out->low >= out->high) {
        return error_set(error, "--range: '%s' is not two rising numbers, such as -1,1", text);
    }
    return true;
}

static bool read_layer(const Args *args, Map *map, Error *error)
{
    const char *name = args_value(args, &FLAG_LAYER);
    const char *range = args_value(args, &FLAG_RANGE);
    bool grey = args_has(args, &FLAG_GREY);

    if (name && !map_choose_layer(map, name, error)) {
        return error_prefix(error, "--layer");
    }
    if ((range || grey) && !map_is_field(map)) {
        return error_set(error, "--%s is for a layer of the config, not for '%s'; leave it out",
                         range ? FLAG_RANGE.name : FLAG_GREY.name, map_layer_name(map));
    }
    if (map->fast && map->layer == MAP_TOP) {
        return error_set(error, "--fast makes no blocks, which the layer 'top' needs; leave it "
                                "out, or use --layer relief");
    }
    if (grey) {
        map->layer = MAP_FIELD_GREY;
    }
    if (args_has(args, &FLAG_MARKERS) && map_format(map) == PIXELS_GREY16) {
        return error_set(error, "--markers would overwrite the values of a map in grey; leave it "
                                "out, or use --layer relief");
    }
    return !range || parse_range(range, &map->range, error);
}

static bool read_area(const Args *args, Map *map, Area *area, Error *error)
{
    int scale = 1;

    /* A config has no bounds: a larger scale shows more of it, instead of a smaller picture. */
    if (!option_integer(args, &FLAG_SCALE, 1, MAP_SCALE_MAX, &scale, error) ||
        !option_area_or(args, map->source, DEFAULT_AREA_SIZE * scale, area, error)) {
        return false;
    }
    map->grid = map_grid(*area, scale);
    return true;
}

static bool add_range(cJSON *json, const char *key, MapRange range)
{
    return range.low > range.high ||
           cJSON_AddItemToObject(json, key,
                                 cJSON_CreateFloatArray((float[]){range.low, range.high}, 2));
}

static bool add_shares(cJSON *json, const Map *map, const MapTally *tally)
{
    MapShare shares[MAP_CLASSES];
    int count = map_shares(map, tally, shares);
    cJSON *object = count > 0 ? cJSON_AddObjectToObject(json, "shares") : NULL;
    bool ok = true;

    for (int i = 0; i < count; i++) {
        ok = ok && cJSON_AddNumberToObject(object, shares[i].name, shares[i].share);
    }
    return ok;
}

static bool report_json(const char *path, const Map *map, Area area, const MapTally *tally,
                        Error *error)
{
    cJSON *json = cJSON_CreateObject();
    bool ok = cJSON_AddStringToObject(json, "file", path) &&
              cJSON_AddStringToObject(json, "layer", map_layer_name(map)) &&
              json_add_area(json, "area", area) &&
              cJSON_AddNumberToObject(json, "scale", map->grid.step) &&
              cJSON_AddBoolToObject(json, "fast", map->fast) &&
              cJSON_AddNumberToObject(json, "width", map->grid.width) &&
              cJSON_AddNumberToObject(json, "height", map->grid.depth) &&
              cJSON_AddNumberToObject(json, "missing_pixels", (double)tally->missing) &&
              add_shares(json, map, tally) && add_range(json, "values", tally->seen) &&
              (!map_is_field(map) || add_range(json, "range", map->range));

    if (!ok) {
        cJSON_Delete(json);
        return error_no_memory(error);
    }
    return output_json(json, error);
}

static void report_text(const char *path, const Map *map, const MapTally *tally)
{
    Grid grid = map->grid;

    output_line("%s: %s, %d x %d pixels from %d,%d at %d block%s per pixel", path,
                map_layer_name(map), grid.width, grid.depth, grid.x, grid.z, grid.step,
                text_plural(grid.step));
    if (tally->seen.low <= tally->seen.high) {
        output_line("values from %g to %g", tally->seen.low, tally->seen.high);
    }
}

static void warn_if_slow(const Map *map, int threads)
{
    const double saving = map_fast_saving(map);
    const double seconds = saving / threads;

    if (saving >= SLOW_SECONDS) {
        output_warning(
            "an exact map this wide may take %s; --fast draws a close estimate much sooner",
            seconds < 60     ? "up to a minute"
            : seconds < 3600 ? "minutes"
                             : "hours");
        output_flush_warnings();
    }
}

static bool add_markers(const Map *map, Area area, PlaceList *places, MapOptions *options,
                        Error *error)
{
    const PlaceQuery query = {map->config, source_generator(map->source), ANY_LANDMARK,
                              options->threads, options->monitor};

    if (map->config->structure_count == 0) {
        output_warning("--markers has nothing to mark, because this config has no \"structures\"");
    }
    options->places = places;
    return places_list(&query, area, places, error);
}

static bool draw_map(const Args *args, const Source *source, PlaceList *places, Error *error)
{
    const char *path = args_value(args, &FLAG_OUTPUT);
    Map map = {.config = source_config(source),
               .source = source,
               .layer = MAP_RELIEF,
               .fast = args_has(args, &FLAG_FAST)};
    MapOptions options = {.legend = args_has(args, &FLAG_LEGEND), .monitor = args->monitor};
    MapTally tally;
    Area area;

    if (!target_check_source(path, source, error) ||
        (!jpeg_is_named(path) && !target_check_extension(path, ".png", error)) ||
        !read_layer(args, &map, error) || !map_check_name(&map, path, error) ||
        !read_area(args, &map, &area, error) || !option_threads(args, &options.threads, error)) {
        return false;
    }
    warn_if_slow(&map, options.threads);
    if (map_is_field(&map) && !args_has(args, &FLAG_RANGE)) {
        if (!map_write(&map, NULL, &options, &tally, error)) {
            return false;
        }
        map.range = tally.seen;
    }
    if ((args_has(args, &FLAG_MARKERS) && !add_markers(&map, area, places, &options, error)) ||
        !map_write(&map, path, &options, &tally, error) || !target_divert_stdout(path, error)) {
        return false;
    }
    if (tally.missing > 0) {
        output_warning("%s pixels show chunks that the world lacks; 'orogen generate' makes them",
                       text_count(tally.missing).text);
    }
    if (args_has(args, &FLAG_JSON)) {
        return report_json(path, &map, area, &tally, error);
    }
    report_text(path, &map, &tally);
    return true;
}

static bool run(const Args *args, Error *error)
{
    Source *source = option_source(args, MISSING_REPORT, error);
    PlaceList places = {0};
    bool ok = source && draw_map(args, source, &places, error);

    buffer_free(&places.items);
    source_destroy(source);
    return ok;
}

const Command COMMAND_MAP = {
    .name = "map",
    .operands = "SOURCE",
    .max_operands = 1,
    .summary = "Draw a map of a world or a config as a PNG or JPEG",
    .description = "SOURCE is a world folder or a config file, or --preset stands in for it. "
                   "Without --area or --size the map shows all of a world, or 1024 x 1024 pixels "
                   "of a config around the origin.",
    .example = "orogen map --preset default --layer relief --scale 4 --legend -o relief.png",
    .flags = {&FLAG_OUTPUT, &FLAG_LAYER, &FLAG_AREA, &FLAG_SIZE, &FLAG_SCALE, &FLAG_FAST,
              &FLAG_LEGEND, &FLAG_MARKERS, &FLAG_RANGE, &FLAG_GREY, &FLAG_PRESET, &FLAG_SEED,
              &FLAG_THREADS, &FLAG_JSON},
    .run = run,
};
