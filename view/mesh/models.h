/* The quads of blocks that are not cubes: crosses, and the faces of boxes. They never merge. */
#ifndef OROGEN_VIEW_MESH_MODELS_H
#define OROGEN_VIEW_MESH_MODELS_H

#include "view/mesh/occlusion.h"
#include "view/mesh/padded_slab.h"
#include "view/mesh/quad_list.h"

/* Adds the block in this cell of the slab. `position` is Quad.geometry with only x, y and z. */
bool model_mesh(const PaddedSlab *slab, const OcclusionBits occlusions[NEIGHBOUR_MASK_COUNT],
                ptrdiff_t cell, uint32_t position, QuadList *out, Error *error);

#endif
