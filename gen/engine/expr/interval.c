#include "gen/engine/expr/interval.h"

#include <math.h>

static const Interval ANY_VALUE = {-INFINITY, INFINITY};

static bool is_single(Interval a)
{
    return a.low == a.high;
}

static Interval hull(Interval a, Interval b)
{
    return (Interval){min_float(a.low, b.low), max_float(a.high, b.high)};
}

static Interval truth(bool may_be_false, bool may_be_true)
{
    return (Interval){may_be_false ? 0 : 1, may_be_true ? 1 : 0};
}

/* For an operation that only rises or only falls along each argument, while the others are fixed:
 * its extremes are at the corners. */
static Interval over_corners(Op op, Interval a, Interval b, Interval c)
{
    const int varying = (is_single(a) ? 0 : 1) | (is_single(b) ? 0 : 2) | (is_single(c) ? 0 : 4);
    Interval result = {INFINITY, -INFINITY};

    for (int corner = varying;; corner = (corner - 1) & varying) {
        const float value =
            (float)op_apply(op, corner & 1 ? a.high : a.low, corner & 2 ? b.high : b.low,
                            corner & 4 ? c.high : c.low);

        if (isnan(value)) {
            return ANY_VALUE;
        }
        result = hull(result, interval_of(value));
        if (corner == 0) {
            return result;
        }
    }
}

static Interval select_between(Interval condition, Interval if_true, Interval if_false)
{
    if (!interval_may_be_true(condition)) {
        return if_false;
    }
    return interval_may_be_false(condition) ? hull(if_true, if_false) : if_true;
}

static bool overlap(Interval a, Interval b)
{
    return a.low <= b.high && b.low <= a.high;
}

/* For the operations that can both rise and fall, given at least one range. */
static Interval apply_uneven(Op op, Interval a, Interval b, Interval c)
{
    switch (op) {
    case OP_EQUAL:
    case OP_NOT_EQUAL:
        return overlap(a, b) ? truth(true, true) : interval_of(op == OP_NOT_EQUAL);
    case OP_ABS:
        return (Interval){max_float(max_float(a.low, -a.high), 0), max_float(-a.low, a.high)};
    case OP_DIVIDE:
        return interval_may_be_false(b) ? ANY_VALUE : over_corners(op, a, b, c);
    case OP_SMOOTHSTEP:
        return overlap(a, b) ? (Interval){0, 1} : over_corners(op, a, b, c);
    case OP_MODULO:
        return hull(b, interval_of(0));
    case OP_POWER:
        return a.low > 0 || (a.low == 0 && b.low > 0) ? over_corners(op, a, b, c) : ANY_VALUE;
    case OP_LOG:
        return a.low > 0 ? over_corners(op, a, b, c) : ANY_VALUE;
    case OP_SIN:
    case OP_COS:
        return (Interval){-1, 1};
    default:
        return over_corners(op, a, b, c);
    }
}

Interval interval_apply(Op op, Interval a, Interval b, Interval c)
{
    switch (op) {
    case OP_LESS:
        return truth(a.high >= b.low, a.low < b.high);
    case OP_LESS_EQUAL:
        return truth(a.high > b.low, a.low <= b.high);
    case OP_AND:
        return truth(interval_may_be_false(a) || interval_may_be_false(b),
                     interval_may_be_true(a) && interval_may_be_true(b));
    case OP_OR:
        return truth(interval_may_be_false(a) && interval_may_be_false(b),
                     interval_may_be_true(a) || interval_may_be_true(b));
    case OP_NOT:
        return truth(interval_may_be_true(a), interval_may_be_false(a));
    case OP_SELECT:
        return select_between(a, b, c);
    default:
        return is_single(a) && is_single(b) && is_single(c) ? over_corners(op, a, b, c)
                                                            : apply_uneven(op, a, b, c);
    }
}

static float spline_at(const Spline *spline, float input)
{
    int i = 0;

    while (i + 1 < spline->piece_count && input >= spline->pieces[i + 1].start) {
        i++;
    }

    const float *c = spline->pieces[i].coefficients;
    const float t =
        clamp_float((input - spline->pieces[i].start) * spline->pieces[i].inverse_span, 0, 1);

    return c[0] + t * (c[1] + t * (c[2] + t * c[3]));
}

/* A spline never overshoots its points, so its extremes are at those or at the ends. */
Interval interval_spline(const SplineSpec *spec, const Spline *spline, Interval input)
{
    const float first = (float)spec->x[0];
    const float last = (float)spec->x[spec->count - 1];
    Interval result = hull(interval_of(spline_at(spline, clamp_float(input.low, first, last))),
                           interval_of(spline_at(spline, clamp_float(input.high, first, last))));

    for (int i = 0; i < spec->count; i++) {
        if (spec->x[i] > input.low && spec->x[i] < input.high) {
            result = hull(result, interval_of((float)spec->y[i]));
        }
    }
    return result;
}
