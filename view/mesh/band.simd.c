#include "view/mesh/band.h"

#include <string.h>

#define PASTE(name, path) name##_##path
#define FOR_PATH(name, path) PASTE(name, path)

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
        band->masks[layer][column] = gather_bit(low, layer) | gather_bit(high, layer) << 32;
    }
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
        band->masks[layer][column] = masks[layer];
    }
}

#endif

void FOR_PATH(band_classify, SIMD_PATH)(Band *band, const BlockTraits *traits)
{
    for (int column = 0; column < BAND_COLUMNS; column++) {
        classify_column(band, traits, column);
    }
}
