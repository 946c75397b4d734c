/* The generate job: makes the chunks of an area that a world folder lacks. */
#ifndef OROGEN_GEN_WORLD_GENERATE_GENERATE_H
#define OROGEN_GEN_WORLD_GENERATE_GENERATE_H

#include "common/os/jobs.h"
#include "gen/engine/config/config.h"
#include "gen/world/generate/shard.h"

typedef struct {
    const char *folder; /* a world, or a missing or empty folder */
    const Config *config;
    const Area *area;   /* rounded out to whole chunks; NULL for the one the world was last given */
    bool force;         /* a world of another config or seed is made again whole, and not refused */
    bool discard_edits; /* `force` may replace edited chunks, and those in the area are remade */
    const Shard *shard; /* makes only this part of the area, and not with `force`; or NULL */
    bool preview;
    int threads;
    const Monitor *monitor; /* or NULL; it counts chunks */
} BuildRequest;

typedef struct {
    Area area;      /* in whole chunks */
    int64_t made;   /* chunks; with `force`, some may lie outside the area */
    int64_t kept;   /* chunks of the area that were there already */
    uint64_t bytes; /* of the chunks made */
    bool whole;     /* false while other shards are missing: previews wait for the last */
} BuildReport;

/* Whatever can be refused is refused before anything is written. After any later failure the
 * finished regions stay, and the same request makes the rest. */
bool build_world(const BuildRequest *request, BuildReport *report, Error *error);

#endif
