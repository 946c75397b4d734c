/* The edits that are not on disk yet: at most one per block. A zeroed log is empty. */
#ifndef OROGEN_VIEW_STREAM_EDIT_LOG_H
#define OROGEN_VIEW_STREAM_EDIT_LOG_H

#include "gen/world/edit/edit.h"

typedef struct {
    Buffer entries; /* sorted by region, then by position; the owner frees it */
} EditLog;

/* Notes that the block at `pos` went from `before` to `after`. */
bool edit_log_record(EditLog *log, const Config *config, BlockPos pos, BlockId before,
                     BlockId after, Error *error);

int edit_log_count(const EditLog *log);

/* Each appends Edits to `out`: those within a range, or all of them for a save. */
bool edit_log_copy(const EditLog *log, ChunkRange range, Buffer *out, Error *error);
bool edit_log_begin_save(EditLog *log, Buffer *out, Error *error);

/* Removes the edits that are now on disk, unless their blocks have changed again. */
void edit_log_remove_saved(EditLog *log, const Edit *saved, size_t count);

/* Looks the blocks up by name in another config, and returns how many edits do not fit it. Those
 * are kept, but the other functions skip them until a later config fits them. */
int edit_log_rebind(EditLog *log, const Config *config);

#endif
