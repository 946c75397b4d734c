/* One animal, which grazes, looks about and wanders near its home. */
#ifndef OROGEN_VIEW_SCENERY_CREATURES_ANIMAL_H
#define OROGEN_VIEW_SCENERY_CREATURES_ANIMAL_H

#include "common/base/random.h"
#include "view/scenery/creatures/breed.h"
#include "view/scenery/creatures/habitat.h"

#define ANIMAL_TICK 0.05   /* seconds */
#define ANIMAL_SPACING 1.7 /* blocks that they keep between their middles */

typedef enum {
    ACTIVITY_LOOK,
    ACTIVITY_GRAZE,
    ACTIVITY_WALK,
} AnimalActivity;

/* The visible state of an animal, which is interpolated between ticks. */
typedef struct {
    Vec3 feet;
    float yaw, pitch; /* degrees; the yaw never wraps */
    Pose pose;
    Lighting light;
} AnimalState;

typedef struct {
    Breed breed;
    float size; /* 1 when grown */
    Vec3 home;
    Random random;
    AnimalState now, before;
    int32_t level; /* the y that its feet are at, or are climbing or falling to */
    double fall_speed;
    AnimalActivity activity;
    int ticks_left;
    float wanted_yaw, wanted_glance;
    Lighting wanted_light;
} Animal;

/* An animal partway through a random activity, standing in a cell under the open sky. */
Animal animal_create(Breed breed, float size, BlockPos cell, uint64_t seed);

/* `others` are those to keep away from, and may include this one. */
void animal_tick(Animal *animal, const Habitat *habitat, Animal *const *others, int count);

/* As it was `fraction` of the way through the last tick. */
AnimalState animal_state(const Animal *animal, float fraction);

#endif
