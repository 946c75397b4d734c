/* The edits that are not on disk yet: at most one a block. A zeroed log is empty. */
#ifndef OROGEN_VIEW_STREAM_EDIT_LOG_H
#define OROGEN_VIEW_STREAM_EDIT_LOG_H

#include "gen/world/edit/edit.h"

typedef struct {
    Buffer entries; /* in an order that keeps each region's together */
} EditLog;

void edit_log_free(EditLog *log);

/* Notes that the block at `pos` went from `before` to `after`. */
bool edit_log_record(EditLog *log, const Config *config, BlockPos pos, BlockId before,
                     BlockId after, Error *error);

int edit_log_count(const EditLog *log);

/* These two append an Edit to `out` for each entry: within a range, or all, to be saved. */
bool edit_log_copy(const EditLog *log, ChunkRange range, Buffer *out, Error *error);
bool edit_log_offer(EditLog *log, Buffer *out, Error *error);

/* Forgets offered edits that are now on disk, unless their blocks have changed again. */
void edit_log_settle(EditLog *log, const Edit *saved, size_t count);

/* Looks the blocks up by name in another config, and returns how many edits do not fit it. Those
 * lie dormant, unseen by the other functions, until a config comes that they fit. */
int edit_log_rebind(EditLog *log, const Config *config);

#endif
