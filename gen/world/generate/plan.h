/* Which chunks a job must make, worked out from region indexes before anything is written. */
#ifndef OROGEN_GEN_WORLD_GENERATE_PLAN_H
#define OROGEN_GEN_WORLD_GENERATE_PLAN_H

#include "gen/engine/generator.h"
#include "gen/world/generate/shard.h"
#include "gen/world/source/stored.h"

typedef struct {
    /* Set by the caller. */
    ChunkRange range;
    const Share *share; /* the only regions to look at; or NULL */
    bool replacing;     /* the config is about to change, which makes every region stale */
    bool discard_edits;

    /* Set by plan_survey(). */
    int64_t to_make, kept; /* chunks, as in BuildReport */
    int64_t beyond;        /* stored chunks outside `range` */
    Census stored;         /* of the world as it is */
    uint64_t stale_bytes;  /* that the job will free */
    Buffer outlying;       /* RegionPos: stale regions that `range` does not touch */
    Buffer unreadable;     /* RegionPos: stale regions with a damaged index, to be removed */
} Plan;

/* `world` is NULL if there is none yet. */
bool plan_survey(Plan *plan, const World *world, Error *error);
void plan_free(Plan *plan);

/* The regions to work on, in order: those of the share, and then the outlying ones. */
Share plan_share(const Plan *plan);
int64_t plan_region_count(const Plan *plan);
RegionPos plan_region(const Plan *plan, int64_t index);

/* Whether a chunk is to be made. A stale region gets back every chunk that it had. */
bool plan_wants(const Plan *plan, const Region *region, bool stale, int slot);

/* Fails if the chunks to make would not fit on the disk that holds `folder`. */
bool plan_check_space(const Plan *plan, const char *folder, const Config *config,
                      const Generator *gen, Error *error);

#endif
