/* Interval arithmetic: the values that a node can have, when its arguments are known only to lie in
 * ranges. Rounding is ignored, so a bound may be off in its last digit. */
#ifndef OROGEN_GEN_ENGINE_EXPR_INTERVAL_H
#define OROGEN_GEN_ENGINE_EXPR_INTERVAL_H

#include "gen/engine/expr/code.h"

/* Includes both ends, which may be infinite. */
typedef struct {
    float low, high;
} Interval;

static inline Interval interval_of(float value)
{
    return (Interval){value, value};
}

static inline bool interval_may_be_true(Interval a)
{
    return a.low != 0 || a.high != 0;
}

static inline bool interval_may_be_false(Interval a)
{
    return a.low <= 0 && a.high >= 0;
}

/* For an operation from OP_ADD on. Arguments that it does not have must be 0. */
Interval interval_apply(Op op, Interval a, Interval b, Interval c);

Interval interval_spline(const SplineSpec *spec, const Spline *spline, Interval input);

#endif
