/* The look of the interface. Sizes are in units: pixels at a scale of 1. */
#ifndef OROGEN_VIEW_UI_THEME_H
#define OROGEN_VIEW_UI_THEME_H

#include "view/ui/draw_list.h"

#define COLOR_PANEL ((UiColor){17, 22, 29, 232})
#define COLOR_HUD ((UiColor){17, 22, 29, 170})
#define COLOR_DIM ((UiColor){6, 9, 14, 110})
#define COLOR_SHADOW ((UiColor){0, 0, 0, 80})
#define COLOR_FIELD ((UiColor){0, 0, 0, 90})
#define COLOR_EDGE ((UiColor){255, 255, 255, 28})
#define COLOR_CONTROL ((UiColor){255, 255, 255, 16})
#define COLOR_HOVER ((UiColor){255, 255, 255, 34})
#define COLOR_TEXT ((UiColor){234, 239, 244, 255})
#define COLOR_MUTED ((UiColor){152, 164, 178, 255})
#define COLOR_ACCENT ((UiColor){94, 210, 184, 255})
#define COLOR_ON_ACCENT ((UiColor){8, 34, 30, 255})
#define COLOR_PROBLEM ((UiColor){255, 150, 136, 255})
#define COLOR_WHITE ((UiColor){255, 255, 255, 255})

enum {
    TEXT_SMALL = 12,
    TEXT_BODY = 14,
    TEXT_HEADING = 20,
    TEXT_TITLE = 40,
    LINE_HEIGHT = 18, /* of small text */
    ROW_HEIGHT = 32,
    GAP = 6,
    INSET = 10,   /* from a control's edge to its text */
    MARGIN = 12,  /* from the screen's edge */
    PADDING = 18, /* from a panel's edge */
    RADIUS = 7,
    PANEL_RADIUS = 14,
};

static inline UiColor color_faded(UiColor color, float opacity)
{
    color.a = (uint8_t)((float)color.a * opacity);
    return color;
}

#endif
