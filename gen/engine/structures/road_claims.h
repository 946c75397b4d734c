/* The ground that the routes of one square have taken. Two routes may fork or cross only where they
 * are about level with each other, and never on a bridge. */
#ifndef OROGEN_GEN_ENGINE_STRUCTURES_ROAD_CLAIMS_H
#define OROGEN_GEN_ENGINE_STRUCTURES_ROAD_CLAIMS_H

#include "gen/engine/structures/road_routes.h"

typedef struct {
    float y;
    int16_t x, z;
    bool taken, bridged;
} RoadClaim;

typedef struct {
    const RoadLand *land;
    int road_width;
    RoadClaim *cells; /* one per point of the land's mask; starts zeroed */
} RoadClaims;

/* Takes the ground between two points, which count from node 0. Fails, and takes nothing, if a road
 * there would block one that is claimed, or be blocked by it. */
bool road_claims_add(RoadClaims *claims, RoutePoint from, RoutePoint to);

#endif
