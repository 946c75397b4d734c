/* Text and controls for a panel. Each control works by mouse and by keyboard. */
#ifndef OROGEN_VIEW_UI_WIDGETS_H
#define OROGEN_VIEW_UI_WIDGETS_H

#include "view/ui/panel.h"

/* These take the rows that they need. `aside` is small text at the right. */
void widget_heading(UiPanel *panel, const char *text, const char *aside);
void widget_paragraph(UiPanel *panel, UiColor color, const char *text);

/* Small text on both sides of a line. */
void widget_pair(UiPanel *panel, UiRect rect, const char *left, const char *right);

/* A row with a label at its left; returns the rest of it. */
UiRect widget_labelled_row(UiPanel *panel, const char *label);

/* The backing of a control, which shows hover and focus. */
void widget_background(UiPanel *panel, UiRect rect, ControlState state, UiColor idle);

/* These return whether they were pressed. */
bool widget_button(UiPanel *panel, UiRect rect, const char *label);
bool widget_primary_button(UiPanel *panel, UiRect rect, const char *label);
bool widget_list_item(UiPanel *panel, const char *label);

/* The rest return whether the value changed. */
bool widget_switch(UiPanel *panel, const char *label, bool *on);

typedef struct {
    double low, high, step;
} SliderRange;

bool widget_slider(UiPanel *panel, const char *label, const char *shown, SliderRange range,
                   double *value);

/* Cycles `index` through 0 to `count` - 1. `shown` names the current choice. */
bool widget_choice(UiPanel *panel, UiRect rect, const char *shown, int count, int *index);

#endif
