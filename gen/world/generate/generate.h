/* The generate job: makes the chunks of an area that a world folder lacks. */
#ifndef OROGEN_GEN_WORLD_GENERATE_GENERATE_H
#define OROGEN_GEN_WORLD_GENERATE_GENERATE_H

#include "common/os/jobs.h"
#include "gen/world/generate/plan.h"

typedef struct GenerateObserver GenerateObserver;

typedef struct {
    const char *folder; /* a world, or a missing or empty folder */
    const Config *config;
    const Area *area;   /* rounded out to whole chunks; NULL for the one the world was last given */
    bool force;         /* regenerate a world whose config or seed differs, instead of refusing */
    bool discard_edits; /* regenerate edited chunks in the area, and anywhere with `force` */
    const Shard *shard; /* makes only this part of the area, never with `force`; or NULL */
    const GenerateObserver *observer; /* or NULL */
    int threads;
    const Monitor *monitor; /* or NULL; it counts chunks */
} GenerateRequest;

typedef struct {
    Area area;      /* in whole chunks */
    int64_t made;   /* chunks; with `force`, some may lie outside the area */
    int64_t kept;   /* chunks of the area that were there already */
    uint64_t bytes; /* of the chunks made */
    bool complete;  /* false while other shards are missing */
    /* These two are valid after a failure. */
    bool area_unknown; /* no area was given, and the last job's could not be read */
    bool resumable;    /* the job is on record, so a request without an area completes it */
} GenerateReport;

/* Lets the caller draw previews as chunks are made. Shards skip it, except that the one that
 * completes the world calls it for the whole area. */
struct GenerateObserver {
    bool (*config_replaced)(const char *folder, Error *error);
    /* Returns the state for the calls below, or NULL on failure. If this is NULL, so are they. */
    void *(*begin)(const GenerateRequest *request, const GeneratePlan *plan, const World *world,
                   Error *error);
    void (*chunk_made)(void *state, const Config *config, const Chunk *chunk); /* on any worker */
    bool (*finish)(void *state, const GenerateRequest *request, const Generator *gen, Error *error);
    void (*destroy)(void *state); /* accepts NULL */
};

/* Checks the request before writing anything; another config or seed is ERROR_WOULD_OVERWRITE.
 * After any later failure the finished regions stay, and the same request makes the rest. */
bool generate_world(const GenerateRequest *request, GenerateReport *report, Error *error);

#endif
