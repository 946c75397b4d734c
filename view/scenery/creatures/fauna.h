/* The herds around the camera, living at a fixed time step. */
#ifndef OROGEN_VIEW_SCENERY_CREATURES_FAUNA_H
#define OROGEN_VIEW_SCENERY_CREATURES_FAUNA_H

#include "view/scenery/creatures/herd.h"

enum {
    FAUNA_REACH = 104, /* blocks */
    FAUNA_SIDE = 6,    /* pastures: enough for that reach each way, wherever the camera is */
    FAUNA_HERDS = FAUNA_SIDE * FAUNA_SIDE,
    FAUNA_MAX = FAUNA_HERDS * HERD_MAX,
};

typedef struct {
    bool placed;
    PasturePos pos;
    Herd herd;
} Pasture;

/* Starts zeroed, and must not be moved. */
typedef struct {
    Pasture pastures[FAUNA_HERDS]; /* by position, modulo FAUNA_SIDE */
    Animal *animals[FAUNA_MAX];
    int count;
    double unspent; /* seconds since the last tick */
    int next_lit;
} Fauna;

/* Brings in the herds whose homes are loaded and within `reach` blocks, which is FAUNA_REACH at
 * most, and lets go of the others. A herd that comes back starts afresh. */
void fauna_gather(Fauna *fauna, const Habitat *habitat, Vec3 camera, double reach);

void fauna_step(Fauna *fauna, const Habitat *habitat, double seconds);

/* Lights all at once, which fauna_step() does in turns. */
void fauna_light(Fauna *fauna, const Habitat *habitat);

/* The present stance of `fauna->animals[index]`. */
Stance fauna_stance(const Fauna *fauna, int index);

#endif
