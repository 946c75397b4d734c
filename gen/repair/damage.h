/* What is wrong with one file of a world, and what has been done about it. */
#ifndef OROGEN_DAMAGE_H
#define OROGEN_DAMAGE_H

#include "common/store/world.h"

typedef enum {
    CHUNK_SOUND, /* or absent */
    CHUNK_DAMAGED,
    CHUNK_DAMAGED_EDITED,
} ChunkState;

typedef struct {
    char message[ERROR_MESSAGE_SIZE]; /* the file and its first fault */
    RegionPos region;
    uint8_t chunks[REGION_CHUNKS]; /* a ChunkState for each slot of a region file */
    bool edits_unknown;            /* the index is past telling which chunks were edited */
    bool repaired;
    int regenerated;             /* chunks */
    char kept_as[2 * NAME_SIZE]; /* the damaged file's copy, from the world's folder; or empty */
} Damage;

/* Takes the message of an ERROR_DAMAGED, unless there is one already. Fails on another kind. */
bool damage_note(Damage *damage, const Error *error);

/* Checks every chunk of a region, and the file's size. Without a `schema`, goes by checksums alone.
 * Damage is no failure. */
bool damage_assess(Damage *damage, const Region *region, const ChunkSchema *schema, Error *error);

/* How many chunks are in this state. */
int damage_count(const Damage *damage, ChunkState state);

#endif
