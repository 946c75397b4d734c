/* Gives the renderer its river flow and reflection plane, and runs the fluid simulation. */
#include <math.h>

#include "view/app/session.h"
#include "view/scenery/water/fluid_sim.h"
#include "view/scenery/water/mirror.h"
#include "view/scenery/water/water_scene.h"

enum {
    COARSE_SIDE = 16, /* samples along a tile */
    COARSE_STEP = 16, /* blocks */
};

typedef struct {
    Session *session;
    FlowMap *rivers;
    FlowMap *coarse; /* coarse and wide, to find the water of distant terrain */
    FluidSim *fluid;
    Mirror mirror;
    WaterScene scene;
} WaterModule;

static void stop(void *state)
{
    WaterModule *water = state;

    fluid_sim_destroy(water->fluid);
    flow_map_destroy(water->coarse);
    flow_map_destroy(water->rivers);
}

static bool start(void *state, Session *session, Error *error)
{
    WaterModule *water = state;
    const Generator *gen = session_generator(session);

    water->session = session;
    water->rivers = flow_map_create(gen, FLOW_MAP_TILE_SIDE, 1, error);
    water->coarse = water->rivers ? flow_map_create(gen, COARSE_SIDE, COARSE_STEP, error) : NULL;
    water->fluid = water->coarse ? fluid_sim_create(error) : NULL;
    if (!water->fluid) {
        stop(water);
        return false;
    }
    water->scene.rivers = flow_map_tiles(water->rivers);
    return true;
}

static bool shows_terrain(const Session *session)
{
    return session->settings->far_terrain || !session_shows_blocks(session);
}

static bool needs_coarse_map(const Session *session)
{
    return session->settings->reflections && shows_terrain(session);
}

/* Loaded blocks come first, as they have the edits. */
static bool column_at(void *state, int32_t x, int32_t z, FlowMapColumn *out)
{
    const WaterModule *water = state;
    const ChunkSurface *surface = stream_surface(water->session->stream, chunk_of_column(x, z));

    if (surface) {
        int at = column_index(x, z);
        *out = (FlowMapColumn){surface->height[at], surface->water[at]};
        return true;
    }
    return shows_terrain(water->session) &&
           (flow_map_column(water->rivers, x, z, out) || flow_map_column(water->coarse, x, z, out));
}

/* The water level is chosen from the surface alone, so water in caves is ignored. */
static void choose_reflection_plane(WaterModule *water, const Camera *camera, double seconds)
{
    Mirror *mirror = &water->mirror;
    int level = water->session->settings->reflections
                    ? mirror_choose_level(&(ColumnSource){column_at, water}, camera,
                                          mirror->share > 0 ? mirror->level : NO_WATER)
                    : NO_WATER;

    mirror_follow(mirror, level, seconds);
    water->scene.mirror_y = mirror->level + 1.0 - WATER_DROP;
    water->scene.mirror_share = mirror->share;
}

static void step(void *state, Session *session, const PlayerControls *controls, double seconds)
{
    WaterModule *water = state;
    Camera camera = session_camera(session);

    (void)controls;
    if (session->launch->tree) {
        return;
    }
    if (session->settings->flowing_water && session_shows_blocks(session)) {
        for (int i = 0; i < session->edited_count; i++) {
            fluid_sim_notice(water->fluid, &session->world, session->edited[i]);
        }
        /* Water must not flow through an edit that is half made. */
        if (!stream_is_editing(session->stream)) {
            fluid_sim_step(water->fluid, &session->world, seconds);
        }
    }
    flow_map_update(water->rivers, camera.position);
    if (needs_coarse_map(session)) {
        flow_map_update(water->coarse, camera.position);
    }
    choose_reflection_plane(water, &camera, seconds);
}

static bool finish_loading(void *state, Session *session, Error *error)
{
    WaterModule *water = state;
    Camera camera = session_camera(session);

    if (session->launch->tree) {
        return true;
    }
    if (!flow_map_complete(water->rivers, camera.position, error) ||
        (needs_coarse_map(session) && !flow_map_complete(water->coarse, camera.position, error))) {
        return false;
    }
    water->mirror = (Mirror){0};
    choose_reflection_plane(water, &camera, INFINITY);
    return true;
}

static void show(const void *state, const Session *session, Scene *scene)
{
    const WaterModule *water = state;

    (void)session;
    scene->water = &water->scene;
}

const SessionModule WATER_MODULE = {.state_size = sizeof(WaterModule),
                                    .start = start,
                                    .stop = stop,
                                    .step = step,
                                    .finish_loading = finish_loading,
                                    .show = show};
