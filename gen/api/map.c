/* The public function that draws a map. */
#include <math.h>

#include "common/os/path.h"
#include "gen/api/arguments.h"
#include "gen/api/world.h"
#include "gen/engine/config/load.h"
#include "gen/tools/map/render.h"
#include "gen/tools/map/write.h"
#include "gen/world/source/survey.h"

_Static_assert((int)OROGEN_STEP_MAX == (int)MAP_SCALE_MAX, "the header states the limit");

typedef struct {
    const Source *shared;
    bool whole_world;
    Area area;
    const char *path;
    orogen_map_options options;
    PlaceList places;
} MapCall;

static bool has_range(const orogen_map_options *options)
{
    return options->low != 0 || options->high != 0;
}

static bool read_options(const orogen_map_options *given, orogen_map_options *out, Error *error)
{
    if (given && !argument_struct("the map's options", given, out, sizeof *out, error)) {
        return false;
    }
    out->scale = out->scale == 0 ? 1 : out->scale;
    if (has_range(out) && !(isfinite(out->low) && isfinite(out->high) && out->low < out->high)) {
        return error_set(error, "low and high must be two rising numbers, such as -1 and 1");
    }
    return argument_flags(out->flags, OROGEN_FAST | OROGEN_LEGEND | OROGEN_MARKERS | OROGEN_GREY,
                          error) &&
           argument_in_range("scale", out->scale, 1, OROGEN_STEP_MAX, error) &&
           (out->reserved == 0 || error_set(error, "the member 'reserved' must be 0"));
}

static bool choose_layer(const orogen_map_options *options, Map *map, Error *error)
{
    if (options->layer && !map_choose_layer(map, options->layer, error)) {
        return false;
    }
    if ((has_range(options) || options->flags & OROGEN_GREY) && !map_is_field(map)) {
        return error_set(error, "grey and a range are for a layer of the config, not for '%s'",
                         map_layer_name(map));
    }
    if (map->fast && map->layer == MAP_TOP) {
        return error_set(error, "a fast map makes no blocks, which the layer 'top' needs");
    }
    if (options->flags & OROGEN_GREY) {
        map->layer = MAP_FIELD_GREY;
    }
    return !(options->flags & OROGEN_MARKERS) || map_format(map) != PIXELS_GREY16 ||
           error_set(error, "markers would overwrite the values of a map in grey");
}

static bool choose_area(MapCall *job, const Source *source, Error *error)
{
    return !job->whole_world ||
           (source_bounds(source, &job->area, error) &&
            (job->area.width > 0 || error_with_remedy(error, ERROR_BAD_INPUT, REMEDY_GENERATE_AREA,
                                                      "the world has no chunks yet")));
}

/* Gives the next of a map's passes an equal share of the progress. */
static void begin_pass(Call *call, int passes)
{
    call->from = call->to;
    call->to += 1.0 / passes;
}

static bool draw_passes(Call *call, MapCall *job, Map *map)
{
    const bool measures = map_is_field(map) && !has_range(&job->options);
    const bool marks = job->options.flags & OROGEN_MARKERS;
    const int passes = 1 + measures + marks;
    MapOptions options = {job->options.flags & OROGEN_LEGEND, call_threads(call), &call->monitor,
                          NULL};
    const PlaceQuery query = {map->config, source_generator(map->source), ANY_LANDMARK,
                              options.threads, &call->monitor};
    MapTally tally;

    call->to = 0;
    if (measures) {
        begin_pass(call, passes);
        if (!map_write(map, NULL, &options, &tally, &call->error)) {
            return false;
        }
        map->range = tally.seen;
    }
    if (marks) {
        begin_pass(call, passes);
        options.places = &job->places;
        if (!places_list(&query, job->area, &job->places, &call->error)) {
            return false;
        }
    }
    begin_pass(call, passes);
    if (!map_write(map, job->path, &options, &tally, &call->error)) {
        return false;
    }
    if (tally.missing > 0) {
        monitor_warn(&call->monitor, "%s pixels show chunks that the world lacks",
                     text_count(tally.missing).text);
    }
    return true;
}

static bool draw_source(Call *call, MapCall *job, const Source *source)
{
    Error *error = &call->error;
    Map map = {.config = source_config(source),
               .source = source,
               .layer = MAP_RELIEF,
               .range = {job->options.low, job->options.high},
               .fast = job->options.flags & OROGEN_FAST};

    if (path_is_file(job->path) && source_uses_file(source, job->path)) {
        return error_set(error, "%s: the map would replace its own source; write to another file",
                         job->path);
    }
    if (!choose_layer(&job->options, &map, error) || !map_check_name(&map, job->path, error) ||
        !choose_area(job, source, error)) {
        return false;
    }
    map.grid = map_grid(job->area, job->options.scale);
    return survey_area(map.config, source_generator(source), job->area, &call->monitor, error) &&
           draw_passes(call, job, &map);
}

/* One tile of a wide map can take minutes. Only a generator's own monitor can stop it part way, and
 * that would stop other calls too, so a map has a source to itself. */
static Source *copy_source(const Source *shared, Error *error)
{
    if (source_is_stored(shared)) {
        return source_from_world(world_path(source_world(shared)), MISSING_REPORT, error);
    }
    Config *config = config_derive(source_config(shared), source_config(shared)->seed, error);

    return config ? source_from_config(config, error) : NULL;
}

static bool draw(Call *call, void *data)
{
    MapCall *job = data;
    Source *source = source_watch(copy_source(job->shared, &call->error), &call->monitor);
    const bool ok = source && draw_source(call, job, source);

    buffer_free(&job->places.items);
    source_destroy(source);
    return ok;
}

orogen_status orogen_map(orogen_context *context, const orogen_world *world,
                         const orogen_area *area, const char *path,
                         const orogen_map_options *options)
{
    MapCall job = {.shared = world ? world->source : NULL,
                   .whole_world = world && world->info.stored && !area,
                   .path = path};
    Call call;

    if (!call_begin(&call, context)) {
        return OROGEN_ERROR_ARGUMENT;
    }
    return call_end(&call, argument_given("the world", world, &call.error) &&
                               (job.whole_world || argument_area(area, &job.area, &call.error)) &&
                               argument_path("the path", path, &call.error) &&
                               read_options(options, &job.options, &call.error) &&
                               call_run(&call, draw, &job, ON_OWN_THREAD));
}
