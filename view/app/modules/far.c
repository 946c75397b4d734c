/* The smooth heightfield: beyond the blocks, or in their place. */
#include "common/os/jobs.h"
#include "view/app/session.h"
#include "view/scenery/far/terrain.h"

static const float MESH_TREES_SHARE = 0.9F; /* of their range; beyond it they shrink */

static const float SMOOTH_NEAREST = 16;  /* blocks */
static const float HAZE_HORIZON = 10240; /* blocks; with a longer horizon, the air is clearer */

typedef struct {
    FarEdits *edits;
    uint64_t edit_cursor;
    Buffer unloaded;     /* of ChunkPos: edited chunks whose surface is not known until they load */
    FarTerrain *terrain; /* NULL while it is off */
    int horizon;         /* that it was made for; 0 while it is off */
    FarScene scene;
} FarModule;

static bool start(void *state, Session *session, Error *error)
{
    FarModule *far = state;

    (void)session;
    far->edits = far_edits_create(error);
    return far->edits != NULL;
}

static void stop(void *state)
{
    FarModule *far = state;

    far_terrain_destroy(far->terrain);
    far_edits_destroy(far->edits);
    buffer_free(&far->unloaded);
}

static int wanted_horizon(const Session *session)
{
    const Settings *settings = session->settings;
    int near = settings->distance * CHUNK_SIDE;

    if (session->launch->tree) {
        return 0;
    }
    if (settings->far_terrain && settings->horizon > near) {
        return settings->horizon;
    }
    return session_shows_blocks(session) ? 0 : near;
}

/* Starts afresh if the settings have changed. */
static bool apply_settings(FarModule *far, const Session *session, Error *error)
{
    int horizon = wanted_horizon(session);
    bool smooth = !session_shows_blocks(session);

    if (horizon == far->horizon && smooth == far->scene.smooth) {
        return true;
    }
    far_terrain_destroy(far->terrain);
    far->terrain = NULL;
    far->horizon = horizon;
    far->scene = (FarScene){.smooth = smooth};
    if (horizon == 0) {
        return true;
    }
    FarLand land;

    far_land_init(&land, session_config(session), session_generator(session), session->textures,
                  smooth);
    if (!smooth) {
        land.source = stream_source(session->stream);
        land.edits = far->edits;
    }
    far->terrain = far_terrain_create(&land, horizon, jobs_default_threads() / 2, error);
    return far->terrain || error_prefix(error, "Far terrain could not start");
}

/* With no surface, this forgets the chunk's earlier one. */
static bool show_edit(FarModule *far, ChunkPos pos, const ChunkSurface *surface, Error *error)
{
    if (!far_edits_put(far->edits, pos, surface, error)) {
        return false;
    }
    if (far->terrain && !far->scene.smooth) {
        far_terrain_note_edit(far->terrain, pos);
    }
    return true;
}

/* Edits are kept while the terrain is off too, for when it is turned on. */
static bool take_edits(FarModule *far, const Session *session, Error *error)
{
    bool ok = true;

    for (ChunkPos pos; ok && stream_next_edited(session->stream, &far->edit_cursor, &pos);) {
        const ChunkSurface *surface = stream_surface(session->stream, pos);

        ok = show_edit(far, pos, surface, error) &&
             (surface || buffer_append(&far->unloaded, &pos, sizeof pos, error));
    }
    ChunkPos *unloaded = (ChunkPos *)far->unloaded.data;

    for (size_t i = far->unloaded.size / sizeof *unloaded; ok && i-- > 0;) {
        const ChunkSurface *surface = stream_surface(session->stream, unloaded[i]);

        if (surface) {
            ok = show_edit(far, unloaded[i], surface, error);
            far->unloaded.size -= sizeof *unloaded;
            unloaded[i] = unloaded[far->unloaded.size / sizeof *unloaded];
        }
    }
    return ok || error_prefix(error, "Far terrain cannot show an edit");
}

typedef bool FarTerrainUpdate(FarTerrain *terrain, Vec3 camera, Error *error);

static bool update_terrain(FarModule *far, const Session *session, FarTerrainUpdate *update,
                           Error *error)
{
    bool ok = take_edits(far, session, error) && apply_settings(far, session, error);
    float blocks_reach = (float)(session->settings->distance * CHUNK_SIDE);

    if (ok && far->terrain) {
        ok = update(far->terrain, session_camera(session).position, error);
        far->scene = far_terrain_scene(far->terrain);
        far->scene.trees_reach = far->scene.smooth ? MESH_TREES_SHARE * blocks_reach : 0;
        far->scene.nearest = far->scene.smooth ? SMOOTH_NEAREST : blocks_reach;
    }
    return ok;
}

/* If the terrain cannot start, the view ends with the blocks. */
static void step(void *state, Session *session, const PlayerControls *controls, double seconds)
{
    (void)controls;
    (void)seconds;
    (void)update_terrain(state, session, far_terrain_update, &session->warning);
}

static bool finish_loading(void *state, Session *session, Error *error)
{
    return update_terrain(state, session, far_terrain_settle, error);
}

static void show(const void *state, const Session *session, Scene *scene)
{
    const FarModule *far = state;

    (void)session;
    if (far->terrain) {
        scene->far = &far->scene;
        scene->view_distance = (float)far->scene.range.horizon;
        scene->options.fog_density *= min_float(HAZE_HORIZON / scene->view_distance, 1);
    }
}

const SessionModule FAR_MODULE = {.state_size = sizeof(FarModule),
                                  .start = start,
                                  .stop = stop,
                                  .step = step,
                                  .finish_loading = finish_loading,
                                  .show = show};
