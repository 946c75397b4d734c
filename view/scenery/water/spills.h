/* Water that edits set free, flowing along its course, and going back when the edit is undone. */
#ifndef OROGEN_VIEW_SCENERY_WATER_SPILLS_H
#define OROGEN_VIEW_SCENERY_WATER_SPILLS_H

#include "common/base/error.h"
#include "view/sim/world.h"

enum {
    SPILLS_REMEMBERED = 64, /* older ones stay as they are for good */
    SPILL_STEP_BLOCKS = 24, /* the most that one spills_step() changes */
};

typedef struct Spills Spills;

Spills *spills_create(Error *error);
void spills_destroy(Spills *spills); /* accepts NULL */

/* Call once the player has changed this block, by undo and redo too. Water that was placed there,
 * or that can now get there, sets off. If an earlier spill began there, it dries up instead. */
void spills_notice(Spills *spills, const SimWorld *world, BlockPos pos);

/* Moves them all on. Returns whether any is still moving. */
bool spills_step(Spills *spills, const SimWorld *world, double seconds);

#endif
