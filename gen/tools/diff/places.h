/* Where things changed: bounding boxes of connected groups of chunks. */
#ifndef OROGEN_GEN_TOOLS_DIFF_PLACES_H
#define OROGEN_GEN_TOOLS_DIFF_PLACES_H

#include "common/base/buffer.h"
#include "common/voxel/coords.h"

/* A zeroed Place is empty. */
typedef struct {
    BlockPos min, max; /* both included; y means nothing unless there are blocks */
    int64_t chunks, blocks;
    /* A sum of places keeps the `focus` of the first one with the greatest `weight`. */
    ChunkPos focus;
    int64_t weight;
} DiffPlace;

typedef struct {
    DiffPlace *items; /* most blocks, then most chunks first; the caller frees it */
    size_t count;
    DiffPlace all;
} DiffPlaces;

DiffPlace place_of_area(Area area); /* counted as one chunk */
Area place_area(DiffPlace place);
void place_add(DiffPlace *sum, DiffPlace part);

/* Joins places of one chunk each, in any order, where they meet at a side or corner. Takes over the
 * bytes of `chunks`, even on failure. */
bool places_join(Buffer *chunks, DiffPlaces *out, Error *error);

#endif
