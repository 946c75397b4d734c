/* The surfaces of the chunks that have been edited in this session, which outlast their blocks.
 * One thread puts them, and any may read. */
#ifndef OROGEN_VIEW_SCENERY_FAR_EDITS_H
#define OROGEN_VIEW_SCENERY_FAR_EDITS_H

#include "common/base/error.h"
#include "common/voxel/chunk.h"

typedef struct FarEdits FarEdits;

FarEdits *far_edits_create(Error *error);
void far_edits_destroy(FarEdits *edits); /* accepts NULL */

/* Copies the surface, or with NULL forgets the chunk. Fails only when out of memory. */
bool far_edits_put(FarEdits *edits, ChunkPos pos, const ChunkSurface *surface, Error *error);

/* Counts the puts that have changed anything. */
uint64_t far_edits_revision(FarEdits *edits);

bool far_edits_get(FarEdits *edits, ChunkPos pos, ChunkSurface *out);

/* The visitor may not call these functions. */
void far_edits_visit(FarEdits *edits, void (*visit)(void *context, ChunkPos pos), void *context);

#endif
