/* Pigs, cows and sheep around the camera. */
#include <math.h>
#include <stdlib.h>

#include "view/app/session_world.h"
#include "view/render/art/skins.h"
#include "view/scenery/creatures/fauna.h"
#include "view/scenery/creatures/stand_in.h"

#define DWINDLING 0.12 /* the outer share of the reach, over which animals shrink out of sight */
#define HALF_WHEELBASE 0.4 /* blocks from an animal's middle to its hooves, fore and aft */

typedef struct {
    Fauna fauna;
    StandIn *stand_in; /* NULL unless they live on smooth terrain */
    SkinSet skins;
    Box boxes[FAUNA_MAX][BREED_BOXES_MAX];
    BoxModel models[FAUNA_MAX];
    AnimalScene scene;
} Animals;

static void *create(Session *session, Error *error)
{
    Animals *animals = calloc(1, sizeof *animals);

    if (!animals) {
        (void)error_no_memory(error);
        return NULL;
    }
    if (!skins_load(session->launch->pack, &animals->skins, error)) {
        free(animals);
        return NULL;
    }
    animals->scene = (AnimalScene){.models = animals->models, .skins = &animals->skins};
    return animals;
}

static void destroy(void *own)
{
    Animals *animals = own;

    stand_in_destroy(animals->stand_in);
    skins_free(&animals->skins);
    free(animals);
}

static bool are_shown(const Session *session)
{
    return session->settings->animals && !session->launch->tree;
}

typedef bool StandInUpdate(StandIn *stand_in, Vec3 camera, Error *error);

static bool tend_stand_in(Animals *animals, const Session *session, StandInUpdate *update,
                          Error *error)
{
    if (!are_shown(session) || session_shows_blocks(session)) {
        stand_in_destroy(animals->stand_in);
        animals->stand_in = NULL;
        return true;
    }
    if (!animals->stand_in) {
        animals->stand_in =
            stand_in_create(session_config(session), session_generator(session), error);
    }
    return animals->stand_in && update(animals->stand_in, session_camera(session).position, error);
}

static Habitat habitat_of(const Animals *animals, Session *session)
{
    return animals->stand_in
               ? stand_in_habitat(animals->stand_in)
               : (Habitat){&session->world, session_config(session), session, session_surface};
}

static double reach_of(const Session *session)
{
    return min_int(session->settings->distance * CHUNK_SIDE, FAUNA_REACH);
}

/* It walks on the steps of blocks that are not drawn, and is shown on the slope that is. */
static void stand_on_floor(Stance *stance, const SimWorld *world)
{
    Vec3 feet = stance->feet;
    Vec3 ahead = camera_forward(&(Camera){.yaw = stance->yaw});
    double x = ahead.x * HALF_WHEELBASE;
    double z = ahead.z * HALF_WHEELBASE;
    double fore = world->floor(world->context, feet.x + x, feet.z + z);
    double aft = world->floor(world->context, feet.x - x, feet.z - z);

    stance->feet.y = (fore + aft) / 2;
    stance->pitch = glm_deg((float)atan2(fore - aft, 2 * HALF_WHEELBASE));
}

static void build_models(Animals *animals, const Session *session, Vec3 eye)
{
    double reach = reach_of(session);

    animals->scene.count = 0;
    for (int i = 0; i < animals->fauna.count; i++) {
        const Animal *animal = animals->fauna.animals[i];
        Stance stance = fauna_stance(&animals->fauna, i);
        double away = hypot(stance.feet.x - eye.x, stance.feet.z - eye.z);
        float shown = (float)fmin((1 - away / reach) / DWINDLING, 1);

        if (shown > 0) {
            if (session->world.floor) {
                stand_on_floor(&stance, &session->world);
            }
            animals->models[animals->scene.count++] = (BoxModel){
                .position = stance.feet,
                .attitude = {.yaw = stance.yaw, .pitch = stance.pitch},
                .boxes = animals->boxes[i],
                .box_count = breed_build(animal->breed, &stance.pose, animal->size * shown,
                                         animals->boxes[i]),
                .sky_light = stance.light.sky,
                .lamp_light = stance.light.lamp,
            };
        }
    }
}

static void step(void *own, Session *session, const Controls *controls, double seconds)
{
    Animals *animals = own;

    (void)controls;
    (void)tend_stand_in(animals, session, stand_in_update, &session->warning);
    if (are_shown(session)) {
        Habitat habitat = habitat_of(animals, session);
        Vec3 eye = session_camera(session).position;

        fauna_gather(&animals->fauna, &habitat, eye, reach_of(session));
        fauna_step(&animals->fauna, &habitat, seconds);
        build_models(animals, session, eye);
    }
}

static bool settle(void *own, Session *session, Error *error)
{
    Animals *animals = own;

    if (!tend_stand_in(animals, session, stand_in_settle, error)) {
        return false;
    }
    if (are_shown(session)) {
        Habitat habitat = habitat_of(animals, session);
        Vec3 eye = session_camera(session).position;

        fauna_gather(&animals->fauna, &habitat, eye, reach_of(session));
        fauna_light(&animals->fauna, &habitat);
        build_models(animals, session, eye);
    }
    return true;
}

static void show(const void *own, const Session *session, Scene *scene)
{
    const Animals *animals = own;

    scene->animals = are_shown(session) ? &animals->scene : NULL;
}

const Module ANIMALS_MODULE = {
    .create = create, .destroy = destroy, .step = step, .settle = settle, .show = show};
