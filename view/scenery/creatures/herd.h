/* Where herds spawn. The world is divided into square cells. In most of them the seed picks one
 * chunk for a herd, whose animals depend on that chunk alone. */
#ifndef OROGEN_VIEW_SCENERY_CREATURES_HERD_H
#define OROGEN_VIEW_SCENERY_CREATURES_HERD_H

#include "view/scenery/creatures/animal.h"

enum {
    HERD_CELL_CHUNKS = 3, /* along a side */
    HERD_MAX = 6,
};

typedef struct {
    int32_t x, z;
} HerdCellPos;

typedef struct {
    int count; /* may be 0 */
    Animal animals[HERD_MAX];
} Herd;

ChunkPos herd_home(const Habitat *habitat, HerdCellPos herd_cell);

/* Fails only if the home is not loaded. */
bool herd_place(const Habitat *habitat, HerdCellPos herd_cell, Herd *out);

#endif
