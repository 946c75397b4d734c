/* Checks every file that a world is read from, and repairs on request. */
#ifndef OROGEN_GEN_WORLD_REPAIR_VERIFY_H
#define OROGEN_GEN_WORLD_REPAIR_VERIFY_H

#include "common/os/jobs.h"
#include "gen/world/repair/damage.h"

typedef struct {
    const char *folder;
    bool repair; /* nothing is repaired while world.json or an image is damaged */
    int threads;
    const Monitor *monitor; /* counts regions; or NULL */
} VerifyRequest;

typedef struct {
    int64_t regions, chunks;
    int64_t missing; /* chunks of the last job's area that are not yet generated */
    bool repairable; /* world.json and the images are intact */
    Damage *damage;  /* one per damaged file; the caller frees it */
    size_t damage_count;
} VerifyReport;

/* Finding damage is not a failure. After a failure, the report still lists what was done. */
bool verify_world(const VerifyRequest *request, VerifyReport *report, Error *error);

#endif
