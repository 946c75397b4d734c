/* Small arithmetic. Unlike fminf() and fmaxf(), a minimum or maximum here is one instruction. */
#ifndef OROGEN_COMMON_BASE_NUMBER_H
#define OROGEN_COMMON_BASE_NUMBER_H

static inline int min_int(int a, int b)
{
    return a < b ? a : b;
}

static inline int max_int(int a, int b)
{
    return a > b ? a : b;
}

static inline int clamp_int(int value, int low, int high)
{
    return min_int(max_int(value, low), high);
}

/* The remainder in 0..divisor - 1, whatever the sign of `value`. */
static inline int floor_mod(int value, int divisor)
{
    return (value % divisor + divisor) % divisor;
}

/* Rounds down, whatever the sign of `value`. The divisor is positive. */
static inline int floor_div(int value, int divisor)
{
    return (value - floor_mod(value, divisor)) / divisor;
}

static inline float min_float(float a, float b)
{
    return a < b ? a : b;
}

static inline float max_float(float a, float b)
{
    return a > b ? a : b;
}

static inline float clamp_float(float value, float low, float high)
{
    return min_float(max_float(value, low), high);
}

#endif
