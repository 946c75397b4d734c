/* A bridge along x or z: a humped deck with rails, on arches between piers, with lit posts. */
#ifndef OROGEN_GEN_ENGINE_STRUCTURES_ROAD_BRIDGE_H
#define OROGEN_GEN_ENGINE_STRUCTURES_ROAD_BRIDGE_H

#include "gen/engine/structures/road_routes.h"

enum {
    BRIDGE_SETBACK = 2 /* the least blocks from a bridge to the points at its ends */
};

typedef struct {
    const Config *config;
    const Structure *structure;
    const RoadSpec *spec;
    TerrainProbe *probe;
    StructurePlan *plan;
    bool *impassable; /* set if a deck is too steep to walk, as over a waterfall */
} RoadWorks;

/* Bridges the water between two points, and moves them to where the deck starts and ends. Returns
 * false, and leaves them, if there is nothing to bridge. */
bool road_bridge_add(const RoadWorks *works, RoutePoint *from, RoutePoint *to);

#endif
