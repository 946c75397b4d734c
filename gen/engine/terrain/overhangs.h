/* Carves rounded hollows into the ground. One in a cliff leaves an overhang, and one through a
 * ridge an arch. Rock is only removed, and each column is computed independently. */
#ifndef OROGEN_GEN_ENGINE_TERRAIN_OVERHANGS_H
#define OROGEN_GEN_ENGINE_TERRAIN_OVERHANGS_H

#include "gen/engine/terrain/columns.h"

/* Lowers `ground` where a hollow takes the top, and sets `overhangs`. Needs STAGE_BIOME, and
 * slopes. */
void overhangs_carve(Columns *columns, const FieldPrograms *fields);

#endif
