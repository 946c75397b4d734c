#include "view/mesh/padded_slab.h"

#include <string.h>

#include "view/mesh/half_column.h"
#include "view/mesh/masks.h"

enum {
    COPY_LEAD =
        SLAB_SIDE +
        2, /* columns that copying runs ahead, since each is compared with the next along z */
    PREFETCH_LEAD = 32, /* columns before those that are copied */
};

/* bits[b] is a mask of bit b of each cell's block class. */
typedef struct {
    _Alignas(ColumnMasks) uint64_t bits[CLASS_BITS][SLAB_MASKS];
} ClassMasks;

static const int AXIS_STEPS[AXIS_COUNT] = {STEP_X, STEP_Y, STEP_Z};

/* Below the world is bedrock, and above it air. May overwrite the next column's first cell. */
VECTOR_INLINE void copy_column(PaddedSlab *slab, int column, int first_y, int stride, int halves)
{
    BlockId *to = slab->blocks + column * SLAB_ROWS;
    const BlockId *from = slab->columns[column];

    if (first_y < 0) {
        to[0] = BLOCK_BEDROCK;
        copy_halves(to + 1, from, halves);
    } else if (first_y + halves * HALF_ROWS <= stride) {
        copy_halves(to, from + first_y, halves);
    } else {
        memset(to, BLOCK_AIR, SLAB_ROWS * sizeof *to);
        memcpy(to, from + first_y, (size_t)(stride - first_y) * sizeof *to);
    }
}

VECTOR_INLINE void compare_half(const uint8_t *cells, uint64_t equal[AXIS_COUNT][SLAB_MASKS],
                                int column, int half)
{
    const uint8_t *own = cells + column * SLAB_ROWS + half * HALF_ROWS;
    uint32_t bits[AXIS_COUNT];

#pragma GCC unroll 3
    for (int axis = 0; axis < AXIS_COUNT; axis++) {
        bits[axis] = equal_in_half(own, own + AXIS_STEPS[axis]);
    }
#pragma GCC unroll 3
    for (int axis = 0; axis < AXIS_COUNT; axis++) {
        store_half(&equal[axis][column], half, bits[axis]);
    }
}

/* All loads come before the stores, so that none is repeated. */
VECTOR_INLINE void classify_column(PaddedSlab *slab, const CodeTable *table, ClassMasks *out,
                                   int column, int halves)
{
    uint32_t classes[2][CLASS_BITS] = {0};
    uint32_t same[2][AXIS_COUNT] = {0};

#pragma GCC unroll 2
    for (int half = 0; half < halves; half++) {
        const BlockId *own = slab->blocks + column * SLAB_ROWS + half * HALF_ROWS;

#pragma GCC unroll 3
        for (int axis = 0; axis < AXIS_COUNT; axis++) {
            same[half][axis] = same_blocks_in_half(own, own + AXIS_STEPS[axis]);
        }
        look_up_bits(own, table, CLASS_BITS, classes[half]);
    }
#pragma GCC unroll 3
    for (int bit = 0; bit < CLASS_BITS; bit++) {
        out->bits[bit][column] = join_halves(classes[0][bit], classes[1][bit]);
    }
#pragma GCC unroll 3
    for (int axis = 0; axis < AXIS_COUNT; axis++) {
        slab->same_block[axis][column] = join_halves(same[0][axis], same[1][axis]);
    }
}

/* Prefetching, copying and classifying are pipelined along the columns, to hide memory latency. */
VECTOR_INLINE void classify_blocks(PaddedSlab *slab, ClassMasks *out, int halves)
{
    const CodeTable table = code_table(&slab->traits.classes);
    const int first_y = slab->y - 1;
    const int stride = slab->stride;
    const int last_y = min_int(first_y + halves * HALF_ROWS, stride) - 1;

    for (int column = -COPY_LEAD - PREFETCH_LEAD; column < SLAB_COLUMNS; column++) {
        unsigned copied = column + COPY_LEAD;
        unsigned fetched = copied + PREFETCH_LEAD;

        if (fetched < SLAB_COLUMNS) {
            __builtin_prefetch(slab->columns[fetched] + last_y);
            __builtin_prefetch(slab->columns[fetched] + max_int(last_y - HALF_ROWS, 0));
        }
        if (copied < SLAB_COLUMNS) {
            copy_column(slab, (int)copied, first_y, stride, halves);
        }
        if (column >= 0) {
            classify_column(slab, &table, out, column, halves);
        }
    }
}

VECTOR_INLINE ColumnMasks cells_of_class(const ClassMasks *classes, int column, int block_class,
                                         uint64_t rows)
{
    ColumnMasks found = (ColumnMasks){0} | rows;

#pragma GCC unroll 3
    for (int bit = 0; bit < CLASS_BITS; bit++) {
        ColumnMasks set = masks_at(&classes->bits[bit][column], 0);

        found &= block_class >> bit & 1 ? set : ~set;
    }
    return found;
}

/* Also adds each layer's cells to `used`. */
VECTOR_INLINE void find_layers(PaddedSlab *slab, const ClassMasks *classes, int column,
                               uint64_t rows, ColumnMasks used[MASK_LAYER_COUNT])
{
    ColumnMasks layers[MASK_LAYER_COUNT];

#pragma GCC unroll 8
    for (int layer = 0; layer < MASK_LAYER_COUNT; layer++) {
        layers[layer] = cells_of_class(classes, column, layer, rows);
    }
    masks_store(&slab->occluders[column], layers[MESH_OPAQUE] | layers[MESH_LEAVES]);
    layers[MESH_OPAQUE] |= cells_of_class(classes, column, CLASS_LAMP, rows);

    ColumnMasks waterlogged = cells_of_class(classes, column, CLASS_WATERLOGGED, rows);

    layers[MESH_PLANTS] |= waterlogged;
    layers[MESH_WATER] |= waterlogged;
#pragma GCC unroll 8
    for (int layer = 0; layer < MASK_LAYER_COUNT; layer++) {
        masks_store(&slab->layers[layer][column], layers[layer]);
        used[layer] |= layers[layer];
    }
    ColumnMasks cover = layers[MESH_OPAQUE] | layers[MESH_GLASS] | layers[MESH_WATER];

    masks_store(&slab->low_water[column], layers[MESH_WATER] & ~(cover >> 1));
}

VECTOR_INLINE ColumnMasks changes(const uint64_t *masks, int step)
{
    return masks_at(masks, 0) ^ masks_at(masks, step);
}

/* Equal blocks of water may differ in level. */
VECTOR_INLINE void split_water_levels(PaddedSlab *slab, int axis)
{
    for (int column = 0; column < SLAB_COLUMNS; column += MASK_LANES) {
        uint64_t *same_block = &slab->same_block[axis][column];

        masks_store(same_block,
                    masks_at(same_block, 0) & ~changes(&slab->low_water[column], AXIS_STEPS[axis]));
    }
}

/* Fills even_shading. Two cells shade nearby faces the same way if their opacity, occlusion and
 * light are equal. `equally_lit` is NULL when everything is in daylight. */
VECTOR_INLINE void find_even_shading(PaddedSlab *slab, int axis, const uint64_t *equally_lit)
{
    const int step = AXIS_STEPS[axis];
    const int padding = step_columns(step);
    _Alignas(ColumnMasks) uint64_t same_shading[SLAB_ROOM];

    for (int column = 0; column < SLAB_COLUMNS; column += MASK_LANES) {
        ColumnMasks same = ~(changes(&slab->layers[MESH_OPAQUE][column], step) |
                             changes(&slab->occluders[column], step) |
                             changes(&slab->layers[MESH_WATER][column], step));

        masks_store(&same_shading[column],
                    equally_lit ? same & masks_at(&equally_lit[column], 0) : same);
    }
    masks_store(&same_shading[SLAB_MASKS], (ColumnMasks){0});
    for (int column = padding; column < SLAB_COLUMNS - padding; column += MASK_LANES) {
        masks_store(&slab->even_shading[axis][column], masks_at(&same_shading[column], -step) &
                                                           masks_at(&same_shading[column], 0) &
                                                           masks_at(&same_shading[column], step));
    }
}

VECTOR_INLINE void load(PaddedSlab *slab, int halves)
{
    const bool lit = slab->lit;
    ColumnMasks used[MASK_LAYER_COUNT] = {0};
    ClassMasks classes;
    uint64_t equally_lit[AXIS_COUNT][SLAB_MASKS];

    for (int column = SLAB_COLUMNS; column < SLAB_MASKS; column++) {
        for (int i = 0; i < AXIS_COUNT; i++) {
            classes.bits[i][column] = equally_lit[i][column] = 0;
        }
    }
    classify_blocks(slab, &classes, halves);
    for (int column = 0; lit && column < SLAB_COLUMNS; column++) {
        for (int half = 0; half < halves; half++) {
            compare_half(slab->light, equally_lit, column, half);
        }
    }
    for (int column = 0; column < SLAB_COLUMNS; column += MASK_LANES) {
        find_layers(slab, &classes, column, halves == 1 ? UINT32_MAX : UINT64_MAX, used);
    }
    slab->layers_used = 0;
    for (int layer = 0; layer < MASK_LAYER_COUNT; layer++) {
        slab->layers_used |= (unsigned)masks_any(used[layer]) << layer;
    }
#pragma GCC unroll 3
    for (int axis = 0; axis < AXIS_COUNT; axis++) {
        find_even_shading(slab, axis, lit ? equally_lit[axis] : NULL);
        if (slab->layers_used & TRAIT_WATER) {
            split_water_levels(slab, axis);
        }
    }
}

void SIMD_NAME(slab_load)(PaddedSlab *slab)
{
    if (slab->thin) {
        load(slab, 1);
    } else {
        load(slab, 2);
    }
}
