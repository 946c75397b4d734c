/* Ambient occlusion at the corners of a face, for every way in which it can be surrounded. */
#ifndef OROGEN_VIEW_MESH_OCCLUSION_H
#define OROGEN_VIEW_MESH_OCCLUSION_H

#include "view/mesh/quad.h"

/* A neighbour mask has a bit for each of the nine cells in front of a face, set if the cell
 * occludes: bit 3 * (u + 1) + v + 1, for u and v from -1 to 1. */
enum {
    NEIGHBOUR_MASK_COUNT = 1 << 9
};

/* The bits that it sets in a quad. */
typedef struct {
    uint32_t geometry, material;
} OcclusionBits;

void occlusion_tabulate(OcclusionBits out[NEIGHBOUR_MASK_COUNT]);

#endif
