/* What the keys and buttons do. One table feeds both the bindings and the help screen. */
#ifndef OROGEN_VIEW_UI_SETTINGS_CONTROLS_H
#define OROGEN_VIEW_UI_SETTINGS_CONTROLS_H

typedef enum {
    ACTION_NONE,
    ACTION_FORWARD,
    ACTION_BACKWARD,
    ACTION_LEFT,
    ACTION_RIGHT,
    ACTION_UP,
    ACTION_DOWN,
    ACTION_FAST,
    ACTION_BREAK,
    ACTION_PLACE,
    ACTION_PICK,
    ACTION_SLOT,
    ACTION_UNDO,
    ACTION_REDO,
    ACTION_SAVE,
    ACTION_FLIGHT,
    ACTION_ORBIT,
    ACTION_PLANE,
    ACTION_TURN, /* or, with --tree, grow another */
    ACTION_SCREENSHOT,
    ACTION_HUD,
    ACTION_ESCAPE,
    ACTION_MENU,
    ACTION_PALETTE,
    ACTION_SETTINGS,
    ACTION_HELP,
    ACTION_MAP,
    ACTION_TOOLS,
    ACTION_COPY,
    ACTION_CUT,
    ACTION_PASTE,
    ACTION_SMALLER,
    ACTION_LARGER,
    ACTION_FILL,
    ACTION_REPLACE,
    ACTION_DELETE,
    ACTION_MIRROR,
    ACTION_DESELECT,
    ACTION_NUDGE_AWAY, /* these four go clockwise */
    ACTION_NUDGE_RIGHT,
    ACTION_NUDGE_BACK,
    ACTION_NUDGE_LEFT,
    ACTION_NUDGE_UP,
    ACTION_NUDGE_DOWN,
    ACTION_NEXT_CHANGE,
    ACTION_PREVIOUS_CHANGE,
    ACTION_FLIP_DIFF,
    ACTION_COUNT,
} Action;

typedef enum {
    TRIGGER_HOLD,       /* a physical key, whatever the layout prints on it */
    TRIGGER_PRESS,      /* the key with this letter, or else the physical key */
    TRIGGER_REPEAT,     /* the same, and again while it is held */
    TRIGGER_CTRL,       /* the same with Ctrl */
    TRIGGER_CTRL_SHIFT, /* and with both */
    TRIGGER_BUTTON,     /* of the mouse */
} BindingTrigger;

typedef struct {
    BindingTrigger trigger;
    int code; /* GLFW's number of the key or button */
    Action action;
} KeyBinding;

enum {
    CONTROL_BINDINGS_MAX = 9
};

/* A line of the help screen. One without bindings describes the mouse, or keys bound elsewhere.
 * One without keys is the heading of a group. */
typedef struct {
    const char *keys;
    const char *effect;
    KeyBinding bindings[CONTROL_BINDINGS_MAX];
} ControlRow;

extern const ControlRow CONTROLS[];
extern const int CONTROL_COUNT;

/* ACTION_NONE if nothing is bound. */
Action control_action(BindingTrigger trigger, int code);

#endif
