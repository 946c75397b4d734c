#include "view/mesh/band.h"

#include <string.h>

#include "view/mesh/masks.h"

enum {
    HALF_ROWS = BAND_ROWS / 2
};

#ifdef __AVX2__

enum {
    SHUFFLE_IDS = 16, /* the size of table that one shuffle looks up */
    COMMON_IDS = 64,
};

static inline __m256i load_half(const uint8_t *cells)
{
    return _mm256_loadu_si256((const __m256i *)cells);
}

VECTOR_INLINE __m256i look_up(__m256i ids, const BlockTraits *traits, int id_count)
{
    __m256i found = _mm256_setzero_si256();

#pragma GCC unroll 4
    for (int first = 0; first < id_count; first += SHUFFLE_IDS) {
        __m128i table = _mm_loadu_si128((const __m128i *)(traits->of + first));
        /* Ids outside this table get their top bit set, for which a shuffle yields zero. */
        __m256i index = _mm256_adds_epu8(_mm256_sub_epi8(ids, _mm256_set1_epi8((char)first)),
                                         _mm256_set1_epi8(0x80 - SHUFFLE_IDS));

        found |= _mm256_shuffle_epi8(_mm256_broadcastsi128_si256(table), index);
    }
    return found;
}

/* Stores the traits of half a column. */
VECTOR_INLINE void classify_half(const BlockId *blocks, const BlockTraits *traits, uint8_t *out)
{
    __m256i ids = load_half(blocks);
    __m256i found = _mm256_testz_si256(ids, _mm256_set1_epi8(-COMMON_IDS))
                        ? look_up(ids, traits, COMMON_IDS)
                        : look_up(ids, traits, BLOCK_ID_COUNT);

    _mm256_storeu_si256((__m256i *)out, found);
}

VECTOR_INLINE uint32_t bits_of_half(const uint8_t *cells, int bit)
{
    return (uint32_t)_mm256_movemask_epi8(_mm256_slli_epi16(load_half(cells), 7 - bit));
}

VECTOR_INLINE uint32_t equal_in_half(const uint8_t *a, const uint8_t *b)
{
    return (uint32_t)_mm256_movemask_epi8(_mm256_cmpeq_epi8(load_half(a), load_half(b)));
}

#else

static inline uint64_t load_word(const uint8_t *cells)
{
    uint64_t word;

    memcpy(&word, cells, sizeof word);
    return word;
}

/* That bit of each of eight bytes, side by side. */
static inline uint32_t gather_bit(uint64_t cells, int bit)
{
    return (uint32_t)((cells >> bit & 0x0101010101010101) * 0x0102040810204080 >> 56);
}

VECTOR_INLINE void classify_half(const BlockId *blocks, const BlockTraits *traits, uint8_t *out)
{
#pragma GCC unroll 8
    for (int row = 0; row < HALF_ROWS; row++) {
        out[row] = traits->of[blocks[row]];
    }
}

VECTOR_INLINE uint32_t bits_of_half(const uint8_t *cells, int bit)
{
    uint32_t bits = 0;

#pragma GCC unroll 4
    for (int row = 0; row < HALF_ROWS; row += 8) {
        bits |= gather_bit(load_word(cells + row), bit) << row;
    }
    return bits;
}

VECTOR_INLINE uint32_t equal_in_half(const uint8_t *a, const uint8_t *b)
{
    const uint64_t low_bits = 0x7f7f7f7f7f7f7f7f;
    uint32_t unequal = 0;

#pragma GCC unroll 4
    for (int row = 0; row < HALF_ROWS; row += 8) {
        uint64_t unlike = load_word(a + row) ^ load_word(b + row);

        unequal |= gather_bit(((unlike & low_bits) + low_bits) | unlike, 7) << row;
    }
    return ~unequal;
}

#endif

static const int AXIS_STEPS[AXIS_COUNT] = {STEP_X, STEP_Y, STEP_Z};

static inline void store_half(uint64_t *mask, int half, uint32_t bits)
{
    memcpy((uint8_t *)mask + half * sizeof bits, &bits, sizeof bits);
}

VECTOR_INLINE void survey_half(Band *band, const BlockTraits *traits, int column, int half)
{
    int cell = column * BAND_ROWS + half * HALF_ROWS;
    const BlockId *blocks = band->blocks + cell;
    uint8_t found[HALF_ROWS];

    classify_half(blocks, traits, found);
    memcpy(band->traits + cell, found, sizeof found);
#pragma GCC unroll 8
    for (int layer = 0; layer < MESH_LAYER_COUNT; layer++) {
        store_half(&band->layers[layer][column], half, bits_of_half(found, layer));
    }
    store_half(&band->occluders[column], half, bits_of_half(found, TRAIT_OCCLUDES_SHIFT));
#pragma GCC unroll 3
    for (int axis = 0; axis < AXIS_COUNT; axis++) {
        store_half(&band->alike[axis][column], half,
                   equal_in_half(blocks, blocks + AXIS_STEPS[axis]));
    }
}

VECTOR_INLINE void compare_light(Band *band, int column, int half)
{
    const uint8_t *light = band->light + column * BAND_ROWS + half * HALF_ROWS;

#pragma GCC unroll 3
    for (int axis = 0; axis < AXIS_COUNT; axis++) {
        store_half(&band->steady[axis][column], half,
                   equal_in_half(light, light + AXIS_STEPS[axis]));
    }
}

/* Clears what a thin band's masks hold of an earlier band, and finds the low water. */
VECTOR_INLINE void finish_layers(Band *band, int column, uint64_t rows)
{
#pragma GCC unroll 8
    for (int layer = 0; layer < MESH_LAYER_COUNT; layer++) {
        masks_store(&band->layers[layer][column], masks_at(&band->layers[layer][column], 0) & rows);
    }
    Masks water = masks_at(&band->layers[MESH_WATER][column], 0);
    Masks cover = masks_at(&band->layers[MESH_OPAQUE][column], 0) |
                  masks_at(&band->layers[MESH_GLASS][column], 0) | water;

    masks_store(&band->low_water[column], water & ~(cover >> 1));
}

VECTOR_INLINE Masks changes(const uint64_t *masks, int step)
{
    return masks_at(masks, 0) ^ masks_at(masks, step);
}

/* Equal blocks may differ in level, and equally lit cells in what they hide and occlude. */
VECTOR_INLINE void refine_columns(Band *band, int column)
{
#pragma GCC unroll 3
    for (int axis = 0; axis < AXIS_COUNT; axis++) {
        int step = AXIS_STEPS[axis];
        uint64_t *alike = &band->alike[axis][column];
        uint64_t *steady = &band->steady[axis][column];

        masks_store(alike, masks_at(alike, 0) & ~changes(&band->low_water[column], step));
        masks_store(steady,
                    masks_at(steady, 0) & ~(changes(&band->layers[MESH_OPAQUE][column], step) |
                                            changes(&band->occluders[column], step) |
                                            changes(&band->layers[MESH_WATER][column], step)));
    }
}

void SIMD_NAME(band_classify)(Band *band, const BlockTraits *traits)
{
    const BlockTraits own_traits = *traits; /* which no store can alias, so it stays in registers */
    const bool thin = band->thin;

    for (int column = 0; column < BAND_COLUMNS; column++) {
        survey_half(band, &own_traits, column, 0);
        if (!thin) {
            survey_half(band, &own_traits, column, 1);
        }
    }
    if (!band->lit) {
        memset(band->steady, 0xff, sizeof band->steady);
    }
    for (int column = 0; band->lit && column < BAND_COLUMNS; column++) {
        compare_light(band, column, 0);
        if (!thin) {
            compare_light(band, column, 1);
        }
    }
    for (int column = 0; column < BAND_COLUMNS; column += MASK_LANES) {
        finish_layers(band, column, thin ? UINT32_MAX : UINT64_MAX);
    }
    for (int column = 0; column < BAND_COLUMNS; column += MASK_LANES) {
        refine_columns(band, column);
    }
}
