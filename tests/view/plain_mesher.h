/* A slow and obvious mesher, face by face, that shares no code with the real one. */
#ifndef OROGEN_TESTS_VIEW_PLAIN_MESHER_H
#define OROGEN_TESTS_VIEW_PLAIN_MESHER_H

#include "view/mesh/mesher.h"

typedef struct {
    BlockId block; /* air where there is no face */
    uint8_t layer, shape;
    uint8_t occlusion[QUAD_CORNERS], sky[QUAD_CORNERS], lamp[QUAD_CORNERS];
} PlainFace;

enum {
    PLAIN_FACES = FACE_CROSS_B + 1
};

static inline int plain_index(int x, int y, int z, int face)
{
    return (y * CHUNK_COLUMNS + z * CHUNK_SIDE + x) * PLAIN_FACES + face;
}

/* Every face of the middle chunk, by plain_index(). The caller frees them. */
PlainFace *plain_mesh(const ChunkNeighbourhood *around, const BlockTable *blocks);

#endif
