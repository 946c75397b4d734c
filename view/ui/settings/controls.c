#include "view/ui/settings/controls.h"

#define GLFW_INCLUDE_NONE
#include <GLFW/glfw3.h>

#define BIND(how, what, to)                     \
    {                                           \
        TRIGGER_##how, GLFW_##what, ACTION_##to \
    }
#define HOLD(key, to) BIND(HOLD, KEY_##key, to)
#define PRESS(key, to) BIND(PRESS, KEY_##key, to)
#define REPEAT(key, to) BIND(REPEAT, KEY_##key, to)

const ControlRow CONTROLS[] = {
    {.effect = "Moving"},
    {"W A S D", "Move", {HOLD(W, FORWARD), HOLD(A, LEFT), HOLD(S, BACKWARD), HOLD(D, RIGHT)}},
    {.keys = "Mouse", .effect = "Look"},
    {"Space", "Jump, swim, fly up", {HOLD(SPACE, UP)}},
    {"Shift", "Dive, fly down", {HOLD(LEFT_SHIFT, DOWN), HOLD(RIGHT_SHIFT, DOWN)}},
    {"Ctrl", "Go twice as fast", {HOLD(LEFT_CONTROL, FAST), HOLD(RIGHT_CONTROL, FAST)}},
    {"Tab", "Fly or walk", {PRESS(TAB, FLIGHT)}},
    {"F5", "Third person", {PRESS(F5, ORBIT)}},

    {.effect = "Aircraft"},
    {"P", "Board or leave", {PRESS(P, PLANE)}},
    {.keys = "W S, A D", .effect = "Thrust, rudder"},
    {.keys = "Mouse, Shift", .effect = "Stick, boost"},

    {.effect = "With --diff or --tree"},
    {"N, B", "Next change, back", {PRESS(N, NEXT_CHANGE), PRESS(B, PREVIOUS_CHANGE)}},
    {"V", "Before or after", {PRESS(V, FLIP_DIFF)}},
    {.keys = "R", .effect = "Grow another tree"},

    {.effect = "Building"},
    {"Hold left", "Break, use a tool", {BIND(BUTTON, MOUSE_BUTTON_LEFT, BREAK)}},
    {"Right click", "Place a block", {BIND(BUTTON, MOUSE_BUTTON_RIGHT, PLACE)}},
    {"Middle click", "Pick a block", {BIND(BUTTON, MOUSE_BUTTON_MIDDLE, PICK)}},
    {"1–9, wheel",
     "Choose a block",
     {PRESS(1, SLOT), PRESS(2, SLOT), PRESS(3, SLOT), PRESS(4, SLOT), PRESS(5, SLOT),
      PRESS(6, SLOT), PRESS(7, SLOT), PRESS(8, SLOT), PRESS(9, SLOT)}},
    {"E", "All blocks", {PRESS(E, PALETTE)}},
    {"T", "Tools, templates", {PRESS(T, TOOLS)}},
    {"[ ], - =",
     "Brush size",
     {REPEAT(LEFT_BRACKET, SMALLER), REPEAT(MINUS, SMALLER), REPEAT(KP_SUBTRACT, SMALLER),
      REPEAT(RIGHT_BRACKET, LARGER), REPEAT(EQUAL, LARGER), REPEAT(KP_ADD, LARGER)}},
    {"Ctrl+Z, Y",
     "Undo, redo",
     {BIND(CTRL, KEY_Z, UNDO), BIND(CTRL, KEY_Y, REDO), BIND(CTRL_SHIFT, KEY_Z, REDO)}},

    {.effect = "Selection"},
    {"F, O", "Fill, replace", {PRESS(F, FILL), PRESS(O, REPLACE)}},
    {"Del, Bksp", "Delete, deselect", {PRESS(DELETE, DELETE), PRESS(BACKSPACE, DESELECT)}},
    {"Ctrl+C, X, V",
     "Copy, cut, paste",
     {BIND(CTRL, KEY_C, COPY), BIND(CTRL, KEY_X, CUT), BIND(CTRL, KEY_V, PASTE)}},
    {"R, I", "Turn, mirror", {PRESS(R, TURN), PRESS(I, MIRROR)}},
    {"Arrows",
     "Nudge the corner",
     {REPEAT(UP, NUDGE_AWAY), REPEAT(RIGHT, NUDGE_RIGHT), REPEAT(DOWN, NUDGE_BACK),
      REPEAT(LEFT, NUDGE_LEFT)}},
    {"PgUp, PgDn", "Nudge it up, down", {REPEAT(PAGE_UP, NUDGE_UP), REPEAT(PAGE_DOWN, NUDGE_DOWN)}},

    {.effect = "Map"},
    {"G", "Open or close", {PRESS(G, MAP)}},
    {.keys = "Drag, wheel", .effect = "Pan, zoom"},
    {.keys = "Click", .effect = "Travel there"},
    {.keys = "Enter", .effect = "Go to a place"},
    {.keys = "L, C", .effect = "Layer, recentre"},
    {.keys = "B, P", .effect = "Add a bookmark"},
    {.keys = "Delete", .effect = "Delete a bookmark"},

    {.effect = "Program"},
    {"M, Esc", "Menu", {PRESS(M, MENU), PRESS(ESCAPE, ESCAPE)}},
    {"Ctrl+S", "Save", {BIND(CTRL, KEY_S, SAVE)}},
    {"F1", "Settings, figures", {PRESS(F1, SETTINGS)}},
    {"F2", "Screenshot", {PRESS(F2, SCREENSHOT)}},
    {"F3", "Hide the overlays", {PRESS(F3, HUD)}},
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
