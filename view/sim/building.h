/* What a click does to the world: which way a new block faces, and what else changes with it.
 * These only plan, by filling in a zeroed ClickPlan; it stays empty if nothing is to happen. */
#ifndef OROGEN_VIEW_SIM_BUILDING_H
#define OROGEN_VIEW_SIM_BUILDING_H

#include "view/sim/player.h"
#include "view/sim/ray.h"

void building_break(const SimWorld *world, BlockPos pos, ClickPlan *click);

/* Places `held` on the target, or opens or shuts the target if it is a door. Returns why not, if
 * that is worth telling, or NULL. */
const char *building_use(const SimWorld *world, const Player *player, const RayHit *target,
                         BlockId held, ClickPlan *click);

#endif
