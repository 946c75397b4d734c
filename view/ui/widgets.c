#include "view/ui/widgets.h"

#include <math.h>
#include <string.h>

#include "common/base/number.h"

enum {
    LABEL_WIDTH = 64,
    SWITCH_WIDTH = 30,
    SWITCH_HEIGHT = 16,
    SETTING_HEIGHT = 24,
    KNOB = 12,
    TRACK = 4,
    CHEVRON = 4,
};

#define COLOR_CLEAR ((UiColor){0})

void widget_heading(UiPanel *panel, const char *text, const char *aside)
{
    UiRect row = panel_row(panel, TEXT_HEADING + INSET);
    float taken = canvas_measure(panel->canvas, text, strlen(text), TEXT_HEADING) + PADDING;

    row.y -= GAP / 2.0F;
    canvas_text(panel->canvas, row, (UiTextStyle){TEXT_HEADING, COLOR_TEXT, TEXT_LEFT}, text);
    row.x += taken;
    row.width -= taken;
    canvas_text(panel->canvas, row, (UiTextStyle){TEXT_SMALL, COLOR_MUTED, TEXT_RIGHT}, aside);
}

void widget_paragraph(UiPanel *panel, UiColor color, const char *text)
{
    UiRect rest = panel_row(panel, 0);

    rest.height = INFINITY;
    panel->used +=
        canvas_paragraph(panel->canvas, rest, (UiTextStyle){TEXT_SMALL, color, TEXT_LEFT}, text);
}

void widget_pair(UiPanel *panel, UiRect rect, const char *left, const char *right)
{
    float taken = canvas_measure(panel->canvas, left, strlen(left), TEXT_SMALL) + INSET;

    canvas_text(panel->canvas, rect, (UiTextStyle){TEXT_SMALL, COLOR_MUTED, TEXT_LEFT}, left);
    rect.x += taken;
    rect.width -= taken;
    canvas_text(panel->canvas, rect, (UiTextStyle){TEXT_SMALL, COLOR_TEXT, TEXT_RIGHT}, right);
}

UiRect widget_labelled_row(UiPanel *panel, const char *label)
{
    UiRect row = panel_row(panel, ROW_HEIGHT);

    canvas_text(panel->canvas, row, (UiTextStyle){TEXT_BODY, COLOR_MUTED, TEXT_LEFT}, label);
    row.x += LABEL_WIDTH;
    row.width -= LABEL_WIDTH;
    return row;
}

void widget_background(UiPanel *panel, UiRect rect, ControlState state, UiColor idle)
{
    canvas_fill(panel->canvas, rect, RADIUS, state.hovered ? COLOR_HOVER : idle);
    if (state.focused) {
        canvas_fill(panel->canvas, rect, RADIUS, color_faded(COLOR_ACCENT, 0.1F));
        canvas_outline(panel->canvas, rect, RADIUS, 1, COLOR_ACCENT);
    }
}

static bool pressed(UiPanel *panel, ControlState state)
{
    return state.clicked || (state.focused && panel_take_character(panel, ' '));
}

/* -1 for Left, 1 for Right, else 0. */
static int sideways(UiPanel *panel, ControlState state)
{
    if (!state.focused) {
        return 0;
    }
    return panel_take_key(panel, UI_KEY_RIGHT) ? 1 : -panel_take_key(panel, UI_KEY_LEFT);
}

/* A button has no other use for Left and Right, so they move along a row of buttons. */
static ControlState button_control(UiPanel *panel, UiRect rect)
{
    ControlState state = panel_control(panel, rect);
    int step = sideways(panel, state);

    if (step) {
        panel->input.event.key = step > 0 ? UI_KEY_TAB : UI_KEY_BACK_TAB;
    }
    return state;
}

bool widget_button(UiPanel *panel, UiRect rect, const char *label)
{
    ControlState state = button_control(panel, rect);

    widget_background(panel, rect, state, COLOR_CONTROL);
    canvas_text(panel->canvas, rect, (UiTextStyle){TEXT_BODY, COLOR_TEXT, TEXT_CENTER}, label);
    return pressed(panel, state);
}

bool widget_primary_button(UiPanel *panel, UiRect rect, const char *label)
{
    ControlState state = button_control(panel, rect);
    bool lit = state.hovered || state.focused;

    canvas_fill(panel->canvas, rect, RADIUS, color_faded(COLOR_ACCENT, lit ? 1 : 0.85F));
    if (state.focused) {
        canvas_outline(panel->canvas, rect_inset(rect, -3, -3), RADIUS + 3, 1, COLOR_ACCENT);
    }
    canvas_text(panel->canvas, rect, (UiTextStyle){TEXT_BODY, COLOR_ON_ACCENT, TEXT_CENTER}, label);
    return pressed(panel, state);
}

bool widget_list_item(UiPanel *panel, const char *label)
{
    UiRect row = panel_row(panel, ROW_HEIGHT);
    ControlState state = panel_control(panel, row);

    widget_background(panel, row, state, COLOR_CONTROL);
    canvas_text(panel->canvas, rect_inset(row, INSET, 0),
                (UiTextStyle){TEXT_BODY, COLOR_TEXT, TEXT_LEFT}, label);
    return pressed(panel, state);
}

/* A setting's label lines up with the panel's other text, so its backing reaches further out. */
static ControlState setting_control(UiPanel *panel, UiRect row, const char *label)
{
    UiRect wider = rect_inset(row, -GAP, -GAP / 3.0F);
    ControlState state = panel_control(panel, rect_inset(row, 0, -GAP / 2.0F));

    widget_background(panel, wider, state, COLOR_CLEAR);
    row.height = SETTING_HEIGHT;
    canvas_text(panel->canvas, row, (UiTextStyle){TEXT_SMALL, COLOR_TEXT, TEXT_LEFT}, label);
    return state;
}

bool widget_switch(UiPanel *panel, const char *label, bool *on)
{
    UiRect row = panel_row(panel, SETTING_HEIGHT);
    ControlState state = setting_control(panel, row, label);
    bool changed = pressed(panel, state) || sideways(panel, state) == (*on ? -1 : 1);
    UiRect slot = rect_centered(row, SWITCH_WIDTH, SWITCH_HEIGHT);

    *on ^= changed;
    slot.x = row.x + row.width - SWITCH_WIDTH;
    canvas_fill(panel->canvas, slot, SWITCH_HEIGHT, *on ? COLOR_ACCENT : COLOR_HOVER);
    slot.x += *on ? SWITCH_WIDTH - SWITCH_HEIGHT : 0;
    slot.width = SWITCH_HEIGHT;
    canvas_fill(panel->canvas, rect_centered(slot, KNOB, KNOB), KNOB,
                *on ? COLOR_ON_ACCENT : COLOR_MUTED);
    return changed;
}

static void draw_track(UiCanvas *canvas, UiRect track, float share)
{
    canvas_fill(canvas, track, TRACK, COLOR_HOVER);
    track.width *= share;
    canvas_fill(canvas, track, TRACK, COLOR_ACCENT);
    track.x += track.width;
    track.width = 0;
    canvas_fill(canvas, rect_centered(track, KNOB, KNOB), KNOB, COLOR_TEXT);
}

bool widget_slider(UiPanel *panel, const char *label, const char *shown, SliderRange range,
                   double *value)
{
    UiRect row = panel_row(panel, SETTING_HEIGHT + KNOB);
    UiRect track = {row.x + KNOB / 2.0F, row.y + SETTING_HEIGHT + 2, row.width - KNOB, TRACK};
    ControlState state = setting_control(panel, row, label);
    double span = range.high - range.low;
    double wanted = *value + sideways(panel, state) * range.step;

    if (state.held) {
        wanted = range.low + (panel->input.x - track.x) / track.width * span;
    }
    bool changed = wanted != *value;

    if (changed) {
        wanted = range.low + round((wanted - range.low) / range.step) * range.step;
        *value = fmin(fmax(wanted, range.low), range.high);
    }
    row.height = SETTING_HEIGHT;
    canvas_text(panel->canvas, row, (UiTextStyle){TEXT_SMALL, COLOR_MUTED, TEXT_RIGHT}, shown);
    draw_track(panel->canvas, track, (float)((*value - range.low) / span));
    return changed;
}

/* `direction` is -1 to point left, or 1. */
static void draw_chevron(UiCanvas *canvas, UiRect rect, float direction)
{
    float tip[2] = {rect.x + rect.width / 2 + direction * (rect.width / 2 - INSET - 2),
                    rect.y + rect.height / 2};

    for (int side = -1; side <= 1; side += 2) {
        float end[2] = {tip[0] - direction * CHEVRON, tip[1] + (float)side * CHEVRON};

        canvas_stroke(canvas, tip, end, 1.5F, COLOR_MUTED);
    }
}

bool widget_choice(UiPanel *panel, UiRect rect, const char *shown, int count, int *index)
{
    ControlState state = panel_control(panel, rect);
    int step = sideways(panel, state);

    if (pressed(panel, state)) {
        step = state.held && panel->input.x < rect.x + rect.width / 3 ? -1 : 1;
    }
    *index = floor_mod(*index + step, count);
    widget_background(panel, rect, state, COLOR_CONTROL);
    draw_chevron(panel->canvas, rect, -1);
    draw_chevron(panel->canvas, rect, 1);
    canvas_text(panel->canvas, rect_inset(rect, 2 * INSET, 0),
                (UiTextStyle){TEXT_BODY, COLOR_TEXT, TEXT_CENTER}, shown);
    return step != 0;
}
