#include "view/app/keys.h"

#include <ctype.h>
#include <string.h>

/* The keys of widgets and text fields, which repeat. */
static const UiKey WIDGET_KEYS[GLFW_KEY_LAST + 1] = {
    [GLFW_KEY_ENTER] = UI_KEY_ENTER,   [GLFW_KEY_KP_ENTER] = UI_KEY_ENTER,
    [GLFW_KEY_TAB] = UI_KEY_TAB,       [GLFW_KEY_UP] = UI_KEY_UP,
    [GLFW_KEY_DOWN] = UI_KEY_DOWN,     [GLFW_KEY_LEFT] = UI_KEY_LEFT,
    [GLFW_KEY_RIGHT] = UI_KEY_RIGHT,   [GLFW_KEY_HOME] = UI_KEY_HOME,
    [GLFW_KEY_END] = UI_KEY_END,       [GLFW_KEY_BACKSPACE] = UI_KEY_BACKSPACE,
    [GLFW_KEY_DELETE] = UI_KEY_DELETE,
};

/* The deeds that the interface carries out. */
static const UiKey SCREEN_KEYS[DEED_COUNT] = {
    [DEED_ESCAPE] = UI_KEY_ESCAPE,     [DEED_MENU] = UI_KEY_MENU, [DEED_PALETTE] = UI_KEY_PALETTE,
    [DEED_SETTINGS] = UI_KEY_SETTINGS, [DEED_HELP] = UI_KEY_HELP,
};

/* GLFW numbers the Latin letters as ASCII does. Any other key goes by its place. */
static int letter_of(KeyEvent event)
{
    const unsigned char *name = (const unsigned char *)event.name;

    return name && isalpha(name[0]) && !name[1] ? toupper(name[0]) : event.key;
}

static bool is_held(const Keys *keys, Deed deed)
{
    for (int key = 0; key <= GLFW_KEY_LAST; key++) {
        if (keys->held[key] == deed) {
            return true;
        }
    }
    return false;
}

/* Ctrl also means "faster", so it makes shortcuts only from a standstill. AltGr, which types
 * letters on many keyboards, may arrive as Ctrl with Alt. */
static bool is_shortcut(const Keys *keys, KeyEvent event)
{
    return (event.mods & GLFW_MOD_CONTROL) && !(event.mods & GLFW_MOD_ALT) &&
           !is_held(keys, DEED_FORWARD) && !is_held(keys, DEED_BACKWARD) &&
           !is_held(keys, DEED_LEFT) && !is_held(keys, DEED_RIGHT);
}

static Deed shortcut_deed(KeyEvent event)
{
    Deed shifted = control_deed(TRIGGER_CTRL_SHIFT, letter_of(event));

    return shifted && (event.mods & GLFW_MOD_SHIFT) ? shifted
                                                    : control_deed(TRIGGER_CTRL, letter_of(event));
}

static void add_ui_key(Input *input, UiKey key)
{
    if (key != UI_KEY_NONE) {
        ui_input_add(&input->ui, (UiEvent){.key = key});
    }
}

static void take_press(Keys *keys, KeyEvent event, Input *input)
{
    Deed held = control_deed(TRIGGER_HOLD, event.key);
    Deed pressed = control_deed(TRIGGER_PRESS, letter_of(event));

    keys->held[event.key] = held;
    keys->asked[held] = keys->asked[pressed] = true;
    if (pressed == DEED_SLOT) {
        input->controls.edit.slot = event.key - GLFW_KEY_0;
    }
    /* Dvorak has its E where one walks to the right. */
    if (held == DEED_NONE) {
        add_ui_key(input, SCREEN_KEYS[pressed]);
    }
}

bool keys_on_key(Keys *keys, KeyEvent event, Input *input)
{
    if (event.key == GLFW_KEY_UNKNOWN) {
        return false;
    }
    if (event.action == GLFW_RELEASE) {
        keys->held[event.key] = DEED_NONE;
        return false;
    }
    bool shortcut = is_shortcut(keys, event);
    bool backwards = event.key == GLFW_KEY_TAB && (event.mods & GLFW_MOD_SHIFT);
    Deed deed = shortcut ? shortcut_deed(event) : DEED_NONE;

    if (deed != DEED_NONE) {
        keys->asked[deed] = true;
    } else if (event.action == GLFW_PRESS && !(event.mods & GLFW_MOD_ALT)) {
        take_press(keys, event, input);
    }
    if (shortcut && letter_of(event) == 'A') {
        add_ui_key(input, UI_KEY_SELECT_ALL);
    }
    add_ui_key(input, backwards ? UI_KEY_BACK_TAB : WIDGET_KEYS[event.key]);
    return shortcut && letter_of(event) == 'V';
}

void keys_on_button(Keys *keys, int button, int action, Input *input)
{
    Deed deed = control_deed(TRIGGER_BUTTON, button);
    bool pressed = action == GLFW_PRESS;

    if (button == GLFW_MOUSE_BUTTON_LEFT) {
        input->ui.mouse_down = pressed;
        input->ui.mouse_pressed |= pressed;
    }
    if (deed == DEED_BREAK) {
        keys->breaking = pressed;
    }
    keys->asked[deed] |= pressed;
}

void keys_end_frame(Keys *keys, Input *input)
{
    Controls *controls = &input->controls;
    bool *asked = keys->asked;

    for (int key = 0; key <= GLFW_KEY_LAST; key++) {
        asked[keys->held[key]] = true;
    }
    controls->move = (PlayerInput){.forward = asked[DEED_FORWARD] - asked[DEED_BACKWARD],
                                   .right = asked[DEED_RIGHT] - asked[DEED_LEFT],
                                   .up = asked[DEED_UP],
                                   .down = asked[DEED_DOWN],
                                   .fast = asked[DEED_FAST]};
    controls->edit.breaking = keys->breaking;
    controls->edit.place = asked[DEED_PLACE];
    controls->edit.pick = asked[DEED_PICK];
    controls->edit.undo = asked[DEED_UNDO];
    controls->edit.redo = asked[DEED_REDO];
    controls->toggle_flight = asked[DEED_FLIGHT];
    controls->toggle_orbit = asked[DEED_ORBIT];
    controls->toggle_plane = asked[DEED_PLANE];
    controls->regrow = asked[DEED_REGROW];
    input->save = asked[DEED_SAVE];
    input->screenshot = asked[DEED_SCREENSHOT];
    input->toggle_hud = asked[DEED_HUD];
    memset(keys->asked, 0, sizeof keys->asked);
}
