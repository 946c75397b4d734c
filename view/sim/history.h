/* Changes to blocks, kept so that they can be undone and redone. */
#ifndef OROGEN_VIEW_SIM_HISTORY_H
#define OROGEN_VIEW_SIM_HISTORY_H

#include "view/sim/world.h"

enum {
    HISTORY_STEPS = 4096, /* older ones are forgotten */
    STEP_CHANGES = 8,     /* a block, the plants on and under it, and the fences beside it */
};

typedef struct {
    BlockPos pos;
    BlockId before, after;
} BlockChange;

/* What one click did. */
typedef struct {
    BlockChange changes[STEP_CHANGES];
    int count;
} HistoryStep;

/* When zeroed, it is empty. */
typedef struct {
    HistoryStep steps[HISTORY_STEPS]; /* a ring */
    int oldest, done, undone;
} EditHistory;

/* Makes all of a step's changes or none, and forgets what could have been redone. */
bool history_do(EditHistory *history, const SimWorld *world, const HistoryStep *step);

/* Both return false, and change nothing, if there is no such step or its chunk is not loaded. */
bool history_undo(EditHistory *history, const SimWorld *world);
bool history_redo(EditHistory *history, const SimWorld *world);

#endif
