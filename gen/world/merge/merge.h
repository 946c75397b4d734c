/* The merge job: gathers the shards of one generate job into one world. */
#ifndef OROGEN_GEN_WORLD_MERGE_MERGE_H
#define OROGEN_GEN_WORLD_MERGE_MERGE_H

#include "gen/world/generate/generate.h"

typedef struct {
    const char *folder;               /* a world; with parts, it may also be missing or empty */
    int part_count;                   /* with none, `folder` is one that the shards shared */
    char *const *parts;               /* only read */
    const GenerateObserver *observer; /* of the empty job that ends the merge; or NULL */
    int threads;
    const Monitor *monitor; /* or NULL; it counts regions */
} MergeRequest;

typedef struct {
    Area area;
    int shards;     /* valid after ERROR_NOT_FOUND too */
    int64_t copied; /* chunks */
    int64_t kept;   /* chunks of the parts that the world had already */
} MergeReport;

/* Parts of another config (ERROR_DIFFERENT), seed or area are refused before anything is written.
 * An edited chunk wins over an unedited one; two different edits of one chunk are refused. If
 * shards are missing, copies the rest and fails with ERROR_NOT_FOUND. The same request resumes. */
bool merge_worlds(const MergeRequest *request, MergeReport *report, Error *error);

#endif
