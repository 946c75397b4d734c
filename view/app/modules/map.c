/* The full-screen map. Its threads run only while it is open. */
#include <math.h>

#include "view/app/session.h"
#include "view/app/session_world.h"
#include "view/ui/map/screen.h"

enum {
    UNSAVED_REACH_MAX = 24 /* chunks from the player within which unsaved edits show */
};

typedef struct {
    MapScreen *screen; /* NULL until it is first opened */
    bool running;
    char config_bookmarks[PATH_SIZE]; /* where they are kept; empty for a stored world */
} MapModule;

static bool find_bookmarks(const Session *session, char out[PATH_SIZE], Error *error)
{
    const char *config = session->name; /* of a preset */
    char full[PATH_SIZE];

    if (session_folder(session)) {
        return bookmarks_world_path(out, session_folder(session), error);
    }
    if (session->watch) {
        config = watch_path(session->watch);
        config = path_resolve(full, config) ? full : config;
    }
    return bookmarks_config_path(out, config, session_config(session)->seed, error);
}

/* A config's bookmarks follow it into the world that it is saved as. */
static bool start(void *state, Session *session, Error *error)
{
    MapModule *map = state;
    char path[PATH_SIZE];
    Error ignored; /* the map reports it, if it is opened */

    (void)error;
    if (!session_folder(session)) {
        (void)find_bookmarks(session, map->config_bookmarks, &ignored);
    } else if (map->config_bookmarks[0] && find_bookmarks(session, path, &ignored)) {
        (void)bookmarks_copy(map->config_bookmarks, path, &session->warning);
        map->config_bookmarks[0] = '\0';
    }
    return true;
}

static void suspend(MapModule *map)
{
    if (map->running) {
        map_screen_stop(map->screen);
        map->running = false;
    }
}

static void stop(void *state)
{
    MapModule *map = state;

    suspend(map);
    if (map->screen) {
        map_screen_outdate(map->screen);
    }
}

static void close_map(void *state)
{
    MapModule *map = state;

    map_screen_destroy(map->screen);
}

static bool copy_unsaved_edits(Session *session, MapWorld *world, Error *error)
{
    StreamCounters counters = stream_counters(session->stream);
    BlockPos eye = sim_block_of(rig_eye(&session->rig));
    ChunkPos at = chunk_of_column(eye.x, eye.z);
    int reach = min_int(session->settings->distance + 1, UNSAVED_REACH_MAX);

    return (counters.unsaved == 0 && !counters.saving) ||
           map_world_copy_loaded(
               world, (ChunkRange){{at.x - reach, at.z - reach}, {at.x + reach, at.z + reach}},
               session_surface, session, error);
}

static bool resume(MapModule *map, Session *session, Error *error)
{
    map->screen = map->screen ? map->screen : map_screen_create(error);
    if (!map->screen) {
        return false;
    }
    MapScreen *screen = map->screen;

    map->running = true;
    if (!map_world_open(&screen->world, stream_source(session->stream), error) ||
        !copy_unsaved_edits(session, &screen->world, error) ||
        !map_screen_start(screen, session->launch->threads, error)) {
        suspend(map);
        return false;
    }
    return true;
}

static void load_bookmarks(MapScreen *screen, const Session *session)
{
    if (find_bookmarks(session, screen->bookmarks.path, &screen->problem)) {
        (void)bookmarks_read(&screen->bookmarks, &screen->problem);
    } else {
        screen->bookmarks.path[0] = '\0';
    }
}

/* A player in the air stays as high above the ground, and one who has no dry ground hovers. */
static void travel(Session *session, const MapArrival *arrival)
{
    PlayerRig *rig = &session->rig;
    const SimWorld *world = &session->world;
    Vec3 from = rig_eye(rig);
    Vec3 eye = {arrival->x, arrival->y, arrival->z};
    bool flying = rig->player.mode == PLAYER_FLYING;

    if (!arrival->has_y) {
        double above = flying ? from.y - world->top(world->context, from.x, from.z) : 0;

        eye.y += fmax(above, PLAYER_EYE_HEIGHT);
    }
    rig_travel(rig, world, eye, flying || !arrival->safe);

    BlockPos at = sim_block_of(eye);

    session_notice(session, "%s%sx %d, z %d", arrival->name.text, arrival->name.text[0] ? ": " : "",
                   at.x, at.z);
}

static bool run_screen(void *state, Session *session, UiPanel *panel, bool opening)
{
    MapModule *map = state;
    bool resuming = !map->running;

    if (session->launch->tree) {
        session_notice(session, "A single tree has no map");
        return false;
    }
    if (resuming && !resume(map, session, &session->warning)) {
        return false;
    }
    map->screen->eye = rig_eye(&session->rig);
    map->screen->yaw = session->rig.player.yaw;
    if (opening) {
        map_screen_reset(map->screen);
    }
    if (resuming) {
        load_bookmarks(map->screen, session);
    }
    MapOutcome outcome = map_screen_run(map->screen, panel);

    if (outcome == MAP_TRAVELS) {
        travel(session, &map->screen->trip.arrival);
    }
    return outcome == MAP_STAYS;
}

static void step(void *state, Session *session, const PlayerControls *controls, double seconds)
{
    (void)controls;
    (void)seconds;
    if (session->screen != UI_KEY_MAP) {
        suspend(state);
    }
}

static void show(const void *state, const Session *session, Scene *scene)
{
    (void)state;
    scene->covered |= session->screen == UI_KEY_MAP;
}

const SessionModule MAP_MODULE = {.state_size = sizeof(MapModule),
                                  .start = start,
                                  .stop = stop,
                                  .close = close_map,
                                  .step = step,
                                  .show = show,
                                  .screen_key = UI_KEY_MAP,
                                  .screen = run_screen};
