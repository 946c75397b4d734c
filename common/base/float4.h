/* Portable four-float vectors: four pixels of a plane, or the four channels of one pixel. */
#ifndef OROGEN_COMMON_BASE_FLOAT4_H
#define OROGEN_COMMON_BASE_FLOAT4_H

#include <math.h>
#include <stdint.h>

/* Needs only a float's alignment. */
typedef float Float4 __attribute__((vector_size(16), aligned(4), may_alias));
typedef int32_t Int4 __attribute__((vector_size(16)));

enum {
    FLOAT4_LANES = 4
};

/* `v` in the lanes where a comparison held, and 0 in the others. */
static inline Float4 float4_where(Int4 held, Float4 v)
{
    return (Float4)((Int4)v & held);
}

static inline Float4 float4_positive(Float4 v)
{
    return float4_where(v > 0, v);
}

/* `v`, kept within plus and minus `limit`. */
static inline Float4 float4_limit(Float4 v, float limit)
{
    return v - float4_positive(v - limit) + float4_positive(-v - limit);
}

static inline Float4 float4_sqrt(Float4 v)
{
    return (Float4){sqrtf(v[0]), sqrtf(v[1]), sqrtf(v[2]), sqrtf(v[3])};
}

/* A sigmoid: close to `v` near zero, and approaching -1 and 1. */
static inline Float4 float4_ease(Float4 v)
{
    return v / float4_sqrt(1 + v * v);
}

#endif
