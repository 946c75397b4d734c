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
    BAND_CELLS = BAND_COLUMNS * BAND_ROWS,
};

/* Cells are [band_column() * BAND_ROWS + row]. */
typedef struct {
    int y; /* of row 1 */
    BlockId blocks[BAND_CELLS];
    uint8_t traits[BAND_CELLS];
    uint8_t light[BAND_CELLS];                      /* as a corner of Quad.light */
    uint64_t masks[MESH_LAYER_COUNT][BAND_COLUMNS]; /* a bit a row */
} Band;

/* For x and z from -1 to CHUNK_SIDE. */
static inline int band_column(int x, int z)
{
    return (z + 1) * BAND_SIDE + x + 1;
}

/* Works out traits and masks from blocks. There is one for each instruction set. */
typedef void BandClassifier(Band *band, const BlockTraits *traits);
BandClassifier band_classify_scalar, band_classify_avx2, band_classify_avx512;

#endif
