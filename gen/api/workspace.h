/* One thread's working memory for reading a world. The world keeps it between calls, so that many
 * small reads cost little more than one large read. */
#ifndef OROGEN_GEN_API_WORKSPACE_H
#define OROGEN_GEN_API_WORKSPACE_H

#include "gen/world/source/source.h"

typedef struct WorkspacePool WorkspacePool;

typedef struct Workspace {
    struct Workspace *next; /* in the pool */
    const Source *source;
    ChunkPos tile; /* the corner of the tile in which it last made a chunk */
    Scratch *exact, *fast;
    Chunk *chunk;
    /* It is not kept between calls: so each call sees the files as they are, and none stays open.
     */
    SourceReader *reader;
    Buffer samples;
} Workspace;

WorkspacePool *workspace_pool_create(const Source *source, Error *error);
void workspace_pool_destroy(WorkspacePool *pool); /* accepts NULL */

/* Prefers a workspace that has already sampled the tile around `near`. Safe from any thread. */
Workspace *workspace_take(WorkspacePool *pool, ChunkPos near, Error *error);
void workspace_return(WorkspacePool *pool, Workspace *workspace); /* accepts a NULL workspace */

/* These make what they return on first use, and return NULL on failure. */
Scratch *workspace_scratch(Workspace *workspace, bool fast, Error *error);
SourceReader *workspace_reader(Workspace *workspace, Error *error);

/* Generates a chunk, which is valid until the next. Returns NULL on failure. */
const Chunk *workspace_generate(Workspace *workspace, ChunkPos pos, Error *error);

#endif
