/* The trees that stand in a grid of blocks, each found by a flood fill from its foot. */
#ifndef OROGEN_VIEW_SIM_TOOLS_STANDING_TREES_H
#define OROGEN_VIEW_SIM_TOOLS_STANDING_TREES_H

#include "view/sim/tools/land.h"

/* A block of a tree, or of what hangs in one. Both fields are indices of cells. */
typedef struct {
    int cell;
    int foot; /* a log that stands on the ground; or on the grid's border, for a tree outside */
} TreeCell;

/* Logs come first. Leaves belong to the nearest tree. */
typedef struct {
    TreeCell *cells;
    int count;
    bool *listed; /* by cell */
} StandingTrees;

/* Free `out` after a failure too. */
bool standing_trees_find(StandingTrees *out, const BlockTable *blocks, const BlockGrid *grid,
                         Error *error);
void standing_trees_free(StandingTrees *trees);

/* The two halves of moving the trees of `before` up or down with their feet, between which the
 * ground is moved. `rise` is in blocks, by column: [z * width + x]. */
void standing_trees_lift(const StandingTrees *trees, const LandEdit *edit, const int *rise);
void standing_trees_put_back(const StandingTrees *trees, const LandEdit *edit, const int *rise);

/* Removes what the change has cut off from every foot. `trees` are those of `before`. */
bool standing_trees_prune(const StandingTrees *trees, const LandEdit *edit, Error *error);

#endif
