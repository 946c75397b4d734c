/* The smooth heightfield: beyond the blocks, or in their place. */
#include "common/os/jobs.h"
#include "view/app/session.h"
#include "view/scenery/far/terrain.h"

static const float MESH_TREES_SHARE = 0.9F; /* of their range; beyond it they shrink */

typedef struct {
    FarTerrain *terrain; /* NULL while it is off */
    int horizon;         /* that it was made for; 0 while it is off */
    FarScene scene;
} FarModule;

static void stop(void *state)
{
    FarModule *far = state;

    far_terrain_destroy(far->terrain);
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
    *far = (FarModule){.horizon = horizon, .scene.smooth = smooth};
    if (horizon == 0) {
        return true;
    }
    FarLand land;

    far_land_init(&land, session_config(session), session_generator(session), session->textures,
                  smooth);
    far->terrain = far_terrain_create(&land, horizon, jobs_default_threads() / 2, error);
    return far->terrain != NULL;
}

typedef bool FarTerrainUpdate(FarTerrain *terrain, Vec3 camera, Error *error);

static bool update_terrain(FarModule *far, const Session *session, FarTerrainUpdate *update,
                           Error *error)
{
    bool ok = apply_settings(far, session, error);

    if (ok && far->terrain) {
        ok = update(far->terrain, session_camera(session).position, error);
        far->scene = far_terrain_scene(far->terrain);
        far->scene.trees_reach =
            far->scene.smooth ? MESH_TREES_SHARE * (float)(session->settings->distance * CHUNK_SIDE)
                              : 0;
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
    }
}

const SessionModule FAR_MODULE = {.state_size = sizeof(FarModule),
                                  .stop = stop,
                                  .step = step,
                                  .finish_loading = finish_loading,
                                  .show = show};
