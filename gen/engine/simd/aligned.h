/* Memory for vectors. One that straddles two cache lines costs twice as much to load or store. */
#ifndef OROGEN_GEN_ENGINE_SIMD_ALIGNED_H
#define OROGEN_GEN_ENGINE_SIMD_ALIGNED_H

#include <stdlib.h>
#include <string.h>

#define SIMD_ALIGNMENT 64
#define SIMD_ALIGNED _Alignas(SIMD_ALIGNMENT)

/* As malloc(), calloc() and free(). A large block is paged in only as it is used. */
void *aligned_memory(size_t size);
void *aligned_zeros(size_t size);
void aligned_free(void *memory);

#endif
