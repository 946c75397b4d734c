/* The loops that are built once for each instruction set.
 *
 * A kernel works on whole vectors: every array that it is given must have room for `count` rounded
 * up to SIMD_LANES_MAX, and it may write anything into that tail. */
#ifndef OROGEN_GEN_ENGINE_SIMD_KERNELS_H
#define OROGEN_GEN_ENGINE_SIMD_KERNELS_H

#include "gen/engine/simd/aligned.h"
#include "gen/engine/simd/simd.h"

enum {
    SIMD_LANES_MAX = 16
};

#ifdef __x86_64__
#define SIMD_EACH_PATH(name) name##_scalar, name##_avx2, name##_avx512
#else
#define SIMD_EACH_PATH(name) name##_scalar
#endif

/* A *.simd.c file defines `const Type SIMD_NAME(name)`. These declare its builds, and pick one. */
#define SIMD_DECLARE(Type, name) extern const Type SIMD_EACH_PATH(name)
#ifdef __x86_64__
#define SIMD_PICK(name, path) \
    ((path) == SIMD_AVX512 ? &name##_avx512 : (path) == SIMD_AVX2 ? &name##_avx2 : &name##_scalar)
#else
#define SIMD_PICK(name, path) ((void)(path), &name##_scalar)
#endif

#endif
