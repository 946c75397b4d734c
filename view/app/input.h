/* What the user did since the last frame. */
#ifndef OROGEN_VIEW_APP_INPUT_H
#define OROGEN_VIEW_APP_INPUT_H

#include "view/sim/editor.h"
#include "view/ui/input.h"
#include "view/ui/settings/controls.h"

/* What steers the player. Zeroed, it does nothing. */
typedef struct {
    PlayerInput move;
    EditorInput edit;
    double mouse_x, mouse_y; /* how far the mouse moved, right and down */
    bool toggle_flight, toggle_orbit, toggle_plane;
    bool placing;             /* the button of edit.place is down */
    bool regrow;              /* the tree of --tree */
    bool asked[ACTION_COUNT]; /* each action whose key was pressed, or is held, in this frame */
} PlayerControls;

typedef struct {
    UiInput ui;
    PlayerControls controls;
    bool save, screenshot, toggle_hud;
    bool close;      /* the window's close button */
    bool focus_lost; /* to another window */
} FrameInput;

#endif
