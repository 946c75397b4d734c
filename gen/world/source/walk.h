/* Visiting many chunks of a source on several threads. */
#ifndef OROGEN_GEN_WORLD_SOURCE_WALK_H
#define OROGEN_GEN_WORLD_SOURCE_WALK_H

#include "common/os/jobs.h"
#include "gen/world/source/source.h"

/* Keeps each thread's reader, and so its caches, from one walk to the next. */
typedef struct Walker Walker;

Walker *walker_create(const Source *source, int threads, Error *error);
void walker_destroy(Walker *walker);

/* Called once per chunk, even for one that is missing. `worker` is as in JobFunction. */
typedef bool ChunkVisitor(void *context, SourceReader *reader, ChunkPos pos, int worker,
                          Error *error);

typedef struct {
    /* Visits the chunks that this touches; or if NULL, those of a stored world's regions. */
    const Area *area;
    ChunkVisitor *visit;
    void *context;
    const Monitor *monitor; /* or NULL */
} Walk;

/* Fails as jobs_run() does, and on a region file of the wrong size. */
bool walker_run(Walker *walker, const Walk *walk, Error *error);

/* Creates a walker, runs one walk and destroys it. */
bool source_walk(const Source *source, int threads, const Walk *walk, Error *error);

/* The same, but only within `regions`, unless that is NULL. */
bool source_walk_regions(const Source *source, int threads, const Walk *walk,
                         const RegionList *regions, Error *error);

#endif
