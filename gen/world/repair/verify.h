/* Checks every byte of a world that anything reads. */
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
    int64_t missing; /* chunks of the area last asked for that are yet to be generated */
    bool repairable; /* world.json and the images are sound */
    Damage *damage;  /* one for each damaged file; the caller frees it */
    size_t damage_count;
} VerifyReport;

/* Damage is no failure. After a failure the report still holds what was found and repaired. */
bool verify_world(const VerifyRequest *request, VerifyReport *report, Error *error);

#endif
