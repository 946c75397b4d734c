/* What the user did since the last frame, as the interface needs it. */
#ifndef OROGEN_VIEW_UI_INPUT_H
#define OROGEN_VIEW_UI_INPUT_H

#include <stdbool.h>
#include <stdint.h>

typedef enum {
    UI_KEY_NONE, /* the event is a typed character */
    UI_KEY_ESCAPE,
    UI_KEY_ENTER,
    UI_KEY_TAB,
    UI_KEY_BACK_TAB, /* Shift+Tab */
    UI_KEY_UP,
    UI_KEY_DOWN,
    UI_KEY_LEFT,
    UI_KEY_RIGHT,
    UI_KEY_HOME,
    UI_KEY_END,
    UI_KEY_BACKSPACE,
    UI_KEY_DELETE,
    UI_KEY_SELECT_ALL, /* Ctrl+A */
    UI_KEY_MENU,       /* the rest open or close a screen */
    UI_KEY_PALETTE,
    UI_KEY_SETTINGS,
    UI_KEY_HELP,
    UI_KEY_MAP,
    UI_KEY_TOOLS,
} UiKey;

typedef struct {
    UiKey key;
    uint32_t character;
} UiEvent;

enum {
    UI_EVENTS_MAX = 1024
};

/* Places and sizes are in pixels of the framebuffer, from its top left corner. */
typedef struct {
    int width, height;
    float scale;    /* the display's content scale: 1, or 2 on a high-DPI screen */
    double seconds; /* since the last frame */
    float mouse_x, mouse_y;
    bool mouse_down;        /* the left button, now */
    bool mouse_pressed;     /* it went down since the last frame, even if it is up again */
    float press_x, press_y; /* where it did */
    float wheel;            /* steps; positive is away from the user */
    /* Keys (with their repeats) and characters in the order they came, so that a slow frame does
     * not muddle fast typing. */
    UiEvent events[UI_EVENTS_MAX];
    int event_count;
    int events_before_press; /* how many of them came before the button went down */
} UiInput;

static inline void ui_input_add(UiInput *input, UiEvent event)
{
    if (input->event_count < UI_EVENTS_MAX) {
        input->events[input->event_count++] = event;
    }
}

#endif
