/* Vectors of SIMD_LANES numbers, for *.simd.c files. Every operation here is exact or correctly
 * rounded, lane by lane, so the width and the instruction set cannot change a result. */
#ifndef OROGEN_GEN_ENGINE_SIMD_VECTOR_H
#define OROGEN_GEN_ENGINE_SIMD_VECTOR_H

#include <math.h>
#include <stdint.h>
#include <string.h>

#if SIMD_LANES == 16 && defined(__AVX512F__)
#define VECTOR_AVX512
#define VECTOR_INTRINSIC(name) _mm512_##name
#include <immintrin.h>
#elif SIMD_LANES == 8 && defined(__AVX2__)
#define VECTOR_AVX2
#define VECTOR_INTRINSIC(name) _mm256_##name
#include <immintrin.h>
#endif

#define SIMD_JOIN(name, path) name##_##path
#define SIMD_EXPAND(name, path) SIMD_JOIN(name, path)
/* `name`, with this build's instruction set as a suffix. */
#define SIMD_NAME(name) SIMD_EXPAND(name, SIMD_PATH)
#define VECTOR_INLINE static inline __attribute__((always_inline))

typedef float Floats __attribute__((vector_size(SIMD_LANES * 4)));
typedef int32_t Ints __attribute__((vector_size(SIMD_LANES * 4))); /* also masks: 0 or -1 */
typedef uint32_t Bits __attribute__((vector_size(SIMD_LANES * 4)));

VECTOR_INLINE Floats vec_load(const float *from)
{
    Floats value;

    memcpy(&value, from, sizeof value);
    return value;
}

VECTOR_INLINE Ints vec_load_ints(const int32_t *from)
{
    Ints value;

    memcpy(&value, from, sizeof value);
    return value;
}

typedef uint8_t Bytes __attribute__((vector_size(SIMD_LANES)));

/* Widens one byte into each lane. */
VECTOR_INLINE Ints vec_load_bytes(const uint8_t *from)
{
    Bytes bytes;

    memcpy(&bytes, from, sizeof bytes);
#if defined(VECTOR_AVX512)
    return (Ints)_mm512_cvtepu8_epi32((__m128i)bytes);
#elif defined(VECTOR_AVX2)
    return (Ints)_mm256_cvtepu8_epi32(_mm_cvtsi64_si128((int64_t)bytes));
#else
    return __builtin_convertvector(bytes, Ints);
#endif
}

/* Narrows each lane to one byte. The values must fit. */
VECTOR_INLINE void vec_store_bytes(uint8_t *to, Ints value)
{
#if defined(VECTOR_AVX2)
    __m128i halves = _mm_packus_epi32(_mm256_castsi256_si128((__m256i)value),
                                      _mm256_extracti128_si256((__m256i)value, 1));
    __m128i bytes = _mm_packus_epi16(halves, halves);
#else
    Bytes bytes = __builtin_convertvector(value, Bytes);
#endif

    memcpy(to, &bytes, SIMD_LANES);
}

VECTOR_INLINE void vec_store(float *to, Floats value)
{
    memcpy(to, &value, sizeof value);
}

VECTOR_INLINE void vec_store_ints(int32_t *to, Ints value)
{
    memcpy(to, &value, sizeof value);
}

VECTOR_INLINE Floats vec_splat(float value)
{
    return value - (Floats){0};
}

VECTOR_INLINE Ints vec_splat_int(int32_t value)
{
    return value + (Ints){0};
}

/* 0, 1, 2 and so on. */
VECTOR_INLINE Ints vec_lane_numbers(void)
{
    static const int32_t numbers[] = {0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15};

    return vec_load_ints(numbers);
}

VECTOR_INLINE Floats vec_from_ints(Ints value)
{
    return __builtin_convertvector(value, Floats);
}

/* Truncates. The value must fit. */
VECTOR_INLINE Ints vec_to_ints(Floats value)
{
    return __builtin_convertvector(value, Ints);
}

VECTOR_INLINE Ints vec_select_ints(Ints mask, Ints yes, Ints no)
{
    return (mask & yes) | (~mask & no);
}

VECTOR_INLINE Floats vec_select(Ints mask, Floats yes, Floats no)
{
    return (Floats)vec_select_ints(mask, (Ints)yes, (Ints)no);
}

/* a < b ? a : b, so a NaN in `a` gives `b`. */
VECTOR_INLINE Floats vec_min(Floats a, Floats b)
{
#ifdef VECTOR_INTRINSIC
    return VECTOR_INTRINSIC(min_ps)(a, b);
#else
    return vec_select(a < b, a, b);
#endif
}

/* a > b ? a : b, so a NaN in `a` gives `b`. */
VECTOR_INLINE Floats vec_max(Floats a, Floats b)
{
#ifdef VECTOR_INTRINSIC
    return VECTOR_INTRINSIC(max_ps)(a, b);
#else
    return vec_select(a > b, a, b);
#endif
}

VECTOR_INLINE Ints vec_min_ints(Ints a, Ints b)
{
    return vec_select_ints(a < b, a, b);
}

VECTOR_INLINE Ints vec_max_ints(Ints a, Ints b)
{
    return vec_select_ints(a > b, a, b);
}

/* A NaN gives `low`. */
VECTOR_INLINE Floats vec_clamp(Floats value, float low, float high)
{
    return vec_min(vec_max(value, vec_splat(low)), vec_splat(high));
}

VECTOR_INLINE Floats vec_abs(Floats value)
{
    return (Floats)((Ints)value & INT32_MAX);
}

VECTOR_INLINE Floats vec_floor(Floats value)
{
#ifdef VECTOR_INTRINSIC
    return VECTOR_INTRINSIC(floor_ps)(value);
#else
    Ints has_fraction = vec_abs(value) < 0x1p23F;
    Floats whole = vec_from_ints(vec_to_ints((Floats)((Ints)value & has_fraction)));
    Floats below = whole + vec_from_ints(whole > value);

    return vec_select(has_fraction & (whole != value), below, value);
#endif
}

/* The value must not be negative. */
VECTOR_INLINE Floats vec_sqrt(Floats value)
{
#ifdef VECTOR_INTRINSIC
    return VECTOR_INTRINSIC(sqrt_ps)(value);
#else
    for (int lane = 0; lane < SIMD_LANES; lane++) {
        value[lane] = sqrtf(value[lane]);
    }
    return value;
#endif
}

VECTOR_INLINE Floats vec_mix(Floats a, Floats b, Floats amount)
{
    return a + (b - a) * amount;
}

/* Smoothstep: an S-curve from 0 to 1, flat outside that range. */
VECTOR_INLINE Floats vec_ease(Floats t)
{
    t = vec_clamp(t, 0, 1);
    return t * t * (3.0F - 2.0F * t);
}

/* For an index below 8: table[index % 4], negated from 4 on. */
VECTOR_INLINE Floats vec_lookup_mirrored(const float table[4], Bits index)
{
#if defined(VECTOR_AVX512) || defined(VECTOR_AVX2)
    Floats both = {table[0],  table[1],  table[2],  table[3],
                   -table[0], -table[1], -table[2], -table[3]};
#endif
#if defined(VECTOR_AVX512)
    return _mm512_permutexvar_ps((__m512i)index, both);
#elif defined(VECTOR_AVX2)
    return _mm256_permutevar8x32_ps(both, (__m256i)index);
#else
    Ints odd = (index & 1) != 0;
    Floats value =
        vec_select((index & 2) != 0, vec_select(odd, vec_splat(table[3]), vec_splat(table[2])),
                   vec_select(odd, vec_splat(table[1]), vec_splat(table[0])));

    return (Floats)((Bits)value ^ index >> 2 << 31);
#endif
}

/* One bit per lane, the first lane lowest. */
VECTOR_INLINE uint32_t vec_mask_bits(Ints mask)
{
#if defined(VECTOR_AVX512)
    return _mm512_movepi32_mask((__m512i)mask);
#elif defined(VECTOR_AVX2)
    return (uint32_t)_mm256_movemask_ps((__m256)mask);
#else
    uint32_t bits = 0;

    for (int lane = 0; lane < SIMD_LANES; lane++) {
        bits |= (uint32_t)mask[lane] & (1U << lane);
    }
    return bits;
#endif
}

/* Writes first + lane for each lane of the mask, and returns how many those are. Up to a whole
 * vector may be overwritten. There is no branch, which suits masks that cannot be predicted. */
VECTOR_INLINE int vec_list_lanes(Ints mask, int32_t first, int32_t *out)
{
    const uint32_t bits = vec_mask_bits(mask);
    int count = 0;

#pragma GCC unroll 16
    for (int lane = 0; lane < SIMD_LANES; lane++) {
        out[count] = first + lane;
        count += (int)(bits >> lane & 1);
    }
    return count;
}

#endif
