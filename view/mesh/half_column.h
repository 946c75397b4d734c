/* SIMD operations on 32 cells (half a slab column) of blocks or bytes, for *.simd.c files. Those
 * that return a mask give one bit per cell. */
#ifndef OROGEN_VIEW_MESH_HALF_COLUMN_H
#define OROGEN_VIEW_MESH_HALF_COLUMN_H

#include "view/mesh/masks.h"

enum {
    HALF_ROWS = SLAB_ROWS / 2
};

#ifdef __AVX512BW__

enum {
    PLANE_WORD_BITS = 4, /* a word of a plane covers 16 ids */
    ID_PAGE_BITS = 10,   /* and one permutation looks up 64 words */
};

typedef const BlockCodes *CodeTable;

VECTOR_INLINE CodeTable code_table(const BlockCodes *codes)
{
    return codes;
}

/* Adds the bits of those `cells` whose ids are in one page. */
VECTOR_INLINE void look_up_page(__m512i ids, uint32_t cells, CodeTable table, int page, int count,
                                uint32_t *bits)
{
    const __m512i words = _mm512_srli_epi16(ids, PLANE_WORD_BITS);
    const __m512i bit = _mm512_sllv_epi16(_mm512_set1_epi16(1), ids & _mm512_set1_epi16(15));

#pragma GCC unroll 3
    for (int plane = 0; plane < count; plane++) {
        const __m512i *parts = (const __m512i *)table->planes[plane] + 2 * page;

        bits[plane] |=
            _mm512_mask_test_epi16_mask(cells,
                                        _mm512_permutex2var_epi16(_mm512_loadu_si512(parts), words,
                                                                  _mm512_loadu_si512(parts + 1)),
                                        bit);
    }
}

/* Sets bits[b] to a mask of bit b of each block's code, for b below `count`. */
VECTOR_INLINE void look_up_bits(const BlockId *blocks, const CodeTable *table, int count,
                                uint32_t *bits)
{
    const __m512i ids = _mm512_loadu_si512(blocks);
    const __m512i pages = _mm512_srli_epi16(ids, ID_PAGE_BITS);
    uint32_t rest = _mm512_test_epi16_mask(pages, pages);

    memset(bits, 0, count * sizeof *bits);
    look_up_page(ids, _mm512_testn_epi16_mask(pages, pages), *table, 0, count, bits);
    while (rest) {
        int page = blocks[__builtin_ctz(rest)] >> ID_PAGE_BITS;
        uint32_t cells = _mm512_cmpeq_epi16_mask(pages, _mm512_set1_epi16((short)page));

        look_up_page(ids, cells, *table, page, count, bits);
        rest &= ~cells;
    }
}

VECTOR_INLINE uint32_t equal_in_half(const uint8_t *a, const uint8_t *b)
{
    return _mm256_cmpeq_epi8_mask(_mm256_loadu_si256((const __m256i *)a),
                                  _mm256_loadu_si256((const __m256i *)b));
}

VECTOR_INLINE uint32_t same_blocks_in_half(const BlockId *a, const BlockId *b)
{
    return _mm512_cmpeq_epi16_mask(_mm512_loadu_si512(a), _mm512_loadu_si512(b));
}

#else

VECTOR_INLINE void look_up_each(const BlockId *blocks, const uint8_t *table, uint8_t *out)
{
#pragma GCC unroll 8
    for (int row = 0; row < HALF_ROWS; row++) {
        out[row] = table[blocks[row]];
    }
}

#ifdef __AVX2__

enum {
    SHUFFLE_BITS = 4,
    SHUFFLE_IDS = 1 << SHUFFLE_BITS, /* the size of table that one shuffle looks up */
    COMMON_IDS = 4 * SHUFFLE_IDS,
};

static inline __m256i load_half(const void *cells)
{
    return _mm256_loadu_si256((const __m256i *)cells);
}

/* 32 words as bytes, in order, with signed saturation. */
VECTOR_INLINE __m256i narrow(__m256i low, __m256i high)
{
    return _mm256_permute4x64_epi64(_mm256_packs_epi16(low, high), 0xd8);
}

/* Moves that bit of each byte to the top, which is all that a blend or a mask reads. */
VECTOR_INLINE __m256i bit_to_top(__m256i bytes, int bit)
{
    return _mm256_slli_epi16(bytes, 7 - bit);
}

/* The common part of the table is held in registers. */
typedef struct {
    const uint8_t *all;
    __m256i common[COMMON_IDS / SHUFFLE_IDS];
} CodeTable;

VECTOR_INLINE CodeTable code_table(const BlockCodes *codes)
{
    CodeTable table = {.all = codes->of};

    for (int i = 0; i < COMMON_IDS / SHUFFLE_IDS; i++) {
        table.common[i] =
            _mm256_broadcastsi128_si256(_mm_loadu_si128((const __m128i *)codes->of + i));
    }
    return table;
}

VECTOR_INLINE __m256i shuffle_pair(const __m256i parts[2], __m256i ids)
{
    return _mm256_blendv_epi8(_mm256_shuffle_epi8(parts[0], ids),
                              _mm256_shuffle_epi8(parts[1], ids), bit_to_top(ids, SHUFFLE_BITS));
}

VECTOR_INLINE void look_up_half(const BlockId *blocks, const CodeTable *table, uint8_t *out)
{
    const __m256i low = load_half(blocks);
    const __m256i high = load_half(blocks + HALF_ROWS / 2);
    const __m256i ids = narrow(low, high);

    if (!_mm256_testz_si256(low | high, _mm256_set1_epi16(-COMMON_IDS))) {
        look_up_each(blocks, table->all, out);
        return;
    }
    _mm256_storeu_si256((__m256i *)out, _mm256_blendv_epi8(shuffle_pair(table->common, ids),
                                                           shuffle_pair(table->common + 2, ids),
                                                           bit_to_top(ids, SHUFFLE_BITS + 1)));
}

VECTOR_INLINE uint32_t bits_of_half(const uint8_t *cells, int bit)
{
    return (uint32_t)_mm256_movemask_epi8(bit_to_top(load_half(cells), bit));
}

VECTOR_INLINE uint32_t equal_in_half(const uint8_t *a, const uint8_t *b)
{
    return (uint32_t)_mm256_movemask_epi8(_mm256_cmpeq_epi8(load_half(a), load_half(b)));
}

VECTOR_INLINE uint32_t same_blocks_in_half(const BlockId *a, const BlockId *b)
{
    const int half = HALF_ROWS / 2;

    return (uint32_t)_mm256_movemask_epi8(
        narrow(_mm256_cmpeq_epi16(load_half(a), load_half(b)),
               _mm256_cmpeq_epi16(load_half(a + half), load_half(b + half))));
}

#else

static inline uint64_t load_word(const uint8_t *cells)
{
    uint64_t word;

    memcpy(&word, cells, sizeof word);
    return word;
}

/* Packs bit `bit` of each of eight bytes into one byte. */
static inline uint32_t gather_bit(uint64_t cells, int bit)
{
    return (uint32_t)((cells >> bit & 0x0101010101010101) * 0x0102040810204080 >> 56);
}

typedef const uint8_t *CodeTable;

VECTOR_INLINE CodeTable code_table(const BlockCodes *codes)
{
    return codes->of;
}

VECTOR_INLINE void look_up_half(const BlockId *blocks, const CodeTable *table, uint8_t *out)
{
    look_up_each(blocks, *table, out);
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
        uint64_t difference = load_word(a + row) ^ load_word(b + row);

        unequal |= gather_bit(((difference & low_bits) + low_bits) | difference, 7) << row;
    }
    return ~unequal;
}

VECTOR_INLINE uint32_t same_blocks_in_half(const BlockId *a, const BlockId *b)
{
    uint8_t same[HALF_ROWS];

    for (int row = 0; row < HALF_ROWS; row++) {
        same[row] = a[row] == b[row];
    }
    return bits_of_half(same, 0);
}

#endif

VECTOR_INLINE void look_up_bits(const BlockId *blocks, const CodeTable *table, int count,
                                uint32_t *bits)
{
    uint8_t codes[HALF_ROWS];

    look_up_half(blocks, table, codes);
#pragma GCC unroll 3
    for (int bit = 0; bit < count; bit++) {
        bits[bit] = bits_of_half(codes, bit);
    }
}

#endif

VECTOR_INLINE uint64_t join_halves(uint32_t low, uint32_t high)
{
#ifdef __AVX512BW__
    return _mm512_kunpackd(high, low);
#else
    return low | (uint64_t)high << HALF_ROWS;
#endif
}

static inline void store_half(uint64_t *mask, int half, uint32_t bits)
{
    memcpy((uint8_t *)mask + half * sizeof bits, &bits, sizeof bits);
}

VECTOR_INLINE void copy_halves(BlockId *to, const BlockId *from, int halves)
{
    memcpy(to, from, (size_t)halves * HALF_ROWS * sizeof *to);
}

#endif
