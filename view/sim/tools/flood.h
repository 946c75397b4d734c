/* Keeps water and lava in order when the ground beside them is dug away. */
#ifndef OROGEN_VIEW_SIM_TOOLS_FLOOD_H
#define OROGEN_VIEW_SIM_TOOLS_FLOOD_H

#include "view/sim/tools/grid.h"

/* Wherever the change has brought a liquid and air together, fills the hollow if it lies within the
 * grid, and otherwise puts ground between them. */
bool flood_or_bank(const BlockTable *blocks, const BlockGrid *before, const BlockGrid *after,
                   Error *error);

#endif
