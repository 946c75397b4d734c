/* What the keys and buttons do. One table feeds both the bindings and the help screen. */
#ifndef OROGEN_VIEW_UI_SETTINGS_CONTROLS_H
#define OROGEN_VIEW_UI_SETTINGS_CONTROLS_H

typedef enum {
    DEED_NONE,
    DEED_FORWARD,
    DEED_BACKWARD,
    DEED_LEFT,
    DEED_RIGHT,
    DEED_UP,
    DEED_DOWN,
    DEED_FAST,
    DEED_BREAK,
    DEED_PLACE,
    DEED_PICK,
    DEED_SLOT,
    DEED_UNDO,
    DEED_REDO,
    DEED_SAVE,
    DEED_FLIGHT,
    DEED_ORBIT,
    DEED_PLANE,
    DEED_REGROW,
    DEED_SCREENSHOT,
    DEED_HUD,
    DEED_ESCAPE,
    DEED_MENU,
    DEED_PALETTE,
    DEED_SETTINGS,
    DEED_HELP,
    DEED_COUNT,
} Deed;

typedef enum {
    TRIGGER_HOLD,       /* of the key at this place, whatever the layout prints on it */
    TRIGGER_PRESS,      /* of the key with this letter, or else at this place */
    TRIGGER_CTRL,       /* the same with Ctrl */
    TRIGGER_CTRL_SHIFT, /* and with both */
    TRIGGER_BUTTON,     /* of the mouse */
} Trigger;

typedef struct {
    Trigger trigger;
    int code; /* GLFW's number of the key or button */
    Deed deed;
} Binding;

enum {
    CONTROL_BINDINGS_MAX = 9
};

/* A line of the help. One with no bindings tells of the pointer or of another line's keys. */
typedef struct {
    const char *keys;
    const char *effect;
    Binding bindings[CONTROL_BINDINGS_MAX];
} Control;

extern const Control CONTROLS[];
extern const int CONTROL_COUNT;

/* DEED_NONE if nothing is bound. */
Deed control_deed(Trigger trigger, int code);

#endif
