/* Which chunks a job must make, worked out from region indexes before anything is written. */
#ifndef OROGEN_GEN_WORLD_GENERATE_PLAN_H
#define OROGEN_GEN_WORLD_GENERATE_PLAN_H

#include "gen/engine/generator.h"
#include "gen/world/generate/shard.h"
#include "gen/world/source/stored.h"

typedef struct {
    /* Set by the caller. */
    ChunkRange range;
    ShardRegions regions; /* of the range, or of one shard of it */
    bool sharded;         /* regions outside `regions` are ignored */
    bool replacing;       /* the config is about to change, which makes every region stale */
    bool discard_edits;

    /* Set by plan_scan(). */
    int64_t to_make, kept; /* chunks, as in BuildReport */
    int64_t outside;       /* stored chunks outside `range` */
    WorldStats stored;     /* of the world as it is */
    uint64_t stale_bytes;  /* that the job will free */
    Buffer outlying;       /* RegionPos: stale regions that `range` does not touch */
    Buffer unreadable;     /* RegionPos: stale regions with a damaged index, to be removed */
} GeneratePlan;

/* `world` is NULL if there is none yet. */
bool plan_scan(GeneratePlan *plan, const World *world, Error *error);
void plan_free(GeneratePlan *plan);

/* The regions to work on, in order: `regions`, and then the outlying ones. */
int64_t plan_region_count(const GeneratePlan *plan);
RegionPos plan_region(const GeneratePlan *plan, int64_t index);

/* Whether a chunk is to be generated. Every chunk of a stale region is, even outside the range. */
bool plan_wants(const GeneratePlan *plan, const Region *region, bool stale, int slot);

/* Fails if the chunks to make would not fit on the disk that holds `folder`. */
bool plan_check_space(const GeneratePlan *plan, const char *folder, const Config *config,
                      const Generator *gen, Error *error);

#endif
