/* Memory for vectors. One that straddles two cache lines costs twice as much to load or store. */
#ifndef OROGEN_GEN_ENGINE_SIMD_ALIGNED_H
#define OROGEN_GEN_ENGINE_SIMD_ALIGNED_H

#include <stdlib.h>
#include <string.h>

#define SIMD_ALIGNMENT 64
#define SIMD_ALIGNED _Alignas(SIMD_ALIGNMENT)

/* As malloc(). */
static inline void *aligned_memory(size_t size)
{
    return aligned_alloc(SIMD_ALIGNMENT, (size / SIMD_ALIGNMENT + 1) * SIMD_ALIGNMENT);
}

/* As calloc(). */
static inline void *aligned_zeros(size_t size)
{
    void *memory = aligned_memory(size);

    return memory ? memset(memory, 0, size) : NULL;
}

#endif
