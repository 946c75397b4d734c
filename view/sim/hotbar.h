/* The nine blocks at hand, and which of them is held. */
#ifndef OROGEN_VIEW_SIM_HOTBAR_H
#define OROGEN_VIEW_SIM_HOTBAR_H

#include "common/voxel/block.h"

enum {
    HOTBAR_SLOTS = 9
};

typedef struct {
    BlockId slots[HOTBAR_SLOTS];
    int selected;
    double scrolled; /* wheel steps that do not yet add up to a whole one */
} Hotbar;

void hotbar_init(Hotbar *hotbar);

/* Positive steps (the wheel rolled away from the user) go left. Wraps around. */
void hotbar_scroll(Hotbar *hotbar, double steps);

/* Selects the slot that has `block`, or else puts it in the selected slot. */
void hotbar_take(Hotbar *hotbar, BlockId block);

static inline BlockId hotbar_held(const Hotbar *hotbar)
{
    return hotbar->slots[hotbar->selected];
}

#endif
