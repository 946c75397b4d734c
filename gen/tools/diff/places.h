/* Where things changed: boxes around chunks that touch. */
#ifndef OROGEN_GEN_TOOLS_DIFF_PLACES_H
#define OROGEN_GEN_TOOLS_DIFF_PLACES_H

#include "common/base/buffer.h"
#include "common/voxel/coords.h"

/* A zeroed Place is empty. */
typedef struct {
    BlockPos min, max; /* both included; y means nothing unless there are blocks */
    int64_t chunks, blocks;
} Place;

typedef struct {
    Place *items; /* most blocks, then most chunks first; the caller frees it */
    size_t count;
    Place all;
} Places;

Place place_of_area(Area area); /* counted as one chunk */
Area place_area(Place place);
void place_add(Place *sum, Place part);

/* Joins places of one chunk each, in any order, where they meet at a side or corner. Takes over the
 * bytes of `chunks`, even on failure. */
bool places_join(Buffer *chunks, Places *out, Error *error);

#endif
