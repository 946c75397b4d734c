/* Edits of any size, kept so that they can be undone and redone. */
#ifndef OROGEN_VIEW_STREAM_HISTORY_H
#define OROGEN_VIEW_STREAM_HISTORY_H

#include "view/stream/patch_set.h"

/* Past either limit the oldest steps are forgotten, but never the latest. */
enum {
    HISTORY_STEPS = 4096,
    HISTORY_BYTES = 64 << 20, /* a changed block takes 8 at most */
};

/* When zeroed, it is empty. */
typedef struct {
    PatchSet steps[HISTORY_STEPS]; /* a ring */
    int oldest, done, undone;
    size_t bytes;
    bool step_open; /* the next patch joins the latest step; clear it to begin another */
} EditHistory;

void history_clear(EditHistory *history);

/* Notes a change that is being made, and forgets what could have been redone. */
bool history_record(EditHistory *history, const ChunkPatch *patch, Error *error);

/* The step that would be redone or undone next, or NULL. Valid until the next record. */
const PatchSet *history_next(const EditHistory *history, bool redo);

/* Counts that step as redone or undone. */
void history_move(EditHistory *history, bool redo);

#endif
