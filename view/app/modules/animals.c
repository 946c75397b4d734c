/* Pigs, cows and sheep around the camera. */
#include <math.h>

#include "view/app/session_world.h"
#include "view/render/art/skins.h"
#include "view/scenery/creatures/fauna.h"
#include "view/scenery/creatures/surface_cache.h"

#define SHRINK_ZONE 0.12   /* the outer fraction of their range, in which animals shrink */
#define HALF_WHEELBASE 0.4 /* blocks from an animal's middle to its hooves, fore and aft */

typedef struct {
    Fauna fauna;
    SurfaceCache *surface; /* NULL unless they live on smooth terrain */
    SkinSet skins;
    Box boxes[FAUNA_MAX][BREED_BOXES_MAX];
    BoxModel models[FAUNA_MAX];
    AnimalScene scene;
} AnimalsModule;

static bool start(void *state, Session *session, Error *error)
{
    AnimalsModule *animals = state;

    animals->scene = (AnimalScene){.models = animals->models, .skins = &animals->skins};
    return skins_load(session->launch->pack, &animals->skins, error);
}

static void stop(void *state)
{
    AnimalsModule *animals = state;

    surface_cache_destroy(animals->surface);
    skins_free(&animals->skins);
}

static bool are_shown(const Session *session)
{
    return session->settings->animals && !session->launch->tree;
}

typedef bool SurfaceCacheUpdate(SurfaceCache *surface, Vec3 camera, Error *error);

static bool update_surface_cache(AnimalsModule *animals, const Session *session,
                                 SurfaceCacheUpdate *update, Error *error)
{
    if (!are_shown(session) || session_shows_blocks(session)) {
        surface_cache_destroy(animals->surface);
        animals->surface = NULL;
        return true;
    }
    if (!animals->surface) {
        animals->surface =
            surface_cache_create(session_config(session), session_generator(session), error);
    }
    return animals->surface && update(animals->surface, session_camera(session).position, error);
}

static double reach_of(const Session *session)
{
    return min_int(session->settings->distance * CHUNK_SIDE, FAUNA_REACH);
}

/* Updates which animals are near the camera, and returns the terrain that they live on. */
static Habitat gather(AnimalsModule *animals, Session *session)
{
    Habitat habitat = animals->surface ? surface_cache_habitat(animals->surface)
                                       : (Habitat){&session->world, session_config(session),
                                                   session, session_surface};

    fauna_spawn(&animals->fauna, &habitat, session_camera(session).position, reach_of(session));
    return habitat;
}

/* Animals walk on invisible blocks, so this puts the model on the smooth slope that is drawn. */
static void stand_on_floor(AnimalState *state, const SimWorld *world)
{
    Vec3 feet = state->feet;
    Vec3 ahead = camera_forward(&(Camera){.yaw = state->yaw});
    double x = ahead.x * HALF_WHEELBASE;
    double z = ahead.z * HALF_WHEELBASE;
    double fore = world->floor(world->context, feet.x + x, feet.z + z);
    double aft = world->floor(world->context, feet.x - x, feet.z - z);

    state->feet.y = (fore + aft) / 2;
    state->pitch = glm_deg((float)atan2(fore - aft, 2 * HALF_WHEELBASE));
}

static void build_models(AnimalsModule *animals, const Session *session)
{
    Vec3 eye = session_camera(session).position;
    double reach = reach_of(session);

    animals->scene.count = 0;
    for (int i = 0; i < animals->fauna.count; i++) {
        const Animal *animal = animals->fauna.animals[i];
        AnimalState state = fauna_state(&animals->fauna, i);
        double away = hypot(state.feet.x - eye.x, state.feet.z - eye.z);
        float shown = (float)fmin((1 - away / reach) / SHRINK_ZONE, 1);

        if (shown > 0) {
            if (session->world.floor) {
                stand_on_floor(&state, &session->world);
            }
            animals->models[animals->scene.count++] = (BoxModel){
                .position = state.feet,
                .attitude = {.yaw = state.yaw, .pitch = state.pitch},
                .boxes = animals->boxes[i],
                .box_count = breed_build(animal->breed, &state.pose, animal->size * shown,
                                         animals->boxes[i]),
                .sky_light = state.light.sky,
                .lamp_light = state.light.lamp,
            };
        }
    }
}

static void step(void *state, Session *session, const PlayerControls *controls, double seconds)
{
    AnimalsModule *animals = state;

    (void)controls;
    (void)update_surface_cache(animals, session, surface_cache_update, &session->warning);
    if (are_shown(session)) {
        Habitat habitat = gather(animals, session);

        fauna_step(&animals->fauna, &habitat, seconds);
        build_models(animals, session);
    }
}

static bool finish_loading(void *state, Session *session, Error *error)
{
    AnimalsModule *animals = state;
    bool ok = update_surface_cache(animals, session, surface_cache_settle, error);

    if (ok && are_shown(session)) {
        Habitat habitat = gather(animals, session);

        fauna_light(&animals->fauna, &habitat);
        build_models(animals, session);
    }
    return ok;
}

static void show(const void *state, const Session *session, Scene *scene)
{
    const AnimalsModule *animals = state;

    scene->animals = are_shown(session) ? &animals->scene : NULL;
}

const SessionModule ANIMALS_MODULE = {.state_size = sizeof(AnimalsModule),
                                      .start = start,
                                      .stop = stop,
                                      .step = step,
                                      .finish_loading = finish_loading,
                                      .show = show};
