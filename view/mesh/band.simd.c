#include "view/mesh/band.h"

#include <string.h>

#include "view/mesh/halves.h"
#include "view/mesh/masks.h"

enum {
    COPY_LEAD = BAND_SIDE + 2, /* columns: one is compared with the next along z */
    PREFETCH_LEAD = 32,        /* columns before those that are copied */
};

/* Bit b of each cell's sort. */
typedef struct {
    _Alignas(Masks) uint64_t bits[SORT_BITS][BAND_COLUMNS];
} SortMasks;

static const int AXIS_STEPS[AXIS_COUNT] = {STEP_X, STEP_Y, STEP_Z};

/* Below the world is bedrock, and above it air. It may spoil the first cell of the next column. */
VECTOR_INLINE void copy_column(Band *band, int column, int first_y, int stride, int halves)
{
    BlockId *to = band->blocks + column * BAND_ROWS;
    const BlockId *from = band->columns[column];

    if (first_y < 0) {
        to[0] = BLOCK_BEDROCK;
        copy_halves(to + 1, from, halves);
    } else if (first_y + halves * HALF_ROWS <= stride) {
        copy_halves(to, from + first_y, halves);
    } else {
        memset(to, BLOCK_AIR, BAND_ROWS);
        memcpy(to, from + first_y, (size_t)(stride - first_y));
    }
}

VECTOR_INLINE void compare_half(const uint8_t *cells, uint64_t equal[AXIS_COUNT][BAND_COLUMNS],
                                int column, int half)
{
    const uint8_t *own = cells + column * BAND_ROWS + half * HALF_ROWS;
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

VECTOR_INLINE void survey_half(Band *band, const SortTable *table, SortMasks *out, int column,
                               int half)
{
    uint8_t sorts[HALF_ROWS];

    look_up_half(band->blocks + column * BAND_ROWS + half * HALF_ROWS, table, sorts);
#pragma GCC unroll 3
    for (int bit = 0; bit < SORT_BITS; bit++) {
        store_half(&out->bits[bit][column], half, bits_of_half(sorts, bit));
    }
    compare_half(band->blocks, band->alike, column, half);
}

/* Fetching, copying and surveying follow each other along the columns, so that the waits for memory
 * overlap the work. */
VECTOR_INLINE void survey_blocks(Band *band, SortMasks *out, int halves)
{
    const SortTable table = sort_table(band->traits.sort);
    const int first_y = band->y - 1;
    const int stride = band->stride;
    const int last_y = min_int(first_y + halves * HALF_ROWS, stride) - 1;

    for (int column = -COPY_LEAD - PREFETCH_LEAD; column < BAND_COLUMNS; column++) {
        unsigned copied = column + COPY_LEAD;
        unsigned fetched = copied + PREFETCH_LEAD;

        if (fetched < BAND_COLUMNS) {
            __builtin_prefetch(band->columns[fetched] + last_y);
        }
        if (copied < BAND_COLUMNS) {
            copy_column(band, (int)copied, first_y, stride, halves);
        }
        for (int half = 0; column >= 0 && half < halves; half++) {
            survey_half(band, &table, out, column, half);
        }
    }
}

VECTOR_INLINE Masks of_sort(const SortMasks *sorts, int column, int sort, uint64_t rows)
{
    Masks found = (Masks){0} | rows;

#pragma GCC unroll 3
    for (int bit = 0; bit < SORT_BITS; bit++) {
        Masks set = masks_at(&sorts->bits[bit][column], 0);

        found &= sort >> bit & 1 ? set : ~set;
    }
    return found;
}

/* Returns the cells of glass and water. */
VECTOR_INLINE Masks find_layers(Band *band, const SortMasks *sorts, int column, uint64_t rows)
{
    Masks layers[MESH_LAYER_COUNT];

#pragma GCC unroll 8
    for (int layer = 0; layer < MESH_LAYER_COUNT; layer++) {
        layers[layer] = of_sort(sorts, column, layer, rows);
    }
    masks_store(&band->occluders[column], layers[MESH_OPAQUE] | layers[MESH_LEAVES]);
    layers[MESH_OPAQUE] |= of_sort(sorts, column, SORT_LAMP, rows);
#pragma GCC unroll 8
    for (int layer = 0; layer < MESH_LAYER_COUNT; layer++) {
        masks_store(&band->layers[layer][column], layers[layer]);
    }
    Masks cover = layers[MESH_OPAQUE] | layers[MESH_GLASS] | layers[MESH_WATER];

    masks_store(&band->low_water[column], layers[MESH_WATER] & ~(cover >> 1));
    return layers[MESH_GLASS] | layers[MESH_WATER];
}

VECTOR_INLINE Masks changes(const uint64_t *masks, int step)
{
    return masks_at(masks, 0) ^ masks_at(masks, step);
}

/* Equal blocks of water may differ in level. */
VECTOR_INLINE void tell_levels_apart(Band *band, int axis)
{
    for (int column = 0; column < BAND_COLUMNS; column += MASK_LANES) {
        uint64_t *alike = &band->alike[axis][column];

        masks_store(alike,
                    masks_at(alike, 0) & ~changes(&band->low_water[column], AXIS_STEPS[axis]));
    }
}

/* Cells shade the faces near them alike if they hide and occlude alike, and are equally lit.
 * `equally_lit` is NULL in daylight. */
VECTOR_INLINE void find_calm(Band *band, int axis, const uint64_t *equally_lit)
{
    const int step = AXIS_STEPS[axis];
    const int rim = step_columns(step);
    _Alignas(Masks) uint64_t steady[BAND_ROOM];

    for (int column = 0; column < BAND_COLUMNS; column += MASK_LANES) {
        Masks same = ~(changes(&band->layers[MESH_OPAQUE][column], step) |
                       changes(&band->occluders[column], step) |
                       changes(&band->layers[MESH_WATER][column], step));

        masks_store(&steady[column], equally_lit ? same & masks_at(&equally_lit[column], 0) : same);
    }
    masks_store(&steady[BAND_COLUMNS], (Masks){0});
    for (int column = rim; column < BAND_COLUMNS - rim; column += MASK_LANES) {
        masks_store(&band->calm[axis][column], masks_at(&steady[column], -step) &
                                                   masks_at(&steady[column], 0) &
                                                   masks_at(&steady[column], step));
    }
}

VECTOR_INLINE void load(Band *band, int halves)
{
    const bool lit = band->lit;
    Masks clear = {0};
    SortMasks sorts;
    uint64_t equally_lit[AXIS_COUNT][BAND_COLUMNS];

    survey_blocks(band, &sorts, halves);
    for (int column = 0; lit && column < BAND_COLUMNS; column++) {
        for (int half = 0; half < halves; half++) {
            compare_half(band->light, equally_lit, column, half);
        }
    }
    for (int column = 0; column < BAND_COLUMNS; column += MASK_LANES) {
        clear |= find_layers(band, &sorts, column, halves == 1 ? UINT32_MAX : UINT64_MAX);
    }
    band->any_clear = masks_any(clear);
#pragma GCC unroll 3
    for (int axis = 0; axis < AXIS_COUNT; axis++) {
        find_calm(band, axis, lit ? equally_lit[axis] : NULL);
        if (band->any_clear) {
            tell_levels_apart(band, axis);
        }
    }
}

void SIMD_NAME(band_load)(Band *band)
{
    if (band->thin) {
        load(band, 1);
    } else {
        load(band, 2);
    }
}
