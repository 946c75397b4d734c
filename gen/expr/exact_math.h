/* Transcendental functions that give the same bits on every machine, unlike the C library's. */
#ifndef OROGEN_EXACT_MATH_H
#define OROGEN_EXACT_MATH_H

#define EXACT_PI 0x1.921fb54442d18p+1

/* Each is defined for every input, and gives 0 where an input or the result is not a finite real
 * number. */

/* In radians. Good to 1e-15 up to 1e12; beyond that, still between -1 and 1. */
double exact_sin(double angle);
double exact_cos(double angle);

double exact_exp(double value);
double exact_log(double value);

/* Whole powers are exact where the result can be held exactly. 0 to the power of 0 is 1. */
double exact_pow(double base, double exponent);

#endif
