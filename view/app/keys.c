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

/* The actions that the interface handles. */
static const UiKey SCREEN_KEYS[ACTION_COUNT] = {
    [ACTION_ESCAPE] = UI_KEY_ESCAPE,   [ACTION_MENU] = UI_KEY_MENU,
    [ACTION_PALETTE] = UI_KEY_PALETTE, [ACTION_SETTINGS] = UI_KEY_SETTINGS,
    [ACTION_HELP] = UI_KEY_HELP,       [ACTION_MAP] = UI_KEY_MAP,
    [ACTION_TOOLS] = UI_KEY_TOOLS,
};

/* The key's Latin letter in this layout, or else its physical key. GLFW's letter codes are
 * ASCII. */
static int letter_of(KeyEvent event)
{
    const unsigned char *name = (const unsigned char *)event.name;

    return name && isalpha(name[0]) && !name[1] ? toupper(name[0]) : event.key;
}

static bool is_held(const KeyState *keys, Action action)
{
    for (int key = 0; key <= GLFW_KEY_LAST; key++) {
        if (keys->held[key] == action) {
            return true;
        }
    }
    return false;
}

/* Ctrl also means "faster", so shortcuts work only while no movement key is held. AltGr, which
 * types letters on many keyboards, may arrive as Ctrl with Alt. */
static bool is_shortcut(const KeyState *keys, KeyEvent event)
{
    return (event.mods & GLFW_MOD_CONTROL) && !(event.mods & GLFW_MOD_ALT) &&
           !is_held(keys, ACTION_FORWARD) && !is_held(keys, ACTION_BACKWARD) &&
           !is_held(keys, ACTION_LEFT) && !is_held(keys, ACTION_RIGHT);
}

static Action shortcut_action(KeyEvent event)
{
    Action shifted = control_action(TRIGGER_CTRL_SHIFT, letter_of(event));

    return shifted && (event.mods & GLFW_MOD_SHIFT)
               ? shifted
               : control_action(TRIGGER_CTRL, letter_of(event));
}

static void add_ui_key(FrameInput *input, UiKey key)
{
    if (key != UI_KEY_NONE) {
        ui_input_add(&input->ui, (UiEvent){.key = key});
    }
}

static void take_press(KeyState *keys, KeyEvent event, FrameInput *input)
{
    Action held = control_action(TRIGGER_HOLD, event.key);
    /* A movement key does nothing else: on Dvorak, the key for moving right is labelled E. */
    Action pressed = held ? ACTION_NONE : control_action(TRIGGER_PRESS, letter_of(event));

    keys->held[event.key] = held;
    add_ui_key(input, SCREEN_KEYS[pressed]);
    /* In a slow frame, the keys that follow one that opens a screen are meant for that screen. */
    if (keys->opened_screen && pressed != ACTION_SCREENSHOT) {
        return;
    }
    keys->opened_screen |= SCREEN_KEYS[pressed] != UI_KEY_NONE;
    keys->asked[held] = keys->asked[pressed] = true;
    if (pressed == ACTION_SLOT) {
        input->controls.edit.slot = event.key - GLFW_KEY_0;
    }
}

bool keys_on_key(KeyState *keys, KeyEvent event, FrameInput *input)
{
    if (event.key == GLFW_KEY_UNKNOWN) {
        return false;
    }
    if (event.action == GLFW_RELEASE) {
        keys->held[event.key] = ACTION_NONE;
        return false;
    }
    bool shortcut = is_shortcut(keys, event);
    bool backwards = event.key == GLFW_KEY_TAB && (event.mods & GLFW_MOD_SHIFT);
    Action action =
        shortcut ? shortcut_action(event) : control_action(TRIGGER_REPEAT, letter_of(event));

    if (action != ACTION_NONE) {
        /* A second cut would copy the air that the first one left. */
        keys->asked[action] |= action != ACTION_CUT || event.action == GLFW_PRESS;
    } else if (event.action == GLFW_PRESS && !(event.mods & GLFW_MOD_ALT)) {
        take_press(keys, event, input);
    }
    if (shortcut && letter_of(event) == 'A') {
        add_ui_key(input, UI_KEY_SELECT_ALL);
    }
    add_ui_key(input, backwards ? UI_KEY_BACK_TAB : WIDGET_KEYS[event.key]);
    return shortcut && letter_of(event) == 'V';
}

void keys_on_button(KeyState *keys, int button, int glfw_action, FrameInput *input)
{
    Action action = control_action(TRIGGER_BUTTON, button);
    bool pressed = glfw_action == GLFW_PRESS;

    if (button == GLFW_MOUSE_BUTTON_LEFT) {
        input->ui.mouse_down = pressed;
        input->ui.mouse_pressed |= pressed;
    }
    if (action == ACTION_BREAK) {
        keys->breaking = pressed;
    } else if (action == ACTION_PLACE) {
        keys->placing = pressed;
    }
    keys->asked[action] |= pressed;
}

void keys_end_frame(KeyState *keys, FrameInput *input)
{
    PlayerControls *controls = &input->controls;
    bool *asked = keys->asked;

    for (int key = 0; key <= GLFW_KEY_LAST; key++) {
        asked[keys->held[key]] = true;
    }
    controls->move = (PlayerInput){.forward = asked[ACTION_FORWARD] - asked[ACTION_BACKWARD],
                                   .right = asked[ACTION_RIGHT] - asked[ACTION_LEFT],
                                   .up = asked[ACTION_UP],
                                   .down = asked[ACTION_DOWN],
                                   .fast = asked[ACTION_FAST]};
    controls->edit.breaking = keys->breaking;
    controls->placing = keys->placing;
    controls->edit.place = asked[ACTION_PLACE];
    controls->edit.pick = asked[ACTION_PICK];
    controls->edit.undo = asked[ACTION_UNDO];
    controls->edit.redo = asked[ACTION_REDO];
    controls->toggle_flight = asked[ACTION_FLIGHT];
    controls->toggle_orbit = asked[ACTION_ORBIT];
    controls->toggle_plane = asked[ACTION_PLANE];
    controls->regrow = asked[ACTION_TURN];
    input->save = asked[ACTION_SAVE];
    input->screenshot = asked[ACTION_SCREENSHOT];
    input->toggle_hud = asked[ACTION_HUD];
    memcpy(controls->asked, asked, sizeof controls->asked);
    memset(keys->asked, 0, sizeof keys->asked);
    keys->opened_screen = false;
}
