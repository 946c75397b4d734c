/* The editor's tools. One table feeds the chooser, the hints on screen and the mouse buttons. */
#ifndef OROGEN_VIEW_SIM_TOOLS_TABLE_H
#define OROGEN_VIEW_SIM_TOOLS_TABLE_H

#include "view/sim/tools/brush.h"

typedef enum {
    TOOL_BLOCK,
    TOOL_RAISE,
    TOOL_LOWER,
    TOOL_SMOOTH,
    TOOL_FLATTEN,
    TOOL_PAINT,
    TOOL_SPHERE,
    TOOL_TREES,
    TOOL_SELECT,
    TOOL_COUNT,
} ToolId;

typedef enum {
    TOOL_SHAPE_NONE,   /* not a brush */
    TOOL_SHAPE_DISC,   /* lies on the ground, and repeats while the button is held */
    TOOL_SHAPE_SPHERE, /* stays at the distance where its stroke began, and repeats as it moves */
} ToolShape;

enum {
    TOOL_BUTTONS = 2 /* left and right */
};

typedef struct {
    const char *effect;   /* NULL if the button does nothing */
    BrushFunction *brush; /* NULL unless the tool is a brush */
} ToolButton;

typedef struct {
    const char *name, *summary;
    ToolShape shape;
    ToolButton buttons[TOOL_BUTTONS];
} EditTool;

extern const EditTool EDIT_TOOLS[TOOL_COUNT];

#endif
