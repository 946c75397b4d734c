/* Only operations whose result IEEE 754 fixes appear here: + - * /, floor, fmod and frexp. Each
 * function reduces its argument to a small range, then sums a Taylor series. */
#include "gen/engine/expr/exact_math.h"

#include <math.h>
#include <stdbool.h>
#include <stdint.h>
#include <string.h>

#define COUNT_OF_TERMS(terms) ((int)(sizeof(terms) / sizeof((terms)[0])))

/* ln 2 in two parts (Cody-Waite reduction); the first is short, so its multiples are exact. */
static const double LN2_HIGH = 0x1.62e42ffp-1;
static const double LN2_LOW = -0x1.718432a1b0e26p-35;
static const double SQRT_HALF = 0x1.6a09e667f3bcdp-1;

/* Pi / 2 in parts of 13 bits, for the same reason: exact for up to 2^40 quarter turns. */
static const double QUARTER_TURN_PARTS[] = {
    0x1.922p+0, -0x1.2afp-18, 0x1.0b4p-34, 0x1.847p-48, -0x1.9dap-62, 0x1.98a2e03707345p-77,
};
static const double ACCURATE_ANGLE_MAX = 0x1p40;
static const double EXP_ARGUMENT_MAX = 750; /* every double lies between e^-750 and e^750 */

enum {
    SQUARING_EXPONENT_MAX = 64,
    EXPONENT_BIAS = 1023,
    FRACTION_BITS = 52,
};

/* 1 / n! */
static const double INVERSE_FACTORIALS[] = {
    1.0,
    1.0,
    1.0 / 2,
    1.0 / 6,
    1.0 / 24,
    1.0 / 120,
    1.0 / 720,
    1.0 / 5040,
    1.0 / 40320,
    1.0 / 362880,
    1.0 / 3628800,
    1.0 / 39916800,
    1.0 / 479001600,
    1.0 / 6227020800,
    1.0 / 87178291200,
    1.0 / 1307674368000,
    1.0 / 20922789888000,
};

/* The sum of value^i / n! for n = first, first + step, ... and i = 0, 1, ... */
static double factorial_series(double value, int first, int step)
{
    int last = first + (COUNT_OF_TERMS(INVERSE_FACTORIALS) - 1 - first) / step * step;
    double sum = 0;

    for (int n = last; n >= first; n -= step) {
        sum = sum * value + INVERSE_FACTORIALS[n];
    }
    return sum;
}

/* The sine of `angle` plus `shift` quarter turns. */
static double shifted_sine(double angle, unsigned shift)
{
    if (!isfinite(angle)) {
        return 0;
    }
    if (fabs(angle) > ACCURATE_ANGLE_MAX) {
        angle = fmod(angle, 2 * EXACT_PI);
    }
    double quarters = floor(angle * (2 / EXACT_PI) + 0.5);
    for (int i = 0; i < COUNT_OF_TERMS(QUARTER_TURN_PARTS); i++) {
        angle -= quarters * QUARTER_TURN_PARTS[i];
    }

    uint64_t quadrant = (uint64_t)(int64_t)quarters + shift;
    double square = -angle * angle;
    double value = (quadrant & 1) ? factorial_series(square, 0, 2)
                                  : angle + angle * square * factorial_series(square, 3, 2);
    return (quadrant & 2) ? -value : value;
}

double exact_sin(double angle)
{
    return shifted_sine(angle, 0);
}

double exact_cos(double angle)
{
    return shifted_sine(angle, 1);
}

static double power_of_two(int exponent)
{
    uint64_t bits = (uint64_t)(exponent + EXPONENT_BIAS) << FRACTION_BITS;
    double power;

    memcpy(&power, &bits, sizeof power);
    return power;
}

double exact_exp(double value)
{
    if (value > EXP_ARGUMENT_MAX) {
        return INFINITY;
    }
    if (isnan(value) || value < -EXP_ARGUMENT_MAX) {
        return 0;
    }
    int exponent = (int)floor(value / LN2_HIGH + 0.5);
    double reduced = value - exponent * LN2_HIGH - exponent * LN2_LOW;

    /* In two steps, since 2^doublings may be out of range when the result is not. */
    double half_scaled = factorial_series(reduced, 0, 1) * power_of_two(exponent / 2);
    return half_scaled * power_of_two(exponent - exponent / 2);
}

double exact_log(double value)
{
    static const double ODD_INVERSES[] = {1.0 / 3,  1.0 / 5,  1.0 / 7,  1.0 / 9,  1.0 / 11,
                                          1.0 / 13, 1.0 / 15, 1.0 / 17, 1.0 / 19, 1.0 / 21};

    if (isnan(value) || value <= 0) {
        return 0;
    }
    if (isinf(value)) {
        return value;
    }
    int exponent;
    double reduced = frexp(value, &exponent);
    if (reduced < SQRT_HALF) {
        reduced *= 2;
        exponent--;
    }

    /* ln rest = 2 atanh ratio */
    double ratio = (reduced - 1) / (reduced + 1);
    double square = ratio * ratio;
    double tail = 0;
    for (int i = COUNT_OF_TERMS(ODD_INVERSES) - 1; i >= 0; i--) {
        tail = (tail + ODD_INVERSES[i]) * square;
    }
    return exponent * LN2_HIGH + (2 * (ratio + ratio * tail) + exponent * LN2_LOW);
}

static double power_by_squaring(double base, int exponent)
{
    double power = 1;

    for (; exponent > 0; exponent /= 2) {
        if (exponent % 2) {
            power *= base;
        }
        base *= base;
    }
    return power;
}

double exact_pow(double base, double exponent)
{
    if (exponent == 0 || base == 1) {
        return 1;
    }
    bool whole = exponent == floor(exponent);
    if (isnan(base) || isnan(exponent) || base == 0 || (base < 0 && !whole)) {
        return 0;
    }
    if (whole && fabs(exponent) <= SQUARING_EXPONENT_MAX) {
        double power = power_by_squaring(base, (int)fabs(exponent));
        return exponent < 0 ? 1 / power : power;
    }
    double size = exact_exp(exponent * exact_log(fabs(base)));
    return base < 0 && exponent / 2 != floor(exponent / 2) ? -size : size;
}
