/* A world's job.json: the area that it was last asked for, so that a job can be resumed without
 * naming it again. It holds nothing else, so equal jobs, and all shards of one job, write the same
 * bytes. */
#ifndef OROGEN_LAST_JOB_H
#define OROGEN_LAST_JOB_H

#include "common/coords.h"
#include "common/error.h"

bool last_job_exists(const char *folder);
bool last_job_read(const char *folder, ChunkRange *out, Error *error);
bool last_job_write(const char *folder, ChunkRange range, Error *error);

#endif
