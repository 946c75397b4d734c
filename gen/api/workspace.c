#include "gen/api/workspace.h"

#include <stdlib.h>

#include "common/os/thread.h"

struct WorkspacePool {
    const Source *source;
    Mutex lock;
    Workspace *idle; /* the one returned last comes first */
};

WorkspacePool *workspace_pool_create(const Source *source, Error *error)
{
    WorkspacePool *pool = calloc(1, sizeof *pool);

    if (!pool) {
        (void)error_no_memory(error);
        return NULL;
    }
    pool->source = source;
    mutex_init(&pool->lock);
    return pool;
}

void workspace_pool_destroy(WorkspacePool *pool)
{
    if (!pool) {
        return;
    }
    while (pool->idle) {
        Workspace *workspace = pool->idle;

        pool->idle = workspace->next;
        scratch_destroy(workspace->exact);
        scratch_destroy(workspace->fast);
        chunk_destroy(workspace->chunk);
        buffer_free(&workspace->samples);
        free(workspace);
    }
    mutex_destroy(&pool->lock);
    free(pool);
}

Workspace *workspace_take(WorkspacePool *pool, ChunkPos near, Error *error)
{
    Workspace **link = &pool->idle;

    mutex_lock(&pool->lock);
    /* Failing that the oldest, since another thread may come back for the tile of a newer one. */
    while (*link && (*link)->next && !chunk_pos_equal((*link)->tile, tile_corner_of(near))) {
        link = &(*link)->next;
    }
    Workspace *workspace = *link;

    if (workspace) {
        *link = workspace->next;
    }
    mutex_unlock(&pool->lock);

    workspace = workspace ? workspace : calloc(1, sizeof *workspace);
    if (!workspace) {
        (void)error_no_memory(error);
        return NULL;
    }
    workspace->source = pool->source;
    return workspace;
}

void workspace_return(WorkspacePool *pool, Workspace *workspace)
{
    if (workspace) {
        source_reader_destroy(workspace->reader);
        workspace->reader = NULL;
        mutex_lock(&pool->lock);
        workspace->next = pool->idle;
        pool->idle = workspace;
        mutex_unlock(&pool->lock);
    }
}

Scratch *workspace_scratch(Workspace *workspace, bool fast, Error *error)
{
    const Generator *gen = source_generator(workspace->source);
    Scratch **scratch = fast ? &workspace->fast : &workspace->exact;

    if (!*scratch) {
        /* The detail is that of a fast map of heights or biomes. */
        *scratch =
            fast ? scratch_create_fast(gen, TRUNKS_IF_CHEAP, error) : scratch_create(gen, error);
    }
    return *scratch;
}

SourceReader *workspace_reader(Workspace *workspace, Error *error)
{
    if (!workspace->reader) {
        workspace->reader = source_reader_create(workspace->source, error);
    }
    return workspace->reader;
}

const Chunk *workspace_generate(Workspace *workspace, ChunkPos pos, Error *error)
{
    Scratch *scratch = workspace_scratch(workspace, false, error);

    if (!workspace->chunk) {
        workspace->chunk = chunk_create(source_config(workspace->source)->height);
    }
    workspace->tile = tile_corner_of(pos);

    const bool ok = scratch && (workspace->chunk || error_no_memory(error)) &&
                    generator_fill_chunk(source_generator(workspace->source), pos, scratch,
                                         workspace->chunk, error);

    return ok ? workspace->chunk : NULL;
}
