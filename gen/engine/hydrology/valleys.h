/* Draws what water did to a cell on a finer grid. Each stream cuts a V along its smoothed course,
 * and the deepest cut wins, so ridges are the sharp lines where two meet. */
#ifndef OROGEN_GEN_ENGINE_HYDROLOGY_VALLEYS_H
#define OROGEN_GEN_ENGINE_HYDROLOGY_VALLEYS_H

#include "gen/engine/hydrology/land.h"

enum {
    DETAIL_SHIFT = 2,
    DETAIL_SPACING = 1 << DETAIL_SHIFT, /* blocks */
    NODE_DETAILS = NODE_SPACING / DETAIL_SPACING,
    NODE_SAMPLES = NODE_DETAILS * NODE_DETAILS,
    VALLEY_RADIUS_MAX = 160, /* blocks */
    POST_DETAILS = POST_SPACING / DETAIL_SPACING,
};

#define CHANGE_UNIT 0.03125F /* blocks */

/* What a cell does between four posts. Its valleys reach a little into other cells. */
typedef struct {
    int16_t change[POST_DETAILS][POST_DETAILS]; /* in height */
    int16_t lake[POST_NODES][POST_NODES];       /* as Land.lake */
} NodePatch;

/* Cuts the valleys into `spare`, which must then be left alone until the last patch is drawn. */
void valleys_cut(Land *land);

/* Draws the patch whose corner is this node. Returns whether anything in it is not zero. */
bool valleys_draw_patch(const Land *land, int corner, NodePatch *patch);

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
    /* Spreads a value by node over the samples, in straight lines. */
    void (*refine)(const Land *land, const float *nodes, float *samples);
    /* `cuts` is by sample and `deposits` by node. */
    bool (*draw_patch)(const Land *land, const float *cuts, const float *deposits, int corner,
                       NodePatch *patch);
} ValleyKernels;

SIMD_DECLARE(ValleyKernels, valley_kernels);

#endif
