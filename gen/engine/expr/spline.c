#include "gen/engine/expr/code.h"

static double piece_slope(const SplineSpec *spec, int piece)
{
    return (spec->y[piece + 1] - spec->y[piece]) / (spec->x[piece + 1] - spec->x[piece]);
}

/* Monotone cubic Hermite interpolation: the harmonic mean of the two slopes never overshoots. The
 * end tangents are 0, because the spline is flat beyond its ends. */
static double smooth_tangent(const SplineSpec *spec, int point)
{
    if (point == 0 || point == spec->count - 1) {
        return 0;
    }

    double before = piece_slope(spec, point - 1);
    double after = piece_slope(spec, point);

    return before * after > 0 ? 2 * before * after / (before + after) : 0;
}

void spline_init(Spline *spline, const SplineSpec *spec)
{
    spline->piece_count = spec->count - 1;
    for (int i = 0; i < spline->piece_count; i++) {
        double span = spec->x[i + 1] - spec->x[i];
        double rise = spec->y[i + 1] - spec->y[i];
        double start_tangent = spec->smooth ? smooth_tangent(spec, i) * span : rise;
        double end_tangent = spec->smooth ? smooth_tangent(spec, i + 1) * span : rise;
        float *coefficients = spline->pieces[i].coefficients;

        spline->pieces[i].start = (float)spec->x[i];
        spline->pieces[i].inverse_span = (float)(1 / span);
        coefficients[0] = (float)spec->y[i];
        coefficients[1] = (float)start_tangent;
        coefficients[2] = (float)(2 * (rise - start_tangent) + (rise - end_tangent));
        coefficients[3] = (float)((start_tangent - rise) + (end_tangent - rise));
    }
}
