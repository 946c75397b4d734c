/* Draws what water did to a cell on a finer grid. Each stream cuts a V along its smoothed course,
 * and the deepest cut wins, so ridges are the sharp lines where two meet. */
#ifndef OROGEN_VALLEYS_H
#define OROGEN_VALLEYS_H

#include "gen/drainage/land.h"

enum {
    DETAIL_SHIFT = 2,
    DETAIL_SPACING = 1 << DETAIL_SHIFT, /* blocks */
    NODE_DETAILS = NODE_SPACING / DETAIL_SPACING,
    POST_DETAILS = POST_SPACING / DETAIL_SPACING,
};

/* The change in height over the land's box, NODE_DETAILS samples a node each way, for free(). NULL
 * when out of memory. */
float *valleys_draw(const Land *land);

/* A stream from one node to the next, in samples. */
typedef struct {
    float x, z, dx, dz;
    float depth, deepening; /* in blocks: at the start, and the change to the end */
    float floor, fall;      /* its height at the start, and the drop to the end */
    float radius;
} Valley;

typedef struct {
    /* Lowers the samples by the valley, but never `ground` below its floor: that would leave pits
     * under cliffs. The arrays must hold the valley, and one vector more. */
    void (*cut)(const Valley *valley, const float *ground, float *samples, int width);
} ValleyKernels;

SIMD_DECLARE(ValleyKernels, valley_kernels);

#endif
