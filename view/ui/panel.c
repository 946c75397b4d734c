#include "view/ui/panel.h"

#include "common/base/number.h"

enum {
    NO_CONTROL = -1,
    SCROLL_BAR = -2,
    WHEEL_STEP = 48,
    SHADOW_SPREAD = 20,
    BAR_WIDTH = 4,
    FOCUS_MARGIN = 2 * ROW_HEIGHT, /* kept in sight around the focus */
};

void panel_reset(UiPanel *panel, UiCanvas *canvas)
{
    *panel = (UiPanel){.canvas = canvas, .held = NO_CONTROL, .focus_arrived = true};
}

static float scroll_range(const UiPanel *panel)
{
    return max_float(0, panel->height - panel->content.height);
}

void panel_begin_unframed(UiPanel *panel)
{
    panel->used = 0;
    panel->count = 0;
}

void panel_end_unframed(UiPanel *panel)
{
    if (panel->input.released) {
        panel->held = NO_CONTROL;
    }
}

void panel_begin(UiPanel *panel, PanelPlace place, float width)
{
    UiCanvas *canvas = panel->canvas;
    UiRect room = rect_inset(canvas->screen, MARGIN, MARGIN);
    UiRect frame = rect_centered(room, min_float(width, room.width),
                                 min_float(panel->height + 2 * PADDING, room.height));

    if (place == PANEL_LEFT) {
        frame.x = room.x;
        frame.y = room.y;
    }
    panel->frame = frame;
    panel->content = rect_inset(frame, PADDING, PADDING);
    panel->scroll =
        clamp_float(panel->scroll - panel->input.wheel * WHEEL_STEP, 0, scroll_range(panel));
    panel_begin_unframed(panel);

    canvas_quad(canvas, (UiQuad){.rect = frame,
                                 .radius = PANEL_RADIUS + SHADOW_SPREAD,
                                 .softness = SHADOW_SPREAD,
                                 .color = COLOR_SHADOW,
                                 .image = UI_IMAGE_NONE});
    canvas_card(canvas, frame, PANEL_RADIUS, COLOR_PANEL);
    canvas->clip = rect_inset(frame, 0, GAP);
}

static void scroll_bar(UiPanel *panel)
{
    UiRect content = panel->content;
    UiRect track = {content.x + content.width + GAP / 2.0F, content.y, PADDING - GAP / 2.0F,
                    content.height};
    float length = max_float(ROW_HEIGHT, content.height * content.height / panel->height);
    float travel = max_float(1, content.height - length);

    if (panel->input.pressed && rect_holds(track, panel->input.x, panel->input.y)) {
        panel->held = SCROLL_BAR;
    }
    if (panel->held == SCROLL_BAR) {
        float share = (panel->input.y - track.y - length / 2) / travel;

        panel->scroll = clamp_float(share, 0, 1) * scroll_range(panel);
    }
    track.y += travel * min_float(1, panel->scroll / scroll_range(panel));
    track.height = length;
    canvas_fill(panel->canvas, rect_centered(track, BAR_WIDTH, length), BAR_WIDTH,
                color_faded(COLOR_MUTED, 0.5F));
}

static int focus_step(UiPanel *panel)
{
    if (panel_take_key(panel, UI_KEY_TAB) || panel_take_key(panel, UI_KEY_DOWN)) {
        return 1;
    }
    return -(panel_take_key(panel, UI_KEY_BACK_TAB) || panel_take_key(panel, UI_KEY_UP));
}

void panel_end(UiPanel *panel)
{
    int step = focus_step(panel);

    if (step && panel->count > 0) {
        panel_focus(panel, floor_mod(panel->focus + step, panel->count));
    } else {
        panel->scroll += (float)step * WHEEL_STEP;
    }
    if (scroll_range(panel) >= 1) {
        scroll_bar(panel);
    }
    panel_end_unframed(panel);
    panel->height = panel->used - GAP;
    panel->canvas->clip = panel->canvas->screen;
}

UiRect panel_row(UiPanel *panel, float height)
{
    UiRect row = {panel->content.x, panel->content.y + panel->used - panel->scroll,
                  panel->content.width, height};

    panel->used += height + GAP;
    return row;
}

UiRect panel_column(UiRect row, int index, int count)
{
    float pitch = (row.width + GAP) / (float)count;

    return (UiRect){row.x + pitch * (float)index, row.y, pitch - GAP, row.height};
}

static void scroll_into_sight(UiPanel *panel, UiRect rect)
{
    float top = rect.y - panel->content.y + panel->scroll;
    float least = top + rect.height + FOCUS_MARGIN - panel->content.height;

    panel->scroll = min_float(max_float(panel->scroll, least), top - FOCUS_MARGIN);
    /* Scroll right to the top, since no key could otherwise reveal the text above the first
     * control. */
    if (panel->focus == 0) {
        panel->scroll = 0;
    }
}

ControlState panel_control(UiPanel *panel, UiRect rect)
{
    const PanelInput *input = &panel->input;
    int id = panel->count++;
    UiRect seen = rect_overlap(rect, panel->canvas->clip);
    ControlState state = {.hovered = panel->pointer_moved && rect_holds(seen, input->x, input->y)};

    if (state.hovered && input->pressed) {
        panel->focus = panel->held = id;
        panel->focus_arrived = false;
    }
    state.focused = panel->focus == id;
    state.held = panel->held == id;
    state.arrived = state.focused && panel->focus_arrived;
    if (state.arrived) {
        scroll_into_sight(panel, rect);
        panel->focus_arrived = false;
    }
    state.clicked = (state.held && state.hovered && input->released) ||
                    (state.focused && panel_take_key(panel, UI_KEY_ENTER));
    return state;
}

void panel_focus(UiPanel *panel, int control)
{
    panel->focus = control;
    panel->focus_arrived = true;
}

bool panel_take_key(UiPanel *panel, UiKey key)
{
    bool taken = panel->input.event.key == key;

    if (taken) {
        panel->input.event = (UiEvent){0};
    }
    return taken;
}

bool panel_take_character(UiPanel *panel, char character)
{
    return panel->input.event.character == (uint32_t)character &&
           panel_take_key(panel, UI_KEY_NONE);
}
