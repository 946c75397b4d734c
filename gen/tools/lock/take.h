/* Making a lock from a source, and holding a source against one. */
#ifndef OROGEN_GEN_TOOLS_LOCK_TAKE_H
#define OROGEN_GEN_TOOLS_LOCK_TAKE_H

#include "common/os/jobs.h"
#include "gen/tools/diff/places.h"
#include "gen/tools/lock/lock.h"
#include "gen/world/source/source.h"

/* Fills in the hashes of a lock from lock_init(). Fails if a chunk is missing. */
bool lock_take(Lock *lock, const Source *source, int threads, const Monitor *monitor, Error *error);

typedef struct {
    bool matches;
    uint64_t hash; /* of the source, over the lock's area */
    Places changed, missing;
} LockCheck;

/* Call lock_check_free() after a failure too. */
bool lock_check(const Lock *lock, const Source *source, int threads, const Monitor *monitor,
                LockCheck *out, Error *error);
void lock_check_free(LockCheck *check);

#endif
