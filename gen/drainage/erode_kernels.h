/* The passes of erosion that look at each node's eight neighbours. */
#ifndef OROGEN_ERODE_KERNELS_H
#define OROGEN_ERODE_KERNELS_H

#include "gen/drainage/land.h"

typedef struct {
    /* Points `way` down the steepest slope. */
    void (*reroute)(Land *land);
    /* Lowers the sides of what has been cut since the surface was `start`. */
    void (*widen)(Land *land, const float *start);
} ErodeKernels;

SIMD_DECLARE(ErodeKernels, erode_kernels);

#endif
