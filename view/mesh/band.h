/* A layer of a chunk with a rim of one block all round, so tall that a column fits one word. */
#ifndef OROGEN_VIEW_MESH_BAND_H
#define OROGEN_VIEW_MESH_BAND_H

#include "view/mesh/traits.h"

#include "common/voxel/coords.h"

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
    /* The last columns are compared with a further line of them, which means nothing. Two more make
     * that whole cache lines of masks. */
    BAND_ROOM = BAND_COLUMNS + BAND_SIDE + 2,
};

typedef struct {
    BlockTraits traits;
    const BlockId *columns[BAND_COLUMNS]; /* of the chunks, from y = 0 */
    int stride;                           /* blocks in each of those */
    int y;                                /* of row 1 */
    bool thin;                            /* the upper half of the rows does not matter */
    bool lit;                             /* else `light` is not read, and all is in daylight */
    _Alignas(BAND_ROWS) uint8_t light[BAND_ROOM * BAND_ROWS]; /* as a corner of Quad.light */

    /* The rest follows from those. Masks have a bit a row. */
    BlockId blocks[BAND_ROOM * BAND_ROWS];
    uint64_t layers[MESH_LAYER_COUNT][BAND_ROOM];
    uint64_t occluders[BAND_ROOM];
    uint64_t low_water[BAND_ROOM]; /* open above */
    /* By axis: the next cell along it is the same block at the same level. */
    uint64_t alike[AXIS_COUNT][BAND_COLUMNS];
    /* By axis: from one cell before this to two after it, all shade a face alike. */
    uint64_t calm[AXIS_COUNT][BAND_ROOM];
    bool any_clear; /* it holds glass or water */
} Band;

/* For x and z from -1 to CHUNK_SIDE. */
static inline int band_column(int x, int z)
{
    return (z + 1) * BAND_SIDE + x + 1;
}

/* Copies the blocks and works out the masks. There is one for each instruction set. */
typedef void BandLoader(Band *band);
BandLoader band_load_scalar, band_load_avx2, band_load_avx512;

#endif
