/* What is wrong with one file of a world, and what has been done about it. */
#ifndef OROGEN_GEN_WORLD_REPAIR_DAMAGE_H
#define OROGEN_GEN_WORLD_REPAIR_DAMAGE_H

#include "common/store/world.h"
#include "gen/world/generate/last_job.h"

typedef enum {
    CHUNK_INTACT,  /* or not yet generated */
    CHUNK_DAMAGED, /* or lost */
    CHUNK_DAMAGED_EDITED,
} ChunkState;

typedef struct {
    char message[ERROR_MESSAGE_SIZE]; /* the file and its first fault */
    RegionPos region;
    uint8_t chunks[REGION_CHUNKS]; /* a ChunkState for each slot of a region file */
    bool edits_unknown; /* no intact index shows whether the damaged chunks were edited */
    bool repaired;
    int regenerated;             /* chunks */
    char kept_as[2 * NAME_SIZE]; /* the backup's path within the world's folder; or empty */
} Damage;

/* Records the message of the first ERROR_DAMAGED. Returns false for any other kind of error. */
bool damage_note(Damage *damage, const Error *error);

/* Checks every chunk and the file's size. If `job` is given and finished, also checks that none of
 * its chunks is missing. With no `schema`, checks only checksums. Finding damage is not a failure.
 */
bool damage_assess(Damage *damage, const Region *region, const ChunkSchema *schema,
                   const LastJob *job, Error *error);

/* Marks the edited chunks of a stale region, all of which a repair replaces. */
void damage_mark_edits(Damage *damage, const Region *region);

/* How many chunks are in this state. */
int damage_count(const Damage *damage, ChunkState state);

#endif
