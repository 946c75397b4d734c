/* The chunks whose surface is not the bare land: those with structures on them, those that a stored
 * world marks as edited, and those edited in this session. */
#ifndef OROGEN_VIEW_SCENERY_FAR_CHANGED_CHUNKS_H
#define OROGEN_VIEW_SCENERY_FAR_CHANGED_CHUNKS_H

#include "view/scenery/far/land.h"

/* `chunk` is NULL where only the surface is known. */
typedef void FarSurfaceVisitor(void *context, ChunkPos pos, const ChunkSurface *surface,
                               const Chunk *chunk);

typedef struct {
    const FarLand *land;
    SourceReader *reader; /* of the land's source */
    Area area;
    bool structures; /* which take time to plan */
    FarSurfaceVisitor *visit;
    void *context;
} FarChunkSearch;

/* Visits each once, in an order that does not depend on the area. Chunks that cannot be read are
 * left out; the stream reports them when it comes to them. Fails only when out of memory. */
bool far_visit_changed_chunks(const FarChunkSearch *search, Error *error);

#endif
