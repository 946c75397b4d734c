/* Transcendental functions that give the same bits on every machine, unlike the C library's. */
#ifndef OROGEN_GEN_ENGINE_EXPR_EXACT_MATH_H
#define OROGEN_GEN_ENGINE_EXPR_EXACT_MATH_H

#define EXACT_PI 0x1.921fb54442d18p+1

/* Each is defined for every input. A result that is not a real number is 0, never NaN, and one that
 * is too large is infinite. */

/* In radians. Good to 1e-15 up to 1e12; beyond that, still between -1 and 1. */
double exact_sin(double angle);
double exact_cos(double angle);

double exact_exp(double value);
double exact_log(double value); /* of 0 or less gives 0 */

/* Whole powers up to 64 are exact where a double can hold the result. Anything to the power of 0
 * is 1, and 0 to any other power is 0. */
double exact_pow(double base, double exponent);

#endif
