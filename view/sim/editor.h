/* Aiming at blocks, and breaking, placing and picking them. */
#ifndef OROGEN_VIEW_SIM_EDITOR_H
#define OROGEN_VIEW_SIM_EDITOR_H

#include "view/sim/hotbar.h"
#include "view/sim/player.h"
#include "view/sim/ray.h"

#define EDITOR_REACH 7.0 /* blocks */
#define EDITOR_BREAK_SECONDS 0.35

typedef struct {
    bool breaking;                /* held down */
    bool place, pick, undo, redo; /* pressed since the last step */
    int slot;                     /* the number key pressed, 1 to 9, or 0 */
    double wheel;                 /* steps since the last step, as hotbar_scroll() takes them */
} EditorInput;

typedef struct {
    Hotbar hotbar;
    bool suspended; /* another tool has the mouse buttons, so this one aims at nothing */
    bool aiming;    /* whether `target` holds a block */
    RayHit target;
    double progress; /* of breaking the target, 0..1 */
} BlockEditor;

/* Call again for each world that is opened. */
void editor_init(BlockEditor *editor);

/* Returns something to tell the user ("Nothing to undo"), or NULL. */
const char *editor_step(BlockEditor *editor, const EditorInput *input, const Player *player,
                        const SimWorld *world, double seconds);

#endif
