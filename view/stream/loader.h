/* Reads chunks from a source and applies the unsaved edits. Each thread has its own loader. */
#ifndef OROGEN_VIEW_STREAM_LOADER_H
#define OROGEN_VIEW_STREAM_LOADER_H

#include "gen/world/edit/edit.h"

typedef struct ChunkLoader ChunkLoader;

typedef struct {
    const Chunk *chunk; /* valid until the next read */
    /* If either is set, `chunk` is a marker and `cause` says why. */
    bool damaged;    /* its stored bytes failed a check */
    bool unreadable; /* for another reason, such as a file's permissions */
    Error cause;
} LoadedChunk;

static inline bool is_within_world_limit(int32_t x, int32_t z)
{
    return x >= -WORLD_LIMIT && x <= WORLD_LIMIT && z >= -WORLD_LIMIT && z <= WORLD_LIMIT;
}

ChunkLoader *loader_create(const Source *source, Error *error);
void loader_destroy(ChunkLoader *loader);

/* Makes later reads see what has been saved since the files were opened. */
void loader_reopen(ChunkLoader *loader);

/* Reads a chunk, and applies its `edits`. Beyond the edge of the world there is air. Fails only if
 * memory runs out or work is cancelled. */
bool loader_read(ChunkLoader *loader, ChunkPos pos, const ChunkPatch *edits, LoadedChunk *out,
                 Error *error);

#endif
