/* Randomness from seed, salt and position. Worlds depend on these exact bits. */
#ifndef OROGEN_COMMON_BASE_RANDOM_H
#define OROGEN_COMMON_BASE_RANDOM_H

#include <stdint.h>

#define RANDOM_GOLDEN_STEP 0x9e3779b97f4a7c15U /* 2^64 divided by the golden ratio */

/* The SplitMix64 finaliser: every input bit affects every output bit. */
static inline uint64_t random_mix(uint64_t value)
{
    value = (value ^ (value >> 30)) * 0xbf58476d1ce4e5b9U;
    value = (value ^ (value >> 27)) * 0x94d049bb133111ebU;
    return value ^ (value >> 31);
}

/* An independent seed for the numbered part of something. */
static inline uint64_t random_fork(uint64_t seed, uint64_t part)
{
    return random_mix(random_mix(seed + RANDOM_GOLDEN_STEP) ^ part);
}

/* An independent seed for the named part of something. */
static inline uint64_t random_named(uint64_t seed, const char *name)
{
    for (; *name; name++) {
        seed = random_fork(seed, (unsigned char)*name);
    }
    return seed;
}

/* 64 random bits for a position. `seed` must already be well mixed. */
static inline uint64_t random_at(uint64_t seed, int32_t x, int32_t z)
{
    return random_mix(seed + (((uint64_t)(uint32_t)z << 32) | (uint32_t)x) * RANDOM_GOLDEN_STEP);
}

/* The top 24 bits as a number from 0 up to, not including, 1. */
static inline float random_unit(uint64_t bits)
{
    return (float)(int32_t)(bits >> 40) * 0x1p-24F;
}

/* A SplitMix64 stream. C does not fix the order in which arguments are evaluated, so draw only one
 * number per statement. */
typedef struct {
    uint64_t state;
} Random;

static inline uint64_t random_next(Random *random)
{
    random->state += RANDOM_GOLDEN_STEP;
    return random_mix(random->state);
}

static inline float random_float(Random *random)
{
    return random_unit(random_next(random));
}

/* From `low` to `high`, both included. */
static inline int random_between(Random *random, int low, int high)
{
    return low + (int)(((random_next(random) >> 32) * (uint64_t)(high - low + 1)) >> 32);
}

#endif
