#ifndef OROGEN_GEN_ENGINE_EXPR_SPLINE_H
#define OROGEN_GEN_ENGINE_EXPR_SPLINE_H

#include "gen/engine/expr/graph.h"

/* A spline as cubics in the share of the way from each point to the next. */
typedef struct {
    int piece_count;
    struct {
        float start, inverse_span, coefficients[4];
    } pieces[SPLINE_POINTS_MAX];
} Spline;

void spline_init(Spline *spline, const SplineSpec *spec);

#endif
