/* What is wrong with one file of a world, and what has been done about it. */
#ifndef OROGEN_GEN_WORLD_REPAIR_DAMAGE_H
#define OROGEN_GEN_WORLD_REPAIR_DAMAGE_H

#include "common/store/world.h"
#include "gen/world/generate/last_job.h"

typedef enum {
    CHUNK_SOUND,   /* or yet to be made */
    CHUNK_DAMAGED, /* or lost */
    CHUNK_DAMAGED_EDITED,
} ChunkState;

typedef struct {
    char message[ERROR_MESSAGE_SIZE]; /* the file and its first fault */
    RegionPos region;
    uint8_t chunks[REGION_CHUNKS]; /* a ChunkState for each slot of a region file */
    bool edits_unknown;            /* no index tells whether the damaged chunks were edited */
    bool repaired;
    int regenerated;             /* chunks */
    char kept_as[2 * NAME_SIZE]; /* the damaged file's copy, from the world's folder; or empty */
} Damage;

/* Takes the message of an ERROR_DAMAGED, unless there is one already. Fails on another kind. */
bool damage_note(Damage *damage, const Error *error);

/* Checks every chunk of a region, the file's size, and that it has its chunks of `job` if that is
 * finished. `job` may be NULL. Without a `schema`, goes by checksums alone. Damage is no failure.
 */
bool damage_assess(Damage *damage, const Region *region, const ChunkSchema *schema,
                   const LastJob *job, Error *error);

/* Marks the edited chunks of a stale region, all of which a repair replaces. */
void damage_mark_edits(Damage *damage, const Region *region);

/* How many chunks are in this state. */
int damage_count(const Damage *damage, ChunkState state);

#endif
