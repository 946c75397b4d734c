/* The kinds of animal: how each is built, and how it stands in a pose. */
#ifndef OROGEN_VIEW_SCENERY_CREATURES_BREED_H
#define OROGEN_VIEW_SCENERY_CREATURES_BREED_H

#include "view/scenery/creatures/box.h"

typedef enum {
    BREED_PIG,
    BREED_COW,
    BREED_SHEEP,
    BREED_COUNT,
} Breed;

enum {
    BREED_BOXES_MAX = 16
};

typedef struct {
    float stride;  /* radians; the legs swing back and forth once per cycle */
    float pace;    /* 0 standing, 1 walking */
    float grazing; /* 0 with the head up, 1 with it in the grass */
    float glance;  /* degrees that the head is turned to the right */
    float seconds; /* sways the tail and works the jaw */
} Pose;

/* Builds an animal with its feet at the origin, `size` times a grown one, and counts its boxes. */
int breed_build(Breed breed, const Pose *pose, float size, Box out[BREED_BOXES_MAX]);

#endif
