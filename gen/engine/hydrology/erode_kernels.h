/* The passes of erosion that treat every node alike. */
#ifndef OROGEN_GEN_ENGINE_HYDROLOGY_ERODE_KERNELS_H
#define OROGEN_GEN_ENGINE_HYDROLOGY_ERODE_KERNELS_H

#include "gen/engine/hydrology/land.h"

/* A tally holds the nodes known to drain through a node, and below those how many neighbours are
 * still to add theirs. That never falls to 0 but on the cell's land. */
enum {
    TALLY_NODES_SHIFT = 4,
    TALLY_WAITING = (1 << TALLY_NODES_SHIFT) - 1,
};

typedef struct {
    /* Points `way` down the steepest slope. */
    void (*reroute)(Land *land);
    /* Starts each node's tally in `list`, and lists in `order` those that nothing drains to.
     * Returns how many they are. */
    int (*start_tallies)(Land *land);
    /* Sets `flow` from the finished tallies, and `kept` to the share of its rise over the next node
     * that each node keeps for another step. */
    void (*weigh)(Land *land, float *kept);
    /* Lowers the sides of what has been cut since the surface was `start`. `cut` is scratch. */
    void (*widen)(Land *land, const float *start, float *cut);
} ErodeKernels;

SIMD_DECLARE(ErodeKernels, erode_kernels);

#endif
