/* Pigs, cows and sheep on the blocks around the camera. */
#include <math.h>
#include <stdlib.h>

#include "view/app/session.h"
#include "view/art/skins.h"
#include "view/creatures/fauna.h"

#define DWINDLING 0.12 /* the outer share of the reach, over which animals shrink out of sight */

typedef struct {
    Fauna fauna;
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

    skins_free(&animals->skins);
    free(animals);
}

static const ChunkSurface *surface_of(void *stream, ChunkPos pos)
{
    return stream_surface(stream, pos);
}

static Habitat land_of(Session *session)
{
    return (Habitat){&session->world, session_config(session), session->stream, surface_of};
}

static double reach_of(const Session *session)
{
    return min_int(session->settings->distance * CHUNK_SIDE, FAUNA_REACH);
}

static void build_models(Animals *animals, Vec3 eye, double reach)
{
    animals->scene.count = 0;
    for (int i = 0; i < animals->fauna.count; i++) {
        const Animal *animal = animals->fauna.animals[i];
        Stance stance = fauna_stance(&animals->fauna, i);
        double away = hypot(stance.feet.x - eye.x, stance.feet.z - eye.z);
        float shown = (float)fmin((1 - away / reach) / DWINDLING, 1);

        if (shown > 0) {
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
    Habitat habitat = land_of(session);

    (void)controls;
    if (session->settings->animals) {
        Vec3 eye = session_camera(session).position;

        fauna_gather(&animals->fauna, &habitat, eye, reach_of(session));
        fauna_step(&animals->fauna, &habitat, seconds);
        build_models(animals, eye, reach_of(session));
    }
}

static bool settle(void *own, Session *session, Error *error)
{
    Animals *animals = own;
    Habitat habitat = land_of(session);

    (void)error;
    if (session->settings->animals) {
        Vec3 eye = session_camera(session).position;

        fauna_gather(&animals->fauna, &habitat, eye, reach_of(session));
        fauna_light(&animals->fauna, &habitat);
        build_models(animals, eye, reach_of(session));
    }
    return true;
}

static void show(const void *own, const Session *session, Scene *scene)
{
    const Animals *animals = own;

    scene->animals = session->settings->animals ? &animals->scene : NULL;
}

const Module ANIMALS_MODULE = {
    .create = create, .destroy = destroy, .step = step, .settle = settle, .show = show};
