/* The frame of an immediate-mode screen: a panel that fits its rows and scrolls, with one focus.
 * A screen is a function that is run once for each event, once for the mouse, and once to draw. */
#ifndef OROGEN_VIEW_UI_PANEL_H
#define OROGEN_VIEW_UI_PANEL_H

#include "view/ui/canvas.h"
#include "view/ui/input.h"

/* What one pass reacts to; in units. */
typedef struct {
    UiEvent event;
    float x, y;
    bool pressed, released;
    float wheel;
    float press_x, press_y; /* where the button went down, which in a slow frame is not x, y */
} PanelInput;

typedef struct {
    UiCanvas *canvas;
    PanelInput input; /* a control that uses the event clears it */
    UiRect frame, content;
    float used, height; /* by the rows so far, and by all of them in the last pass */
    float scroll;
    int count;          /* controls so far; they are numbered in order */
    int focus, held;    /* the control that has the keys, and the one that has the mouse */
    bool focus_arrived; /* a key moved it, and its control has not seen that yet */
    size_t caret;       /* in the focused text field */
    bool all_selected;
    bool pointer_moved; /* since the last key: a pointer at rest hovers over nothing */
} UiPanel;

typedef enum {
    PANEL_CENTER,
    PANEL_LEFT,
} PanelPlace;

/* How the user is interacting with a control. */
typedef struct {
    bool hovered, focused;
    bool arrived; /* the keys have just moved the focus here */
    bool held;    /* the button went down on it, and was not up before this pass */
    bool clicked; /* or Enter was pressed on it */
} ControlState;

/* Readies the panel for another screen, with the focus on the first control. */
void panel_reset(UiPanel *panel, UiCanvas *canvas);

void panel_begin(UiPanel *panel, PanelPlace place, float width);

/* Moves the focus if Tab or an arrow is still unused. */
void panel_end(UiPanel *panel);

/* For a screen that places its controls and sets the focus itself. */
void panel_begin_unframed(UiPanel *panel);
void panel_end_unframed(UiPanel *panel);

/* The next row, with a gap after it. */
UiRect panel_row(UiPanel *panel, float height);

/* One of `count` equal parts of a row. */
UiRect panel_column(UiRect row, int index, int count);

/* Declares the next control. */
ControlState panel_control(UiPanel *panel, UiRect rect);

void panel_focus(UiPanel *panel, int control);

/* Whether this pass's event is `key`; if so, it is used up. */
bool panel_take_key(UiPanel *panel, UiKey key);

/* The same for a typed ASCII character. */
bool panel_take_character(UiPanel *panel, char character);

#endif
