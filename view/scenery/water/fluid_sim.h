/* Makes the water that edits release flow along its planned path, and removes it on undo. */
#ifndef OROGEN_VIEW_SCENERY_WATER_FLUID_SIM_H
#define OROGEN_VIEW_SCENERY_WATER_FLUID_SIM_H

#include "common/base/error.h"
#include "view/sim/world.h"

enum {
    SPILLS_REMEMBERED = 64, /* older ones stay as they are for good */
    SPILL_STEP_BLOCKS = 24, /* the most that one fluid_sim_step() changes */
};

typedef struct FluidSim FluidSim;

FluidSim *fluid_sim_create(Error *error);
void fluid_sim_destroy(FluidSim *fluid); /* accepts NULL */

/* Call after the player changes this block, including by undo and redo. Water that was placed
 * there, or can now get there, starts to flow. If an earlier spill began there, it dries up. */
void fluid_sim_notice(FluidSim *fluid, const SimWorld *world, BlockPos pos);

/* Moves them all on. Returns whether any is still moving. */
bool fluid_sim_step(FluidSim *fluid, const SimWorld *world, double seconds);

#endif
