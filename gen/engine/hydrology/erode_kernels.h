/* The passes of erosion that treat every node alike. */
#ifndef OROGEN_GEN_ENGINE_HYDROLOGY_ERODE_KERNELS_H
#define OROGEN_GEN_ENGINE_HYDROLOGY_ERODE_KERNELS_H

#include "gen/engine/hydrology/flow_grid.h"

/* A node's counter packs its drainage area so far (high bits) and the number of upstream neighbours
 * still to be added (low bits). The second reaches 0 only inside the catchment. */
enum {
    COUNTER_NODES_SHIFT = 4,
    COUNTER_WAITING = (1 << COUNTER_NODES_SHIFT) - 1,
};

typedef struct {
    /* Points `flow_dir` down the steepest slope. */
    void (*reroute)(FlowGrid *grid);
    /* Starts each node's counter in `list`, and lists in `order` the nodes that nothing drains to.
     * Returns their number. */
    int (*start_counters)(FlowGrid *grid);
    /* Sets `accumulation` from the finished counters, and `kept` to the share of its height above
     * the next node that each node keeps after this step. */
    void (*stream_power)(FlowGrid *grid, float *kept);
    /* Lowers the sides of what has been cut since the surface was `start`. `cut` is scratch. */
    void (*widen)(FlowGrid *grid, const float *start, float *cut);
} ErodeKernels;

SIMD_DECLARE(ErodeKernels, erode_kernels);

#endif
