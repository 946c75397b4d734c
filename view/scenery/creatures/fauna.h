/* The herds around the camera, living at a fixed time step. */
#ifndef OROGEN_VIEW_SCENERY_CREATURES_FAUNA_H
#define OROGEN_VIEW_SCENERY_CREATURES_FAUNA_H

#include "view/scenery/creatures/herd.h"

enum {
    FAUNA_REACH = 104, /* blocks */
    FAUNA_SIDE = 6,    /* herd cells: enough for that reach each way, wherever the camera is */
    FAUNA_HERDS = FAUNA_SIDE * FAUNA_SIDE,
    FAUNA_MAX = FAUNA_HERDS * HERD_MAX,
};

typedef struct {
    bool placed;
    HerdCellPos pos;
    Herd herd;
} HerdCell;

/* Starts zeroed, and must not be moved. */
typedef struct {
    HerdCell cells[FAUNA_HERDS]; /* by position, modulo FAUNA_SIDE */
    Animal *animals[FAUNA_MAX];
    int count;
    double since_tick; /* seconds since the last tick */
    int next_lit;
} Fauna;

/* Spawns the herds whose homes are loaded and within `reach` blocks (at most FAUNA_REACH), and
 * removes the others. A herd that spawns again starts from its initial state. */
void fauna_spawn(Fauna *fauna, const Habitat *habitat, Vec3 camera, double reach);

void fauna_step(Fauna *fauna, const Habitat *habitat, double seconds);

/* Updates the light on every animal. fauna_step() updates only one per tick. */
void fauna_light(Fauna *fauna, const Habitat *habitat);

/* The current state of `fauna->animals[index]`. */
AnimalState fauna_state(const Fauna *fauna, int index);

#endif
