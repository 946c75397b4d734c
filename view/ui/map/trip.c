#include "view/ui/map/trip.h"

#include <limits.h>
#include <math.h>
#include <stdio.h>

#include "common/base/text.h"
#include "gen/tools/places/places.h"
#include "gen/tools/search/find.h"

enum {
    BIOME_STEP = 16,    /* blocks between the columns that a search looks at */
    LANDING_REACH = 12, /* blocks from the place asked for */
    LANDING_SIDE = 2 * LANDING_REACH + 1,
    LANDING_COLUMNS = LANDING_SIDE * LANDING_SIDE,
};

/* Both searches report the square of their radius. */
static void note_progress(void *context, int64_t done, int64_t total)
{
    MapTrip *trip = context;

    trip->searched = (int)(sqrt((double)done / (double)total) * FIND_RADIUS_MAX);
}

static bool search(MapTrip *trip, Error *error)
{
    const Config *config = source_config(trip->own.source);
    const Generator *gen = source_generator(trip->own.source);
    const Monitor monitor = {&trip->own.cancel, note_progress, trip, NULL};
    int32_t x = map_column(trip->from.x);
    int32_t z = map_column(trip->from.z);
    SearchResult result;

    if (trip->choice.kind == CHOICE_BIOME) {
        BiomeSearch biome = {
            (BiomeId)trip->choice.index, x, z, BIOME_STEP, FIND_RADIUS_MAX, &monitor};

        if (!find_biome(gen, &biome, &result, error)) {
            return false;
        }
    } else {
        PlaceQuery query = {config, gen, trip->choice.index, 1, &monitor};
        NearestPlace nearest;

        if (!places_find(&query, x, z, FIND_RADIUS_MAX, &nearest, error)) {
            return false;
        }
        result = (SearchResult){nearest.found, nearest.place.site.x, nearest.place.site.z, 0};
        if (nearest.found) {
            trip->arrival.name = place_name(config, &nearest.place);
        }
    }
    trip->arrival.x = result.x + 0.5;
    trip->arrival.z = result.z + 0.5;
    return result.found || error_set(error, "There is no %s within %s blocks", trip->wanted.text,
                                     text_count(FIND_RADIUS_MAX).text);
}

static bool is_safe(const MapPatch *patch, int at, const BlockTable *blocks)
{
    BlockKind top = blocks->info[patch->top[at]].kind;

    return patch->samples.biome[at] != BIOME_MISSING && patch->samples.water[at] == NO_WATER &&
           (top == BLOCK_KIND_SOLID || top == BLOCK_KIND_PLANT) &&
           patch->top_y[at] - patch->samples.height[at] <= 2; /* the tallest plants */
}

/* The nearest safe column, which for a biome must have it; or else the one asked for. */
static void choose_spot(MapTrip *trip, const MapPatch *patch)
{
    const BlockTable *blocks = &source_config(trip->world->blocks)->blocks;
    MapArrival *arrival = &trip->arrival;
    int best = LANDING_COLUMNS / 2;
    int least = INT_MAX;

    for (int at = 0; at < LANDING_COLUMNS; at++) {
        int east = at % LANDING_SIDE - LANDING_REACH;
        int south = at / LANDING_SIDE - LANDING_REACH;

        if (east * east + south * south < least && is_safe(patch, at, blocks) &&
            (trip->choice.kind != CHOICE_BIOME || patch->samples.biome[at] == trip->choice.index)) {
            least = east * east + south * south;
            best = at;
        }
    }
    int32_t x = patch->grid.x + best % LANDING_SIDE;
    int32_t z = patch->grid.z + best / LANDING_SIDE;

    arrival->safe = least != INT_MAX;
    arrival->x = x + 0.5;
    arrival->y = (arrival->safe ? patch->samples.height[best] : patch->top_y[best]) + 1;
    arrival->z = z + 0.5;
}

static bool land(MapTrip *trip, Error *error)
{
    const Source *source = trip->world->blocks;
    Grid grid = {map_column(trip->arrival.x) - LANDING_REACH,
                 map_column(trip->arrival.z) - LANDING_REACH, 1, LANDING_SIDE, LANDING_SIDE};
    MapPatch patch;
    SourceReader *reader = patch_init(&patch, PATCH_GROUND | PATCH_TOP, LANDING_COLUMNS, error)
                               ? source_reader_create(source, error)
                               : NULL;

    patch.overlay = &trip->world->unsaved;

    bool ok = reader && patch_read(&patch, grid, source, reader, error);

    if (ok) {
        choose_spot(trip, &patch);
    }
    source_reader_destroy(reader);
    patch_free(&patch);
    return ok;
}

static bool needs_search(const MapChoice *choice)
{
    return choice->kind == CHOICE_BIOME || choice->kind == CHOICE_STRUCTURE;
}

static void run(void *context)
{
    MapTrip *trip = context;

    trip->found = (!needs_search(&trip->choice) || search(trip, &trip->failure)) &&
                  (trip->arrival.has_y || land(trip, &trip->failure));
    trip->done = true;
}

bool map_trip_start(MapTrip *trip, const MapWorld *world, const MapChoice *choice, MapPoint from,
                    Error *error)
{
    map_trip_stop(trip);
    *trip = (MapTrip){.started = true, .world = world, .choice = *choice, .from = from};
    snprintf(trip->wanted.text, sizeof trip->wanted.text, "%s",
             choice->kind == CHOICE_POSITION ? "" : choice->name);
    trip->choice.name = trip->choice.note = NULL;
    trip->arrival =
        (MapArrival){choice->x, choice->y, choice->z, choice->has_y, false, trip->wanted};
    worker_pool_init(&trip->pool);
    if ((needs_search(choice) &&
         !private_source_open(&trip->own, source_config(world->blocks), error)) ||
        !worker_pool_add(&trip->pool, run, trip, error)) {
        map_trip_stop(trip);
        return false;
    }
    return true;
}

TripState map_trip_poll(MapTrip *trip)
{
    bool searching = map_trip_is_searching(trip);

    if (!trip->started || !trip->done) {
        return searching ? TRIP_SEARCHING : TRIP_NONE;
    }
    map_trip_stop(trip);
    if (!searching) {
        return TRIP_NONE;
    }
    return trip->found ? TRIP_ARRIVED : TRIP_FAILED;
}

void map_trip_cancel(MapTrip *trip)
{
    trip->own.cancel = true;
}

void map_trip_stop(MapTrip *trip)
{
    if (trip->started) {
        map_trip_cancel(trip);
        worker_pool_stop(&trip->pool);
        private_source_close(&trip->own);
        trip->started = false;
    }
}
