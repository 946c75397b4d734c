#include "view/sim/history.h"

static HistoryStep *step_at(EditHistory *history, int index)
{
    return &history->steps[(history->oldest + index) % HISTORY_STEPS];
}

static bool write_change(const SimWorld *world, const BlockChange *change, bool forwards)
{
    return sim_world_set(world, change->pos, forwards ? change->after : change->before);
}

static bool write_step(const SimWorld *world, const HistoryStep *step, bool forwards)
{
    for (int i = 0; i < step->count; i++) {
        if (!write_change(world, &step->changes[i], forwards)) {
            for (int made = 0; made < i; made++) {
                write_change(world, &step->changes[made], !forwards);
            }
            return false;
        }
    }
    return true;
}

bool history_do(EditHistory *history, const SimWorld *world, const HistoryStep *step)
{
    if (!write_step(world, step, true)) {
        return false;
    }
    if (history->done == HISTORY_STEPS) {
        history->oldest = (history->oldest + 1) % HISTORY_STEPS;
        history->done--;
    }
    *step_at(history, history->done++) = *step;
    history->undone = 0;
    return true;
}

bool history_undo(EditHistory *history, const SimWorld *world)
{
    if (history->done == 0 || !write_step(world, step_at(history, history->done - 1), false)) {
        return false;
    }
    history->done--;
    history->undone++;
    return true;
}

bool history_redo(EditHistory *history, const SimWorld *world)
{
    if (history->undone == 0 || !write_step(world, step_at(history, history->done), true)) {
        return false;
    }
    history->done++;
    history->undone--;
    return true;
}
