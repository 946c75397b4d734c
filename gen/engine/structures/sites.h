/* The level that finds where one structure stands. The plane is divided into squares of its
 * spacing, and each holds at most one plan, which lies wholly inside it and depends only on the
 * land. */
#ifndef OROGEN_GEN_ENGINE_STRUCTURES_SITES_H
#define OROGEN_GEN_ENGINE_STRUCTURES_SITES_H

#include "gen/engine/structures/planner.h"
#include "gen/engine/structures/site_filter.h"

/* A tile of the level: the plans of one or more squares. */
typedef struct {
    Buffer plans; /* an array of StructurePlan */
} PlanTile;

void plan_tile_destroy(void *tile);

/* Moves a plan into the tile, or frees it and fails when out of memory. */
bool plan_tile_add(PlanTile *tile, StructurePlan *plan, size_t *bytes);

/* It must not be moved once it is initialised. */
typedef struct {
    const Config *config;
    int index; /* into Config.structures */
    Planner *planner;
    ProbePool *probes;
    uint64_t seed;
    int32_t shift_x, shift_z; /* where square 0, 0 starts */
    int squares;              /* per side of a tile */
    int32_t tile_side;        /* blocks */
    Level level;              /* of PlanTile */
    Level filter; /* one tile: a SiteFilter, which a map that needs no structures never compiles */
} StructureSites;

void sites_init(StructureSites *sites, int index, Planner *planner, ProbePool *probes,
                LevelCache *cache);

static inline LevelPos sites_tile_of(const StructureSites *sites, int32_t x, int32_t z)
{
    return (LevelPos){floor_div(x - sites->shift_x, sites->tile_side),
                      floor_div(z - sites->shift_z, sites->tile_side)};
}

/* Returns false to stop with a failure. The plan lasts only during the call. */
typedef bool PlanVisitor(void *context, StructurePlan *plan);

/* Visits the plans of a tile, of any level of PlanTile, whose bounds touch `bounds`. Fails when out
 * of memory. */
bool plan_tile_visit(const Level *level, LevelPos pos, PointBounds bounds, PlanVisitor *visit,
                     void *context);

/* The same for all the tiles of the sites, in a fixed order. */
bool sites_visit(const StructureSites *sites, PointBounds bounds, PlanVisitor *visit,
                 void *context);

/* Whether any site that may be tried, or the land that it may change, lies within the bounds. It
 * costs next to nothing, and needs no samples. */
bool sites_may_touch(const StructureSites *sites, LevelPos tile, PointBounds bounds);

#endif
