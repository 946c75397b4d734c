/* Changes to the blocks of a stored world. */
#ifndef OROGEN_GEN_WORLD_EDIT_EDIT_H
#define OROGEN_GEN_WORLD_EDIT_EDIT_H

#include "common/os/jobs.h"
#include "gen/world/source/source.h"

enum {
    EDIT_CHUNKS_MAX = 1 << 20 /* per box */
};

/* Sets a box to one block. Both corners are included: for a single block they are equal. */
typedef struct {
    BlockPos min, max;
    BlockId block;
} Edit;

typedef struct {
    int64_t blocks;    /* changed; one that two edits change counts twice */
    int64_t chunks;    /* changed, and now marked as edited */
    int64_t generated; /* chunks that the world lacked */
} EditReport;

/* Applies the edits, in order, to what a stored `source` holds on disk now, so the edits of other
 * threads and processes are kept even within one chunk. A chunk that the world lacks is generated
 * first. Bad edits are refused before anything is written. Each region changes in one atomic step;
 * after a failure, applying the same edits again completes the work. Readers that are open go on
 * seeing the old blocks. `monitor` counts chunks, or is NULL. */
bool edit_world(const Source *source, const Edit *edits, size_t count, const Monitor *monitor,
                EditReport *report, Error *error);

#endif
