/* The biomes' tints, blurred so that they change gradually. */
#ifndef OROGEN_VIEW_MESH_TINT_H
#define OROGEN_VIEW_MESH_TINT_H

#include "view/mesh/mesher.h"

/* Fills ChunkMesh.tints. The middle chunk's biomes stand in for a neighbour that is NULL. */
void tint_blend(const ChunkNeighbourhood *around, const Color by_biome[BIOME_ID_COUNT],
                MeshTint out[TINT_SIDE * TINT_SIDE]);

#endif
