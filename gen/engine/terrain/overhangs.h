/* Wears rounded hollows into the ground. One in a cliff leaves an overhang, and one through a ridge
 * an arch. Rock is only taken away, and each column is worked out by itself. */
#ifndef OROGEN_GEN_ENGINE_TERRAIN_OVERHANGS_H
#define OROGEN_GEN_ENGINE_TERRAIN_OVERHANGS_H

#include "gen/engine/terrain/columns.h"

/* Lowers `ground` where a hollow takes the top, and sets `undercuts`. Needs STAGE_BIOME, and
 * slopes. */
void overhangs_wear(Columns *columns, const Fields *fields);

#endif
