/* aligned_alloc() has no form that zeroes, and Windows lacks it. So these align a larger block by
 * hand, and keep its start just before the part that they return. */
#include "gen/engine/simd/aligned.h"

#include <stdint.h>
#include <stdlib.h>

/* The start, the gap up to the aligned part, and the rest of a last vector. */
enum {
    EXTRA_BYTES = sizeof(void *) + (size_t)2 * SIMD_ALIGNMENT
};

static void *align(char *block)
{
    if (!block) {
        return NULL;
    }

    char *first = block + sizeof block;
    char **aligned = (char **)(first + (-(uintptr_t)first & (SIMD_ALIGNMENT - 1)));

    aligned[-1] = block;
    return aligned;
}

void *aligned_memory(size_t size)
{
    return align(malloc(size + EXTRA_BYTES));
}

void *aligned_zeros(size_t size)
{
    return align(calloc(1, size + EXTRA_BYTES));
}

void aligned_free(void *memory)
{
    if (memory) {
        free(((char **)memory)[-1]);
    }
}
