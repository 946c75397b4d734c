/* What can be done with a box of blocks. Each function gives what to paste. */
#ifndef OROGEN_VIEW_SIM_TOOLS_SELECTION_H
#define OROGEN_VIEW_SIM_TOOLS_SELECTION_H

#include "view/sim/tools/grid.h"

/* One orientation after another. */
Orientation orientation_then(Orientation first, Orientation second);

/* Swaps left and right for someone who looks towards `facing`. */
Orientation orientation_mirror(Facing facing);

/* Where a box comes to lie when it is turned about its middle. Four turns bring it back. */
Cuboid selection_oriented_bounds(Cuboid bounds, Orientation orientation);

/* Turns the cells and the states of their blocks, as `orogen paste` does. */
bool selection_orient(const BlockTable *blocks, const BlockGrid *grid, Orientation orientation,
                      BlockGrid *out, Error *error);

/* The same, with air in the cells that the box has left. */
bool selection_orient_in_place(const BlockTable *blocks, const BlockGrid *grid,
                               Orientation orientation, BlockGrid *out, Error *error);

/* Turns `grid` into a paste that puts `to` in place of every state of `from`. Stairs that replace
 * stairs face the same way, and so on. Returns the number of blocks that it changes. */
int selection_replace(const BlockTable *blocks, const BlockGrid *grid, BlockId from, BlockId to);

/* Adds to `paste` the water or lava that runs into what it leaves open, or a bank where that would
 * run away. Liquid that the paste itself brings stays as it is. `around` has the present blocks, of
 * the paste's box and of a margin. */
bool selection_let_water_in(const BlockTable *blocks, const BlockGrid *around,
                            const BlockGrid *paste, BlockGrid *out, Error *error);

/* Whether most of the lowest layer is soil, sand or snow. */
bool selection_includes_ground(const BlockTable *blocks, const BlockGrid *grid);

/* Turns air into TEMPLATE_KEEP. */
void selection_skip_air(const BlockGrid *grid);

#endif
