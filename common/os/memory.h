/* Aligned memory. Windows has no aligned_alloc(), and its free() cannot release such a block. */
#ifndef OROGEN_COMMON_OS_MEMORY_H
#define OROGEN_COMMON_OS_MEMORY_H

#include <stddef.h>

/* `alignment` is a power of two, and at least the size of a pointer. Returns NULL on failure. */
void *memory_alloc_aligned(size_t alignment, size_t size);
void memory_free_aligned(void *block); /* accepts NULL */

#endif
