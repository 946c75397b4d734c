/* A world's job.json: the area last requested. With it a job can resume without being given
 * the area again, and lost chunks can be told from those not yet generated. Equal jobs, and
 * all shards of one job, write the same bytes. */
#ifndef OROGEN_GEN_WORLD_GENERATE_LAST_JOB_H
#define OROGEN_GEN_WORLD_GENERATE_LAST_JOB_H

#include "common/base/error.h"
#include "common/voxel/coords.h"

typedef struct {
    ChunkRange range;
    int shards;    /* 1 once it is finished, so that sharding leaves no trace */
    bool finished; /* the world has had every chunk of the range */
} LastJob;

bool last_job_exists(const char *folder);
bool last_job_read(const char *folder, LastJob *out, Error *error);

/* A range that is on record as finished stays so. */
bool last_job_begin(const char *folder, ChunkRange range, int shards, Error *error);

/* Leaves the record alone if a job for another range has begun since. */
bool last_job_finish(const char *folder, ChunkRange range, Error *error);

#endif
