/* A layer of a chunk with a rim of one block all round, so tall that a column fits one word. */
#ifndef OROGEN_VIEW_BAND_H
#define OROGEN_VIEW_BAND_H

#include "view/mesh/traits.h"

#include "common/coords.h"

enum {
    BAND_ROWS = 64,
    BAND_HEIGHT = BAND_ROWS - 2, /* without the rim */
    BAND_SIDE = CHUNK_SIDE + 2,
    BAND_COLUMNS = BAND_SIDE * BAND_SIDE,
};

/* Steps between cells, which are band_column() * BAND_ROWS + row. */
enum {
    STEP_X = BAND_ROWS,
    STEP_Y = 1,
    STEP_Z = BAND_SIDE * BAND_ROWS,
    AXIS_COUNT = 3,
    /* The last columns are compared with a further row of them, which means nothing. */
    BAND_ROOM = BAND_COLUMNS + BAND_SIDE,
};

typedef struct {
    /* Light is as a corner of Quad.light. */
    _Alignas(BAND_ROWS) BlockId blocks[BAND_ROOM * BAND_ROWS];
    uint8_t light[BAND_ROOM * BAND_ROWS];
    int y;     /* of row 1 */
    bool lit;  /* else `light` is not read, and all is in daylight */
    bool thin; /* the upper half of the rows does not matter */

    /* The rest follows from those. Masks have a bit a row. */
    _Alignas(BAND_ROWS) uint8_t traits[BAND_COLUMNS * BAND_ROWS];
    uint64_t layers[MESH_LAYER_COUNT][BAND_ROOM];
    uint64_t occluders[BAND_ROOM];
    uint64_t low_water[BAND_ROOM]; /* open above */
    /* By axis, whether the next cell along it is the same block at the same level; and whether it
     * has the same effect on the faces near it. */
    uint64_t alike[AXIS_COUNT][BAND_COLUMNS], steady[AXIS_COUNT][BAND_COLUMNS];
} Band;

/* For x and z from -1 to CHUNK_SIDE. */
static inline int band_column(int x, int z)
{
    return (z + 1) * BAND_SIDE + x + 1;
}

/* Works out traits and masks. There is one for each instruction set. */
typedef void BandClassifier(Band *band, const BlockTraits *traits);
BandClassifier band_classify_scalar, band_classify_avx2, band_classify_avx512;

#endif
