/* Follows the rivers and chooses the mirror for the renderer, and lets freed water flow. */
#include <math.h>
#include <stdlib.h>

#include "view/app/session.h"
#include "view/scenery/water/spills.h"
#include "view/scenery/water/survey.h"
#include "view/scenery/water/water_scene.h"

enum {
    OUTLOOK_SIDE = 16, /* samples along a tile */
    OUTLOOK_STEP = 16, /* blocks */
};

typedef struct {
    Session *session;
    Chart *rivers;
    Chart *outlook; /* coarse and wide, to find the water of distant terrain */
    Spills *spills;
    Mirror mirror;
    WaterScene scene;
} Water;

static void destroy(void *own)
{
    Water *water = own;

    spills_destroy(water->spills);
    chart_destroy(water->outlook);
    chart_destroy(water->rivers);
    free(water);
}

static void *create(Session *session, Error *error)
{
    const Generator *gen = session_generator(session);
    Water *water = calloc(1, sizeof *water);
    if (!water) {
        (void)error_no_memory(error);
        return NULL;
    }
    water->session = session;
    water->rivers = chart_create(gen, CHART_TILE_SIDE, 1, error);
    water->outlook = water->rivers ? chart_create(gen, OUTLOOK_SIDE, OUTLOOK_STEP, error) : NULL;
    water->spills = water->outlook ? spills_create(error) : NULL;
    if (!water->spills) {
        destroy(water);
        return NULL;
    }
    water->scene.rivers = chart_tiles(water->rivers);
    return water;
}

static bool shows_terrain(const Session *session)
{
    return session->settings->far_terrain || !session_shows_blocks(session);
}

static bool needs_outlook(const Session *session)
{
    return session->settings->reflections && shows_terrain(session);
}

/* Loaded blocks come first, as they have the edits. */
static bool column_at(void *own, int32_t x, int32_t z, ChartColumn *out)
{
    const Water *water = own;
    const ChunkSurface *surface = stream_surface(water->session->stream, chunk_of_column(x, z));

    if (surface) {
        int at = column_index(x, z);
        *out = (ChartColumn){surface->height[at], surface->water[at]};
        return true;
    }
    return shows_terrain(water->session) &&
           (chart_column(water->rivers, x, z, out) || chart_column(water->outlook, x, z, out));
}

/* The survey looks at the ground from above, so it knows nothing of what a cave holds. */
static void choose_mirror(Water *water, const Camera *camera, double seconds)
{
    Mirror *mirror = &water->mirror;
    int level = water->session->settings->reflections
                    ? survey_level(&(ColumnSource){column_at, water}, camera,
                                   mirror->share > 0 ? mirror->level : NO_WATER)
                    : NO_WATER;

    mirror_follow(mirror, level, seconds);
    water->scene.mirror_y = mirror->level + 1.0 - WATER_DROP;
    water->scene.mirror_share = mirror->share;
}

static void step(void *own, Session *session, const Controls *controls, double seconds)
{
    Water *water = own;
    Camera camera = session_camera(session);

    (void)controls;
    if (session->launch->tree) {
        return;
    }
    if (session->settings->flowing_water && session_shows_blocks(session)) {
        for (int i = 0; i < session->edited_count; i++) {
            spills_notice(water->spills, &session->world, session->edited[i]);
        }
        spills_step(water->spills, &session->world, seconds);
    }
    chart_update(water->rivers, camera.position);
    if (needs_outlook(session)) {
        chart_update(water->outlook, camera.position);
    }
    choose_mirror(water, &camera, seconds);
}

static bool settle(void *own, Session *session, Error *error)
{
    Water *water = own;
    Camera camera = session_camera(session);

    if (session->launch->tree) {
        return true;
    }
    if (!chart_complete(water->rivers, camera.position, error) ||
        (needs_outlook(session) && !chart_complete(water->outlook, camera.position, error))) {
        return false;
    }
    water->mirror = (Mirror){0};
    choose_mirror(water, &camera, INFINITY);
    return true;
}

static void show(const void *own, const Session *session, Scene *scene)
{
    const Water *water = own;

    (void)session;
    scene->water = &water->scene;
}

const Module WATER_MODULE = {
    .create = create, .destroy = destroy, .step = step, .settle = settle, .show = show};
