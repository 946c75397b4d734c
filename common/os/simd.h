/* The choice of instruction set. Every path gives the same bits. */
#ifndef OROGEN_COMMON_OS_SIMD_H
#define OROGEN_COMMON_OS_SIMD_H

#include "common/base/error.h"

typedef enum {
    SIMD_SCALAR, /* portable C, which also serves ARM */
    SIMD_AVX2,
    SIMD_AVX512,
    SIMD_PATH_COUNT,
} SimdPath;

const char *simd_name(SimdPath path);
bool simd_supported(SimdPath path);

/* The path that OROGEN_SIMD names, or else the widest that this processor has. */
bool simd_choose(SimdPath *path, Error *error);

#endif
