/* The loops that are built once for each instruction set.
 *
 * A kernel works on whole vectors: every array that it is given must have room for `count` rounded
 * up to SIMD_LANES_MAX, and it may write anything into that tail. */
#ifndef OROGEN_GEN_ENGINE_SIMD_KERNELS_H
#define OROGEN_GEN_ENGINE_SIMD_KERNELS_H

#include "common/os/simd.h"
#include "gen/engine/simd/aligned.h"

enum {
    SIMD_LANES_MAX = 16
};

/* A *.simd.c file defines `const Type SIMD_NAME(name)`. These declare its builds, and pick one. */
#ifdef __x86_64__
#define SIMD_DECLARE(Type, name) extern const Type name##_scalar, name##_avx2, name##_avx512
#define SIMD_PICK(name, path) \
    ((path) == SIMD_AVX512 ? &name##_avx512 : (path) == SIMD_AVX2 ? &name##_avx2 : &name##_scalar)
#else
#define SIMD_DECLARE(Type, name) extern const Type name##_scalar
#define SIMD_PICK(name, path) ((void)(path), &name##_scalar)
#endif

#endif
