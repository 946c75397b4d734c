/* One thread's way from a source to the chunks that the viewer shows. */
#ifndef OROGEN_VIEW_STREAM_LOADER_H
#define OROGEN_VIEW_STREAM_LOADER_H

#include "gen/world/edit/edit.h"

typedef struct Loader Loader;

typedef struct {
    const Chunk *chunk; /* good until the next read */
    bool damaged;       /* it could not be read, and `chunk` is a marker */
    Error cause;        /* of the damage */
} Loaded;

Loader *loader_create(const Source *source, Error *error);
void loader_destroy(Loader *loader);

/* Makes later reads see what has been saved since the files were opened. */
void loader_reopen(Loader *loader);

/* Reads a chunk, and applies those of `edits`, a list of one-block Edit, that lie in it. Beyond
 * the edge of the world there is air. Fails only for want of memory. */
bool loader_read(Loader *loader, ChunkPos pos, const Buffer *edits, Loaded *out, Error *error);

#endif
