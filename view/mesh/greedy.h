/* Finds a slab's visible faces and merges those that look alike, both with bit masks. */
#ifndef OROGEN_VIEW_MESH_GREEDY_H
#define OROGEN_VIEW_MESH_GREEDY_H

#include "view/mesh/occlusion.h"
#include "view/mesh/padded_slab.h"
#include "view/mesh/quad_list.h"

/* Working memory for merging the faces of one direction. All but `occlusions` starts zeroed. */
typedef struct {
    OcclusionBits occlusions[NEIGHBOUR_MASK_COUNT];
    uint64_t faces[SLAB_COLUMNS];
    uint64_t linked[SLAB_COLUMNS]; /* can merge with the next face along v */
    uint64_t joined[SLAB_COLUMNS]; /* at a run's last face: the run merges with the next along u */
    uint64_t unlisted[SLAB_COLUMNS];
    uint16_t busy[CHUNK_COLUMNS]; /* the first column of each vector that has faces */
    int busy_count;
    SlabCell cells[CHUNK_COLUMNS * SLAB_HEIGHT + 1]; /* one for each quad of a layer */
} FaceSweep;

/* Adds the slab's quads to the list. There is one for each instruction set. */
typedef bool SlabMesher(const PaddedSlab *slab, FaceSweep *sweep, QuadList *out, Error *error);
SlabMesher greedy_mesh_scalar, greedy_mesh_avx2, greedy_mesh_avx512;

#endif
