/* Hashing an area: for one value, to fill a lock, or to check against one. No result depends on the
 * order of the chunks or on `threads`. */
#ifndef OROGEN_GEN_TOOLS_LOCK_HASH_H
#define OROGEN_GEN_TOOLS_LOCK_HASH_H

#include "common/os/jobs.h"
#include "gen/tools/diff/places.h"
#include "gen/tools/lock/lock.h"
#include "gen/world/source/source.h"

typedef struct {
    uint64_t hash; /* of each chunk's content and position; docs/commands.md has the formula */
    int64_t chunks;
} AreaHash;

/* Hashes the chunks that `area` touches, and fails if one is missing. With a NULL area, hashes
 * every chunk of a stored world. */
bool area_hash(const Source *source, const Area *area, int threads, const Monitor *monitor,
               AreaHash *out, Error *error);

/* Fills in the hashes of a lock from lock_init(). Fails if a chunk is missing. */
bool lock_compute(Lock *lock, const Source *source, int threads, const Monitor *monitor,
                  Error *error);

typedef struct {
    bool matches;
    uint64_t hash; /* of the source, over the lock's area */
    DiffPlaces changed, missing;
} LockCheck;

/* Call lock_check_free() after a failure too. */
bool lock_check(const Lock *lock, const Source *source, int threads, const Monitor *monitor,
                LockCheck *out, Error *error);
void lock_check_free(LockCheck *check);

#endif
