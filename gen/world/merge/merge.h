/* The merge job: gathers the shards of one generate job into one world. */
#ifndef OROGEN_GEN_WORLD_MERGE_MERGE_H
#define OROGEN_GEN_WORLD_MERGE_MERGE_H

#include "common/os/jobs.h"
#include "common/voxel/coords.h"

typedef struct {
    const char *folder; /* a world, or if there are parts a missing or empty folder */
    int part_count;     /* with none, `folder` is one that the shards shared */
    char *const *parts; /* only read */
    bool preview;
    int threads;
    const Monitor *monitor; /* or NULL; it counts regions */
} JoinRequest;

typedef struct {
    Area area;
    int64_t copied; /* chunks */
    int64_t kept;   /* chunks of the parts that the world had already */
} JoinReport;

/* Parts of another config, seed or area are refused before anything is written. An edited chunk
 * wins over an unedited one; two different edits of one chunk are refused. If shards are missing,
 * fails with ERROR_NOT_FOUND once the rest is copied. After any failure the same request resumes.
 */
bool join_worlds(const JoinRequest *request, JoinReport *report, Error *error);

#endif
