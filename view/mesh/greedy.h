/* Finds a band's visible faces and merges those that look alike, both with bit masks. */
#ifndef OROGEN_VIEW_MESH_GREEDY_H
#define OROGEN_VIEW_MESH_GREEDY_H

#include "common/base/buffer.h"
#include "view/mesh/band.h"
#include "view/mesh/mesher.h"
#include "view/mesh/occlusion.h"

/* The quads of a mesh in the making. */
typedef struct {
    Buffer groups[MESH_GROUP_COUNT];
    int min_y, max_y; /* as in ChunkMesh; they begin as WORLD_HEIGHT_MAX and 0 */
} QuadList;

typedef struct {
    uint16_t column, row;
} BandCell;

/* The faces of one direction, on their way into quads. All but its table begins as zeros. */
typedef struct {
    Occlusion occlusions[SURROUNDING_COUNT];
    uint64_t faces[BAND_COLUMNS];
    uint64_t linked[BAND_COLUMNS]; /* can merge with the next face along v */
    uint64_t joined[BAND_COLUMNS]; /* at a run's last face: the run merges with the next along u */
    uint16_t busy[CHUNK_COLUMNS];  /* the first column of each vector that has faces */
    int busy_count;
    BandCell cells[CHUNK_COLUMNS * BAND_HEIGHT + 1]; /* one for each quad */
} Sweep;

/* Adds the band's quads to the list. There is one for each instruction set. */
typedef bool BandMesher(const Band *band, Sweep *sweep, QuadList *out, Error *error);
BandMesher greedy_mesh_scalar, greedy_mesh_avx2, greedy_mesh_avx512;

#endif
