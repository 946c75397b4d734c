/* A horizontal slab of a chunk, padded by one block on every side. It is 64 cells tall, so one
 * 64-bit word holds a bit for each cell of a column. */
#ifndef OROGEN_VIEW_MESH_PADDED_SLAB_H
#define OROGEN_VIEW_MESH_PADDED_SLAB_H

#include <stddef.h>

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
    SLAB_MASKS = (SLAB_COLUMNS + 7) & -8, /* the columns, rounded up to whole vectors */
    /* The last row of columns is compared with one more row, and that result is unused. */
    SLAB_ROOM = (SLAB_MASKS + SLAB_SIDE + 7) & -8,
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
    uint64_t same_block[AXIS_COUNT][SLAB_MASKS];
    /* Per axis: the four cells from one before this to two after it shade a face equally. */
    uint64_t even_shading[AXIS_COUNT][SLAB_ROOM];
    unsigned layers_used; /* a bit for each of `layers` that is not empty */
} PaddedSlab;

typedef struct {
    uint16_t column, row;
} SlabCell;

/* So that each direction is compiled with its own constants. */
#define ALWAYS_INLINE __attribute__((always_inline)) static inline

/* For x and z from -1 to CHUNK_SIDE. */
static inline int slab_column(int x, int z)
{
    return (z + 1) * SLAB_SIDE + x + 1;
}

/* These split a step, which goes at most one row up or down, into rows and columns. */
ALWAYS_INLINE int step_rows(int step)
{
    return ((step + 1) & (SLAB_ROWS - 1)) - 1;
}

ALWAYS_INLINE int step_columns(int step)
{
    return (step - step_rows(step)) / SLAB_ROWS;
}

ALWAYS_INLINE ptrdiff_t index_of(SlabCell cell)
{
    return (ptrdiff_t)cell.column * SLAB_ROWS + cell.row;
}

/* The mask one step away, shifted so that bit 0 is the neighbour of `cell`. */
ALWAYS_INLINE uint64_t bits_from(const uint64_t *masks, SlabCell cell, int step)
{
    return (masks + cell.column)[step_columns(step)] >> (cell.row + step_rows(step));
}

ALWAYS_INLINE bool is_set(const uint64_t *masks, SlabCell cell, int step)
{
    return bits_from(masks, cell, step) & 1;
}

/* Copies the blocks and works out the masks. There is one for each instruction set. */
typedef void SlabLoader(PaddedSlab *slab);
SlabLoader slab_load_scalar, slab_load_avx2, slab_load_avx512;

#endif
