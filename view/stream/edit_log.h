/* The edits that are not on disk yet. A zeroed log is empty. */
#ifndef OROGEN_VIEW_STREAM_EDIT_LOG_H
#define OROGEN_VIEW_STREAM_EDIT_LOG_H

#include "gen/world/edit/edit.h"
#include "view/stream/patch_set.h"

typedef struct {
    /* What a save is writing, or failed to write. Only a save changes it, so that save may read it
     * without a lock while the player goes on editing. */
    PatchSet saving;
    PatchSet recent; /* on top of `saving` */
    int blocks;      /* in both */
    /* The names of blocks that were left out for a config that lacks them. In a run, the first is
     * BLOCK_ID_COUNT. */
    Buffer missing_names;
} EditLog;

void edit_log_free(EditLog *log);

/* In these, `height` is the world's. */
bool edit_log_record(EditLog *log, const ChunkPatch *patch, int height, Error *error);

/* Sets `out` to all the edits of one chunk, oldest first: it is only for patch_apply(). */
bool edit_log_copy(const EditLog *log, ChunkPos pos, ChunkPatch *out, Error *error);

/* Moves every edit into `saving`. */
bool edit_log_begin_save(EditLog *log, int height, Error *error);

/* Removes patches of `saving` that are now on disk. */
void edit_log_remove_saved(EditLog *log, int first, int count, int height);

/* Looks the blocks up by name in another config, and returns how many edits do not fit it. Those
 * are kept, but neither applied nor counted until a later config fits them. Only for a log that
 * has never been saved. */
int edit_log_rebind(EditLog *log, const Config *from, const Config *to);

#endif
