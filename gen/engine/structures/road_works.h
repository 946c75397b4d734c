/* Turns a route into earthworks and bridges. */
#ifndef OROGEN_GEN_ENGINE_STRUCTURES_ROAD_WORKS_H
#define OROGEN_GEN_ENGINE_STRUCTURES_ROAD_WORKS_H

#include "gen/engine/structures/road_bridge.h"

/* Adds a smooth road along the points, with MARK_END at the first. */
void road_works_add_route(const RoadWorks *works, const RoutePoint *points, int count);

#endif
