/* Turns GLFW's keys and buttons into an Input, by the table of view/ui/settings/controls.h. */
#ifndef OROGEN_VIEW_APP_KEYS_H
#define OROGEN_VIEW_APP_KEYS_H

#define GLFW_INCLUDE_NONE
#include <GLFW/glfw3.h>

#include "view/app/input.h"
#include "view/ui/settings/controls.h"

/* When zeroed, nothing is held. */
typedef struct {
    Action held[GLFW_KEY_LAST + 1]; /* by each key that is down */
    bool asked[ACTION_COUNT];       /* in this frame, so that a quick tap counts */
    bool breaking;                  /* the button is down, and was not pressed on a menu */
    bool placing;                   /* the other button is down */
    bool opened_screen;             /* a key did, in this frame */
} KeyState;

typedef struct {
    int key, action, mods;
    const char *name; /* what the layout prints on the key; or NULL */
} KeyEvent;

/* Returns whether the key asks for the clipboard to be pasted. */
bool keys_on_key(KeyState *keys, KeyEvent event, FrameInput *input);
void keys_on_button(KeyState *keys, int button, int glfw_action, FrameInput *input);

/* Adds what is held down or was pressed to `input`, and forgets the presses. */
void keys_end_frame(KeyState *keys, FrameInput *input);

#endif
