/* The cheapest routes from the gates of one structure to the ports on the border of its square. A
 * road is two of them, from neighbouring squares, that meet at a port. All the routes of a square
 * are branches of one tree, so where they share a stretch they are the same. */
#ifndef OROGEN_GEN_ENGINE_STRUCTURES_ROAD_ROUTES_H
#define OROGEN_GEN_ENGINE_STRUCTURES_ROAD_ROUTES_H

#include "gen/engine/config/road_spec.h"
#include "gen/engine/structures/road_land.h"

enum {
    ROAD_PORTS = 12 /* per side */
};

typedef struct {
    int32_t x, z;
    float y;      /* of the top block; it is rounded down */
    bool bridged; /* the way here from the point before is a bridge, along x or along z */
} RoutePoint;

typedef struct {
    int first, count; /* in SquareRoutes.points, from the gate on; none if there is no way */
    float cost;
} Route;

/* Starts zeroed. */
typedef struct {
    Route routes[FACING_COUNT][ROAD_PORTS]; /* ports are in order of x or z */
    Buffer points;                          /* an array of RoutePoint */
} SquareRoutes;

static inline const RoutePoint *route_points(const SquareRoutes *square, Route route)
{
    return (const RoutePoint *)square->points.data + route.first;
}

/* `land` has the plan in it. Fails when out of memory. */
bool road_routes_find(const RoadSpec *spec, const RoadLand *land, const StructurePlan *plan,
                      SquareRoutes *out);

#endif
