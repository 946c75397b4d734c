/* Finds a band's visible faces and merges those that look alike, both with bit masks. */
#ifndef OROGEN_VIEW_GREEDY_H
#define OROGEN_VIEW_GREEDY_H

#include "common/buffer.h"
#include "view/mesh/band.h"
#include "view/mesh/mesher.h"

/* The quads of a mesh in the making. */
typedef struct {
    Buffer quads; /* in no order, each with its group in its spare bits */
    uint32_t counts[MESH_GROUP_COUNT];
    int max_y;
} QuadList;

/* The faces of one direction, on their way into quads. Zeroed before its first use. */
typedef struct {
    uint64_t faces[BAND_COLUMNS];
    uint64_t linked[BAND_COLUMNS]; /* can merge with the next face along v */
    uint64_t joined[BAND_COLUMNS]; /* at a run's last face: the run merges with the next along u */
    uint16_t busy[CHUNK_COLUMNS];  /* the first column of each vector that has faces */
    int busy_count;
    uint16_t cells[CHUNK_COLUMNS * BAND_HEIGHT + 1]; /* one for each quad */
} Sweep;

static inline MeshDepth depth_of(Quad quad)
{
    return quad.light & FULL_DAYLIGHT ? MESH_SKYLIT : MESH_BURIED;
}

/* Adds the band's quads to the list. There is one for each instruction set. */
typedef bool BandMesher(const Band *band, Sweep *sweep, QuadList *out, Error *error);
BandMesher greedy_mesh_scalar, greedy_mesh_avx2, greedy_mesh_avx512;

#endif
