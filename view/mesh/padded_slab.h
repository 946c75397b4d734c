/* A horizontal slab of a chunk, padded by one block on every side. It is 64 cells tall, so one
 * 64-bit word holds a bit for each cell of a column. */
#ifndef OROGEN_VIEW_MESH_PADDED_SLAB_H
#define OROGEN_VIEW_MESH_PADDED_SLAB_H

#include "view/mesh/traits.h"

#include "common/voxel/coords.h"

enum {
    SLAB_ROWS = 64,
    SLAB_HEIGHT = SLAB_ROWS - 2, /* without the padding */
    SLAB_SIDE = CHUNK_SIDE + 2,
    SLAB_COLUMNS = SLAB_SIDE * SLAB_SIDE,
};

/* Steps between cells, which are slab_column() * SLAB_ROWS + row. */
enum {
    STEP_X = SLAB_ROWS,
    STEP_Y = 1,
    STEP_Z = SLAB_SIDE * SLAB_ROWS,
    AXIS_COUNT = 3,
    /* The last row of columns is compared with one more row, and that result is unused. Two further
     * columns round each array of masks up to whole cache lines. */
    SLAB_ROOM = SLAB_COLUMNS + SLAB_SIDE + 2,
};

typedef struct {
    BlockTraits traits;
    const BlockId *columns[SLAB_COLUMNS]; /* of the chunks, from y = 0 */
    int stride;                           /* blocks in each of those */
    int y;                                /* of row 1 */
    bool thin;                            /* the upper half of the rows does not matter */
    bool lit;                             /* if false, `light` is ignored and all is in daylight */
    _Alignas(SLAB_ROWS) uint8_t light[SLAB_ROOM * SLAB_ROWS]; /* as a corner of Quad.light */

    /* The loader computes the rest from the fields above. Masks have one bit per row. */
    BlockId blocks[SLAB_ROOM * SLAB_ROWS];
    uint64_t layers[MASK_LAYER_COUNT][SLAB_ROOM];
    uint64_t occluders[SLAB_ROOM];
    uint64_t low_water[SLAB_ROOM]; /* open above */
    /* By axis: the next cell along it is the same block at the same level. */
    uint64_t same_block[AXIS_COUNT][SLAB_COLUMNS];
    /* Per axis: the four cells from one before this to two after it shade a face equally. */
    uint64_t even_shading[AXIS_COUNT][SLAB_ROOM];
    bool any_transparent; /* it holds glass or water */
} PaddedSlab;

/* For x and z from -1 to CHUNK_SIDE. */
static inline int slab_column(int x, int z)
{
    return (z + 1) * SLAB_SIDE + x + 1;
}

/* Copies the blocks and works out the masks. There is one for each instruction set. */
typedef void SlabLoader(PaddedSlab *slab);
SlabLoader slab_load_scalar, slab_load_avx2, slab_load_avx512;

#endif
