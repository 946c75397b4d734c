/* The levels that plan one structure of roads. They share the squares of the structure that they
 * link, and a road may join any two squares that share a side. docs/roads.md tells how. */
#ifndef OROGEN_GEN_ENGINE_STRUCTURES_ROADS_H
#define OROGEN_GEN_ENGINE_STRUCTURES_ROADS_H

#include "gen/engine/structures/sites.h"

/* Visits those plans of a structure that are built and touch the bounds. */
typedef bool BuiltPlans(const void *source, int structure, PointBounds bounds, PlanVisitor *visit,
                        void *context);

/* It must not be moved once it is initialised. */
typedef struct {
    int index; /* into Config.structures */
    const StructureSites *ends;
    BuiltPlans *built;
    const void *source;
    uint64_t seed;
    Level squares;     /* of SquareRoutes */
    Level east, south; /* of PlanTile: the road from a square to the next */
} RoadNetwork;

/* The first four fields are set. */
void roads_init(RoadNetwork *roads, LevelCache *cache);

/* Visits the roads that may come near the bounds, in a fixed order. Fails when out of memory. */
bool roads_visit(const RoadNetwork *roads, PointBounds bounds, PlanVisitor *visit, void *context);

#endif
