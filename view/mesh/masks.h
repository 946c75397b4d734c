/* A SIMD vector of the bit masks of adjacent slab columns, for *.simd.c files. */
#ifndef OROGEN_VIEW_MESH_MASKS_H
#define OROGEN_VIEW_MESH_MASKS_H

#include "gen/engine/simd/vector.h"
#include "view/mesh/padded_slab.h"

#ifdef __AVX2__
#include <immintrin.h>
#endif

#ifdef __AVX512F__
#define MASK_LANES 8
#elif defined(__AVX2__)
#define MASK_LANES 4
#else
#define MASK_LANES 2
#endif

typedef uint64_t ColumnMasks __attribute__((vector_size(MASK_LANES * sizeof(uint64_t))));

_Static_assert(SLAB_MASKS % MASK_LANES == 0, "a slab is a whole number of vectors");

/* For each cell of the columns from `masks` on, the bit of the cell a step away. */
VECTOR_INLINE ColumnMasks masks_at(const uint64_t *masks, int step)
{
    ColumnMasks loaded;

    memcpy(&loaded, masks + step_columns(step), sizeof loaded);
    return step_rows(step) < 0 ? loaded << 1 : loaded >> step_rows(step);
}

VECTOR_INLINE bool masks_any(ColumnMasks masks)
{
#ifdef __AVX512F__
    return _mm512_test_epi64_mask((__m512i)masks, (__m512i)masks);
#elif defined(__AVX2__)
    return !_mm256_testz_si256((__m256i)masks, (__m256i)masks);
#else
    return masks[0] | masks[1];
#endif
}

VECTOR_INLINE void masks_store(uint64_t *to, ColumnMasks masks)
{
    memcpy(to, &masks, sizeof masks);
}

#endif
