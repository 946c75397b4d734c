/* Ambient occlusion at the corners of a face, for every way in which it can be surrounded. */
#ifndef OROGEN_VIEW_MESH_OCCLUSION_H
#define OROGEN_VIEW_MESH_OCCLUSION_H

#include "view/mesh/quad.h"

/* A surrounding has a bit for each of the nine cells before a face, which is set if that occludes:
 * bit 3 * (u + 1) + v + 1, for u and v from -1 to 1. */
enum {
    SURROUNDING_COUNT = 1 << 9
};

/* The bits that it sets in a quad. */
typedef struct {
    uint32_t place, look;
} Occlusion;

void occlusion_tabulate(Occlusion out[SURROUNDING_COUNT]);

#endif
