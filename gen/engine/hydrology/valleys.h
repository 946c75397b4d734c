/* Rasterises erosion on a finer grid of samples. Each stream cuts a V along its smoothed course,
 * and the deepest cut wins, so ridges are the sharp lines where two meet. */
#ifndef OROGEN_GEN_ENGINE_HYDROLOGY_VALLEYS_H
#define OROGEN_GEN_ENGINE_HYDROLOGY_VALLEYS_H

#include "gen/engine/hydrology/flow_grid.h"

enum {
    SAMPLE_SHIFT = 2,
    SAMPLE_SPACING = 1 << SAMPLE_SHIFT, /* blocks */
    SAMPLES_PER_NODE = NODE_SPACING / SAMPLE_SPACING,
    SAMPLES_PER_NODE_AREA = SAMPLES_PER_NODE * SAMPLES_PER_NODE,
    VALLEY_RADIUS_MAX = 160, /* blocks */
    SAMPLES_PER_TILE = COARSE_SPACING / SAMPLE_SPACING,
};

#define CHANGE_UNIT 0.03125F /* blocks */

/* One catchment's changes to one square of the coarse grid. Its valleys reach a little into other
 * catchments. */
typedef struct {
    int16_t change[SAMPLES_PER_TILE][SAMPLES_PER_TILE]; /* in height */
    int16_t lake[NODES_PER_TILE][NODES_PER_TILE];       /* as FlowGrid.lake */
} ErosionTile;

/* Cuts the valleys into `spare`, which must then be left alone until the last tile is drawn. */
void valleys_cut(FlowGrid *grid);

/* Draws the tile whose corner is this node. Returns whether anything in it is not zero. */
bool valleys_draw_tile(const FlowGrid *grid, int corner, ErosionTile *tile);

/* A stream from one node to the next, in samples. */
typedef struct {
    float x, z, dx, dz;
    float depth, deepening; /* in blocks: at the start, and the change to the end */
    float floor, fall;      /* its height at the start, and the drop to the end */
    float radius;
} ValleySegment;

typedef struct {
    /* Lowers the samples by the valley, but never `ground` below its floor: that would leave pits
     * under cliffs. The arrays must hold the valley, and one vector more. */
    void (*cut)(const ValleySegment *valley, const float *ground, float *samples, int width);
    /* Interpolates values by node linearly onto the samples. */
    void (*refine)(const FlowGrid *grid, const float *nodes, float *samples);
    /* `cuts` is by sample and `deposits` by node. */
    bool (*draw_tile)(const FlowGrid *grid, const float *cuts, const float *deposits, int corner,
                      ErosionTile *tile);
} ValleyKernels;

SIMD_DECLARE(ValleyKernels, valley_kernels);

#endif
