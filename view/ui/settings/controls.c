#include "view/ui/settings/controls.h"

#define GLFW_INCLUDE_NONE
#include <GLFW/glfw3.h>

#define BIND(how, what, to)                     \
    {                                           \
        TRIGGER_##how, GLFW_##what, ACTION_##to \
    }
#define HOLD(key, to) BIND(HOLD, KEY_##key, to)
#define PRESS(key, to) BIND(PRESS, KEY_##key, to)

const ControlRow CONTROLS[] = {
    {"W A S D", "Move", {HOLD(W, FORWARD), HOLD(A, LEFT), HOLD(S, BACKWARD), HOLD(D, RIGHT)}},
    {.keys = "Mouse", .effect = "Look"},
    {"Space", "Jump, swim or fly up", {HOLD(SPACE, UP)}},
    {"Shift", "Dive or fly down", {HOLD(LEFT_SHIFT, DOWN), HOLD(RIGHT_SHIFT, DOWN)}},
    {"Ctrl", "Go twice as fast", {HOLD(LEFT_CONTROL, FAST), HOLD(RIGHT_CONTROL, FAST)}},
    {"Tab", "Fly or walk", {PRESS(TAB, FLIGHT)}},
    {"Hold left", "Break a block", {BIND(BUTTON, MOUSE_BUTTON_LEFT, BREAK)}},
    {"Right click", "Place a block", {BIND(BUTTON, MOUSE_BUTTON_RIGHT, PLACE)}},
    {"Middle click", "Pick a block", {BIND(BUTTON, MOUSE_BUTTON_MIDDLE, PICK)}},
    {"1–9, wheel",
     "Choose a block",
     {PRESS(1, SLOT), PRESS(2, SLOT), PRESS(3, SLOT), PRESS(4, SLOT), PRESS(5, SLOT),
      PRESS(6, SLOT), PRESS(7, SLOT), PRESS(8, SLOT), PRESS(9, SLOT)}},
    {"E", "All blocks", {PRESS(E, PALETTE)}},
    {"T", "Tools", {PRESS(T, TOOLS)}},
    {"Ctrl+C, X, V",
     "Copy, cut, paste",
     {BIND(CTRL, KEY_C, COPY), BIND(CTRL, KEY_X, CUT), BIND(CTRL, KEY_V, PASTE)}},
    {"G", "Map, and go to", {PRESS(G, MAP)}},
    {"N, B", "Next, previous change", {PRESS(N, NEXT_CHANGE), PRESS(B, PREVIOUS_CHANGE)}},
    {"V", "Before or after", {PRESS(V, FLIP_DIFF)}},
    {"Ctrl+Z", "Undo", {BIND(CTRL, KEY_Z, UNDO)}},
    {"Ctrl+Y", "Redo", {BIND(CTRL, KEY_Y, REDO), BIND(CTRL_SHIFT, KEY_Z, REDO)}},
    {"Ctrl+S", "Save", {BIND(CTRL, KEY_S, SAVE)}},
    {"M, Esc", "Menu", {PRESS(M, MENU), PRESS(ESCAPE, ESCAPE)}},
    {"F1", "Settings and figures", {PRESS(F1, SETTINGS)}},
    {"F2", "Screenshot", {PRESS(F2, SCREENSHOT)}},
    {"F3", "Hide the overlays", {PRESS(F3, HUD)}},
    {"F5", "Third person", {PRESS(F5, ORBIT)}},
    {"P", "Aircraft, or leave it", {PRESS(P, PLANE)}},
    {.keys = "W S, A D", .effect = "Its thrust and rudder"},
    {.keys = "Mouse, Shift", .effect = "Its stick and boost"},
    {"R", "Regrow a lone tree", {PRESS(R, REGROW)}},
    {"H", "This help", {PRESS(H, HELP)}},
};
const int CONTROL_COUNT = sizeof CONTROLS / sizeof *CONTROLS;

Action control_action(BindingTrigger trigger, int code)
{
    for (int row = 0; row < CONTROL_COUNT; row++) {
        for (int i = 0; i < CONTROL_BINDINGS_MAX; i++) {
            KeyBinding binding = CONTROLS[row].bindings[i];

            if (binding.action != ACTION_NONE && binding.trigger == trigger &&
                binding.code == code) {
                return binding.action;
            }
        }
    }
    return ACTION_NONE;
}
