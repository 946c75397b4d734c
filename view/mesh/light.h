/* Sky light and lamp light in a chunk and its padding, by breadth-first flood fill.
 *
 * A cell with nothing opaque above it has full sky light, and an emissive block full lamp light.
 * Both spread through what is not opaque, and lose one level per step. So neither reaches past the
 * next chunk, and chunks agree on the cells that they share. Sky light then loses a level for every
 * two blocks of leaves or water between the cell and the sky, up to DIMMING_MAX.
 *
 * Slabs and stairs take light but pass none on, so a roof of them keeps a room dark. */
#ifndef OROGEN_VIEW_MESH_LIGHT_H
#define OROGEN_VIEW_MESH_LIGHT_H

#include "view/mesh/column_scan.h"
#include "view/mesh/mesher.h"
#include "view/mesh/padded_slab.h"

enum {
    DIMMING_MAX = 4
};

typedef struct MeshLight MeshLight;

/* NULL when out of memory. `traits` must outlive it. */
MeshLight *light_create(const BlockTraits *traits, ColumnScanner *scan, int height);
void light_destroy(MeshLight *light);

/* Lights the middle chunk, up to the cells just above its ceiling. None of the nine is NULL. */
void light_spread(MeshLight *light, const ChunkNeighbourhood *around);

/* Copies the light of the rows at slab->y into the slab. */
void light_fill_slab(const MeshLight *light, PaddedSlab *slab);

#endif
