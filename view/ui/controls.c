#include "view/ui/controls.h"

const Control CONTROLS[] = {
    {"W A S D", "Move"},
    {"Mouse", "Look"},
    {"Space", "Jump, swim or fly up"},
    {"Shift", "Dive or fly down"},
    {"Ctrl", "Go twice as fast"},
    {"Tab", "Fly or walk"},
    {"Hold left", "Break a block"},
    {"Right click", "Place a block"},
    {"Middle click", "Pick a block"},
    {"1–9, wheel", "Choose a block"},
    {"E", "All blocks"},
    {"Ctrl+Z", "Undo"},
    {"Ctrl+Y", "Redo"},
    {"Ctrl+S", "Save"},
    {"M, Esc", "Menu"},
    {"F1", "Settings and figures"},
    {"F2", "Screenshot"},
    {"F3", "Hide the overlays"},
    {"F5", "Third person"},
    {"P", "Aircraft, or leave it"},
    {"W S, A D", "Its thrust and rudder"},
    {"Mouse, Shift", "Its stick and boost"},
    {"R", "Regrow a lone tree"},
    {"H", "This help"},
};
const int CONTROL_COUNT = sizeof CONTROLS / sizeof *CONTROLS;
