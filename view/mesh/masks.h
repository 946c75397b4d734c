/* The masks of a few neighbouring columns of a band at once, for *.simd.c files. */
#ifndef OROGEN_VIEW_MESH_MASKS_H
#define OROGEN_VIEW_MESH_MASKS_H

#include "gen/engine/simd/vector.h"
#include "view/mesh/band.h"

#ifdef __AVX2__
#include <immintrin.h>
#define MASK_LANES 4
#else
#define MASK_LANES 2
#endif

typedef uint64_t Masks __attribute__((vector_size(MASK_LANES * sizeof(uint64_t))));

_Static_assert(BAND_COLUMNS % MASK_LANES == 0, "a band is whole vectors");

/* A step is a constant that goes at most one row up or down. These are its two parts. */
VECTOR_INLINE int step_rows(int step)
{
    return ((step + 1) & (BAND_ROWS - 1)) - 1;
}

VECTOR_INLINE int step_columns(int step)
{
    return (step - step_rows(step)) / BAND_ROWS;
}

/* For each cell of the columns from `masks` on, the bit of the cell a step away. */
VECTOR_INLINE Masks masks_at(const uint64_t *masks, int step)
{
    Masks loaded;

    memcpy(&loaded, masks + step_columns(step), sizeof loaded);
    return step_rows(step) < 0 ? loaded << 1 : loaded >> step_rows(step);
}

VECTOR_INLINE bool masks_any(Masks masks)
{
#ifdef __AVX2__
    return !_mm256_testz_si256((__m256i)masks, (__m256i)masks);
#else
    return masks[0] | masks[1];
#endif
}

VECTOR_INLINE void masks_store(uint64_t *to, Masks masks)
{
    memcpy(to, &masks, sizeof masks);
}

#endif
