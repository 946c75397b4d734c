#include "view/mesh/band.h"

#include <string.h>

#include "view/mesh/masks.h"

#ifdef __AVX2__
#include <immintrin.h>

enum {
    VECTOR_CELLS = sizeof(__m256i),
    SHUFFLE_IDS = 16, /* the size of table that one shuffle looks up */
    COMMON_IDS = 64,
};

static inline __m256i look_up(__m256i ids, const BlockTraits *traits, int id_count)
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

static inline __m256i classify_cells(const BlockId *blocks, const BlockTraits *traits, uint8_t *out)
{
    __m256i ids = _mm256_loadu_si256((const __m256i *)blocks);
    __m256i found = _mm256_testz_si256(ids, _mm256_set1_epi8(-COMMON_IDS))
                        ? look_up(ids, traits, COMMON_IDS)
                        : look_up(ids, traits, BLOCK_ID_COUNT);

    _mm256_storeu_si256((__m256i *)out, found);
    return found;
}

static inline uint64_t gather_bit(__m256i cells, int bit)
{
    return (uint32_t)_mm256_movemask_epi8(_mm256_slli_epi16(cells, 7 - bit));
}

static inline void classify_column(Band *band, const BlockTraits *traits, int column)
{
    const BlockId *blocks = band->blocks + column * BAND_ROWS;
    uint8_t *out = band->traits + column * BAND_ROWS;
    __m256i low = classify_cells(blocks, traits, out);
    __m256i high = classify_cells(blocks + VECTOR_CELLS, traits, out + VECTOR_CELLS);

#pragma GCC unroll 8
    for (int layer = 0; layer < MESH_LAYER_COUNT; layer++) {
        band->layers[layer][column] = gather_bit(low, layer) | gather_bit(high, layer) << 32;
    }
}

static inline uint64_t equal_half(const uint8_t *a, const uint8_t *b)
{
    return (uint32_t)_mm256_movemask_epi8(_mm256_cmpeq_epi8(
        _mm256_loadu_si256((const __m256i *)a), _mm256_loadu_si256((const __m256i *)b)));
}

static inline uint64_t equal_rows(const uint8_t *a, const uint8_t *b)
{
    return equal_half(a, b) | equal_half(a + VECTOR_CELLS, b + VECTOR_CELLS) << 32;
}

#else

/* That bit of each of eight bytes, side by side. */
static inline uint64_t gather_bit(uint64_t cells, int bit)
{
    return (cells >> bit & 0x0101010101010101) * 0x0102040810204080 >> 56;
}

static inline void classify_column(Band *band, const BlockTraits *traits, int column)
{
    const BlockId *blocks = band->blocks + column * BAND_ROWS;
    uint64_t masks[MESH_LAYER_COUNT] = {0};

    for (int row = 0; row < BAND_ROWS; row += 8) {
        uint64_t cells = 0;

#pragma GCC unroll 8
        for (int i = 0; i < 8; i++) {
            cells |= (uint64_t)traits->of[blocks[row + i]] << 8 * i;
        }
        memcpy(band->traits + column * BAND_ROWS + row, &cells, sizeof cells);
#pragma GCC unroll 8
        for (int layer = 0; layer < MESH_LAYER_COUNT; layer++) {
            masks[layer] |= gather_bit(cells, layer) << row;
        }
    }
    for (int layer = 0; layer < MESH_LAYER_COUNT; layer++) {
        band->layers[layer][column] = masks[layer];
    }
}

static inline uint64_t equal_rows(const uint8_t *a, const uint8_t *b)
{
    const uint64_t low_bits = 0x7f7f7f7f7f7f7f7f;
    uint64_t unequal = 0;

    for (int row = 0; row < BAND_ROWS; row += 8) {
        uint64_t ours;
        uint64_t theirs;

        memcpy(&ours, a + row, sizeof ours);
        memcpy(&theirs, b + row, sizeof theirs);
        ours ^= theirs;
        unequal |= gather_bit(((ours & low_bits) + low_bits) | ours, 7) << row;
    }
    return ~unequal;
}

#endif

static const int AXIS_STEPS[AXIS_COUNT] = {STEP_X, STEP_Y, STEP_Z};

VECTOR_INLINE void compare_column(Band *band, int column)
{
    const BlockId *blocks = band->blocks + column * BAND_ROWS;
    const uint8_t *light = band->light + column * BAND_ROWS;
    uint64_t water = band->layers[MESH_WATER][column];
    uint64_t cover = band->layers[MESH_OPAQUE][column] | band->layers[MESH_GLASS][column] | water;

#pragma GCC unroll 3
    for (int axis = 0; axis < AXIS_COUNT; axis++) {
        band->alike[axis][column] = equal_rows(blocks, blocks + AXIS_STEPS[axis]);
        band->steady[axis][column] = equal_rows(light, light + AXIS_STEPS[axis]);
    }
    band->low_water[column] = water & ~(cover >> 1);
}

VECTOR_INLINE Masks changes(const uint64_t *masks, int step)
{
    return masks_at(masks, 0) ^ masks_at(masks, step);
}

/* Equal blocks may differ in level, and equally lit cells in what they hide and occlude. An
 * emissive block, which is opaque but does not occlude, stands out by its light. */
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
                                            changes(&band->layers[MESH_LEAVES][column], step) |
                                            changes(&band->layers[MESH_WATER][column], step)));
    }
}

void SIMD_NAME(band_classify)(Band *band, const BlockTraits *traits)
{
    for (int column = 0; column < BAND_COLUMNS; column++) {
        classify_column(band, traits, column);
        compare_column(band, column);
    }
    for (int column = 0; column < BAND_COLUMNS; column += MASK_LANES) {
        refine_columns(band, column);
    }
}
