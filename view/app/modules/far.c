/* The smooth heightfield: beyond the blocks, or in their place. */
#include <stdlib.h>

#include "common/os/jobs.h"
#include "view/app/session.h"
#include "view/scenery/far/terrain.h"

static const float MESH_TREES_SHARE = 0.9F; /* of their reach; beyond it they dwindle */

typedef struct {
    FarTerrain *terrain; /* NULL while it is off */
    int horizon;         /* that it was made for; 0 while it is off */
    FarScene scene;
} Far;

static void *create(Session *session, Error *error)
{
    Far *far = calloc(1, sizeof *far);

    (void)session;
    if (!far) {
        (void)error_no_memory(error);
    }
    return far;
}

static void destroy(void *own)
{
    Far *far = own;

    far_terrain_destroy(far->terrain);
    free(far);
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
static bool follow_settings(Far *far, const Session *session, Error *error)
{
    int horizon = wanted_horizon(session);
    bool smooth = !session_shows_blocks(session);

    if (horizon == far->horizon && smooth == far->scene.smooth) {
        return true;
    }
    far_terrain_destroy(far->terrain);
    *far = (Far){.horizon = horizon, .scene.smooth = smooth};
    if (horizon == 0) {
        return true;
    }
    FarLand land;

    far_land_init(&land, session_config(session), session_generator(session), session->textures,
                  smooth);
    far->terrain = far_terrain_create(&land, horizon, jobs_default_threads() / 2, error);
    return far->terrain != NULL;
}

static void note_scene(Far *far, const Session *session)
{
    far->scene = far_terrain_scene(far->terrain);
    far->scene.trees_reach =
        far->scene.smooth ? MESH_TREES_SHARE * (float)(session->settings->distance * CHUNK_SIDE)
                          : 0;
}

/* If the terrain cannot start, the view ends with the blocks. */
static void step(void *own, Session *session, const Controls *controls, double seconds)
{
    Far *far = own;

    (void)controls;
    (void)seconds;
    if (follow_settings(far, session, &session->warning) && far->terrain) {
        (void)far_terrain_update(far->terrain, session_camera(session).position, &session->warning);
        note_scene(far, session);
    }
}

static bool settle(void *own, Session *session, Error *error)
{
    Far *far = own;

    if (!follow_settings(far, session, error)) {
        return false;
    }
    if (!far->terrain) {
        return true;
    }
    bool settled = far_terrain_settle(far->terrain, session_camera(session).position, error);

    note_scene(far, session);
    return settled;
}

static void show(const void *own, const Session *session, Scene *scene)
{
    const Far *far = own;

    (void)session;
    if (far->terrain) {
        scene->far = &far->scene;
        scene->view_distance = (float)far->scene.range.horizon;
    }
}

const Module FAR_MODULE = {
    .create = create, .destroy = destroy, .step = step, .settle = settle, .show = show};
