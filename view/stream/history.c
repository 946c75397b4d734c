#include "view/stream/history.h"

static int ring_index(const EditHistory *history, int step)
{
    return (history->oldest + step) % HISTORY_STEPS;
}

static void forget_step(EditHistory *history, int step)
{
    PatchSet *set = &history->steps[ring_index(history, step)];

    history->bytes -= patch_set_bytes(set);
    patch_set_free(set);
}

static void forget_oldest(EditHistory *history)
{
    forget_step(history, 0);
    history->oldest = ring_index(history, 1);
    history->done--;
}

static void forget_undone(EditHistory *history)
{
    while (history->undone > 0) {
        forget_step(history, history->done + --history->undone);
    }
}

void history_clear(EditHistory *history)
{
    forget_undone(history);
    while (history->done > 0) {
        forget_oldest(history);
    }
    history->step_open = false;
}

bool history_record(EditHistory *history, const ChunkPatch *patch, Error *error)
{
    forget_undone(history);
    if (!history->step_open && history->done == HISTORY_STEPS) {
        forget_oldest(history);
    }
    history->done += !history->step_open;

    PatchSet *step = &history->steps[ring_index(history, history->done - 1)];

    history->bytes -= patch_set_bytes(step);

    const bool added = patch_set_add(step, patch, error);

    history->bytes += patch_set_bytes(step);
    /* A stroke may end up changing nothing. */
    history->step_open = patch_set_count(step) > 0;
    if (!history->step_open) {
        forget_step(history, --history->done);
    }
    while (history->bytes > HISTORY_BYTES && history->done > 1) {
        forget_oldest(history);
    }
    return added;
}

const PatchSet *history_next(const EditHistory *history, bool redo)
{
    if ((redo ? history->undone : history->done) == 0) {
        return NULL;
    }
    return &history->steps[ring_index(history, history->done - !redo)];
}

void history_move(EditHistory *history, bool redo)
{
    const int way = redo ? 1 : -1;

    history->done += way;
    history->undone -= way;
    history->step_open = false;
}
