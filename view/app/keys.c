#include "view/app/keys.h"

#include <ctype.h>
#include <string.h>

#include "common/text.h"

static const struct {
    int key;
    UiKey meaning;
} UI_KEYS[] = {
    {GLFW_KEY_ESCAPE, UI_KEY_ESCAPE},
    {GLFW_KEY_ENTER, UI_KEY_ENTER},
    {GLFW_KEY_KP_ENTER, UI_KEY_ENTER},
    {GLFW_KEY_TAB, UI_KEY_TAB},
    {GLFW_KEY_UP, UI_KEY_UP},
    {GLFW_KEY_DOWN, UI_KEY_DOWN},
    {GLFW_KEY_LEFT, UI_KEY_LEFT},
    {GLFW_KEY_RIGHT, UI_KEY_RIGHT},
    {GLFW_KEY_HOME, UI_KEY_HOME},
    {GLFW_KEY_END, UI_KEY_END},
    {GLFW_KEY_BACKSPACE, UI_KEY_BACKSPACE},
    {GLFW_KEY_DELETE, UI_KEY_DELETE},
    {GLFW_KEY_F1, UI_KEY_F1},
};

static bool is_held(const Keys *keys, int key)
{
    return keys->down[key] || keys->tapped[key];
}

/* Shortcuts go by the letter on the key, while walking goes by the key's place. */
static int letter_of(int key)
{
    const char *name = glfwGetKeyName(key, 0);

    return name && isalpha((unsigned char)name[0]) && !name[1] ? toupper((unsigned char)name[0])
                                                               : key;
}

static void paste(GLFWwindow *window, UiInput *input)
{
    const char *text = glfwGetClipboardString(window);
    size_t size = text ? strlen(text) : 0;
    uint32_t code;

    for (int length; size && (length = utf8_decode(text, size, &code)) > 0; text += length) {
        if (!text_is_control(code)) {
            ui_input_add(input, (UiEvent){.character = code});
        }
        size -= (size_t)length;
    }
}

/* Ctrl also means "faster", so with it the keys that walk are shortcuts only from a standstill.
 * Returns whether the key was used up. */
static bool take_shortcut(const Keys *keys, GLFWwindow *window, int key, int mods, Input *input)
{
    EditorInput *edit = &input->controls.edit;

    if (keys->down[GLFW_KEY_W] || keys->down[GLFW_KEY_A] || keys->down[GLFW_KEY_S] ||
        keys->down[GLFW_KEY_D]) {
        return false;
    }
    switch (letter_of(key)) {
    case 'S':
        input->save = true;
        return true;
    case 'Z':
        *(mods & GLFW_MOD_SHIFT ? &edit->redo : &edit->undo) = true;
        return true;
    case 'Y':
        edit->redo = true;
        return true;
    case 'A':
        ui_input_add(&input->ui, (UiEvent){.key = UI_KEY_SELECT_ALL});
        return false;
    case 'V':
        if (glfwGetInputMode(window, GLFW_CURSOR) == GLFW_CURSOR_NORMAL) {
            paste(window, &input->ui);
        }
        return true;
    default:
        return false;
    }
}

static void take_press(int key, Input *input)
{
    input->controls.toggle_flight |= key == GLFW_KEY_TAB;
    input->controls.toggle_orbit |= key == GLFW_KEY_F5;
    input->controls.toggle_plane |= letter_of(key) == 'P';
    input->controls.regrow |= letter_of(key) == 'R';
    input->screenshot |= key == GLFW_KEY_F2;
    input->toggle_hud |= key == GLFW_KEY_F3;
    if (key >= GLFW_KEY_1 && key <= GLFW_KEY_9) {
        input->controls.edit.slot = key - GLFW_KEY_0;
    }
}

void keys_on_key(Keys *keys, GLFWwindow *window, int key, int action, int mods, Input *input)
{
    if (key == GLFW_KEY_UNKNOWN) {
        return;
    }
    if (action == GLFW_RELEASE) {
        keys->down[key] = false;
        return;
    }
    /* AltGr, which types letters on many keyboards, may arrive as Ctrl with Alt. */
    if ((mods & GLFW_MOD_CONTROL) && !(mods & GLFW_MOD_ALT) &&
        take_shortcut(keys, window, key, mods, input)) {
        return;
    }
    if (action == GLFW_PRESS && !(mods & GLFW_MOD_ALT)) {
        keys->down[key] = keys->tapped[key] = true;
        take_press(key, input);
    }
    for (size_t i = 0; i < sizeof UI_KEYS / sizeof *UI_KEYS; i++) {
        if (UI_KEYS[i].key == key) {
            bool backwards = key == GLFW_KEY_TAB && (mods & GLFW_MOD_SHIFT);

            ui_input_add(&input->ui,
                         (UiEvent){.key = backwards ? UI_KEY_BACK_TAB : UI_KEYS[i].meaning});
        }
    }
}

void keys_on_button(Keys *keys, int button, int action, Input *input)
{
    bool pressed = action == GLFW_PRESS;

    if (button == GLFW_MOUSE_BUTTON_LEFT) {
        input->ui.mouse_down = pressed;
        input->ui.mouse_pressed |= pressed;
        keys->breaking = pressed;
    }
    input->controls.edit.place |= pressed && button == GLFW_MOUSE_BUTTON_RIGHT;
    input->controls.edit.pick |= pressed && button == GLFW_MOUSE_BUTTON_MIDDLE;
}

void keys_end_frame(Keys *keys, Input *input)
{
    input->controls.move = (PlayerInput){
        .forward = is_held(keys, GLFW_KEY_W) - is_held(keys, GLFW_KEY_S),
        .right = is_held(keys, GLFW_KEY_D) - is_held(keys, GLFW_KEY_A),
        .up = is_held(keys, GLFW_KEY_SPACE),
        .down = is_held(keys, GLFW_KEY_LEFT_SHIFT) || is_held(keys, GLFW_KEY_RIGHT_SHIFT),
        .fast = is_held(keys, GLFW_KEY_LEFT_CONTROL) || is_held(keys, GLFW_KEY_RIGHT_CONTROL),
    };
    input->controls.edit.breaking = keys->breaking;
    memset(keys->tapped, 0, sizeof keys->tapped);
}
