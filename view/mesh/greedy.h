/* Finds a band's visible faces with bit masks, and merges those that look alike. */
#ifndef OROGEN_VIEW_GREEDY_H
#define OROGEN_VIEW_GREEDY_H

#include "common/buffer.h"
#include "view/mesh/band.h"
#include "view/mesh/mesher.h"

/* The quads of a mesh in the making. */
typedef struct {
    Buffer groups[MESH_GROUP_COUNT];
    int min_y[MESH_DEPTH_COUNT], max_y;
} QuadGroups;

/* Adds the band's quads to the groups, and widens the bounds to hold them. */
bool greedy_mesh_band(const Band *band, QuadGroups *out, Error *error);

#endif
