/* All the structures of a world. Each is planned without regard to the others; one that then
 * collides with a landmark that ranks higher is left out. docs/structures.md tells how. */
#ifndef OROGEN_GEN_ENGINE_STRUCTURES_STRUCTURES_H
#define OROGEN_GEN_ENGINE_STRUCTURES_STRUCTURES_H

#include "gen/engine/structures/roads.h"

/* Shared by all threads. It must not be moved once it is initialised. */
typedef struct {
    const Config *config;
    ProbePool probes;
    StructureSites sites[CONFIG_STRUCTURES_MAX]; /* as Config.structures */
    RoadNetwork roads[CONFIG_STRUCTURES_MAX];    /* in their place, for the type STRUCTURE_ROADS */
    int ranked[CONFIG_STRUCTURES_MAX];           /* their indices, from the highest rank down */
} Structures;

/* `structures` starts zeroed, and may be freed so. Free it only once the cache is destroyed. */
void structures_init(Structures *structures, const FieldPrograms *fields,
                     const DrainageModel *drainage, LevelCache *cache);
void structures_free(Structures *structures);

enum {
    STRUCTURES_ALL = -1,
};

/* Visits the plans that are built and touch the bounds, from the highest rank down, and in the same
 * order whatever the bounds. `which` is an index into Config.structures, or STRUCTURES_ALL.
 * Fails when out of memory, or if the visitor does. */
bool structures_visit(const Structures *structures, int which, PointBounds bounds,
                      PlanVisitor *visit, void *context);

#endif
