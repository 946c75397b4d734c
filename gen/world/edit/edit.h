/* Changes to the blocks of a stored world. */
#ifndef OROGEN_GEN_WORLD_EDIT_EDIT_H
#define OROGEN_GEN_WORLD_EDIT_EDIT_H

#include "common/os/jobs.h"
#include "common/voxel/template.h"
#include "gen/world/edit/chunk_patch.h"
#include "gen/world/source/source.h"

enum {
    EDIT_CHUNKS_MAX = 1 << 20 /* per box */
};

/* Sets a box to one block. Both corners are included: for a single block they are equal. */
typedef struct {
    BlockPos min, max;
    BlockId block;
} Edit;

/* The box must lie within the world. */
static inline Area edit_area(const Edit *edit)
{
    return (Area){edit->min.x, edit->min.z, edit->max.x - edit->min.x + 1,
                  edit->max.z - edit->min.z + 1};
}

static inline ChunkRange edit_chunks(const Edit *edit)
{
    return (ChunkRange){chunk_of_column(edit->min.x, edit->min.z),
                        chunk_of_column(edit->max.x, edit->max.z)};
}

/* The first fails unless the world has the block, and the second unless it holds the box too. */
bool edit_check_block(const Config *config, BlockId block, Error *error);
bool edit_check(const Config *config, const Edit *edit, Error *error);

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

/* Places a template that has no mixes. */
typedef struct {
    const Template *template;
    BlockPos corner;         /* the lowest of the placed box */
    Orientation orientation; /* moves the cells, whose states must be turned already */
} Paste;

static inline Area paste_area(const Paste *paste)
{
    return (Area){paste->corner.x, paste->corner.z,
                  template_placed_width(paste->template, paste->orientation),
                  template_placed_depth(paste->template, paste->orientation)};
}

/* The box that it covers. Its block is air. */
Edit paste_box(const Paste *paste);

/* Fails unless the box lies within the world. */
bool paste_check(const Config *config, const Paste *paste, Error *error);

/* As edit_world(), for one paste. */
bool edit_paste(const Source *source, const Paste *paste, const Monitor *monitor,
                EditReport *report, Error *error);

/* As edit_world(), for patches of different chunks. */
bool edit_patches(const Source *source, const ChunkPatch *patches, size_t count, EditReport *report,
                  Error *error);

/* Sets `out` to what an edit would change in the chunk at `pos`. If `paste` is not NULL, it gives
 * the blocks, and `edit` is its box. */
bool edit_to_patch(const Edit *edit, const Paste *paste, ChunkPos pos, const Chunk *chunk,
                   ChunkPatch *out, Error *error);

#endif
