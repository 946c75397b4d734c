#include "view/ui/text_field.h"

#include <string.h>

#include "common/base/number.h"
#include "common/base/text.h"

enum {
    UNICODE_LAST = 0x10ffff
};

static bool continues_character(char byte)
{
    return ((unsigned char)byte & 0xc0) == 0x80;
}

static size_t character_before(const char *text, size_t at)
{
    while (at > 0 && continues_character(text[--at])) {
    }
    return at;
}

static size_t character_after(const char *text, size_t at)
{
    while (text[at] && continues_character(text[++at])) {
    }
    return at;
}

/* Removes the selection if there is one, and otherwise the given bytes. */
static void erase(UiPanel *panel, char *text, size_t from, size_t to)
{
    if (panel->all_selected) {
        from = 0;
        to = strlen(text);
    }
    memmove(text + from, text + to, strlen(text + to) + 1);
    panel->caret = from;
}

static void insert(UiPanel *panel, char *text, size_t size, uint32_t code)
{
    char bytes[UTF8_LENGTH_MAX];
    size_t length = utf8_encode(code, bytes);

    erase(panel, text, panel->caret, panel->caret);
    if (strlen(text) + length < size) {
        char *at = text + panel->caret;

        memmove(at + length, at, strlen(at) + 1);
        memcpy(at, bytes, length);
        panel->caret += length;
    }
}

/* Returns whether the event was one for a text field. */
static bool edit(UiPanel *panel, char *text, size_t size, UiEvent event)
{
    switch (event.key) {
    case UI_KEY_NONE:
        if (event.character < ' ' || event.character > UNICODE_LAST ||
            text_is_control(event.character)) {
            return false;
        }
        insert(panel, text, size, event.character);
        return true;
    case UI_KEY_BACKSPACE:
        erase(panel, text, character_before(text, panel->caret), panel->caret);
        return true;
    case UI_KEY_DELETE:
        erase(panel, text, panel->caret, character_after(text, panel->caret));
        return true;
    case UI_KEY_LEFT:
        panel->caret = panel->all_selected ? 0 : character_before(text, panel->caret);
        return true;
    case UI_KEY_RIGHT:
        panel->caret = character_after(text, panel->caret);
        return true;
    case UI_KEY_HOME:
        panel->caret = 0;
        return true;
    case UI_KEY_END:
    case UI_KEY_SELECT_ALL:
        panel->caret = strlen(text);
        return true;
    default:
        return false;
    }
}

/* Where the text starts, once moved left far enough for the caret to show. */
static float text_start(const UiPanel *panel, UiRect inside, const char *text)
{
    float to_caret = canvas_measure(panel->canvas, text, panel->caret, TEXT_BODY);

    return inside.x - max_float(0, to_caret - inside.width);
}

static void draw_editing(UiPanel *panel, UiRect inside, const char *text)
{
    UiCanvas *canvas = panel->canvas;
    UiRect clip = canvas->clip;
    UiRect line = {text_start(panel, inside, text), inside.y,
                   canvas_measure(canvas, text, strlen(text), TEXT_BODY) + 1, inside.height};
    UiRect caret = {line.x + canvas_measure(canvas, text, panel->caret, TEXT_BODY), line.y, 1,
                    line.height};

    canvas->clip = rect_overlap(clip, rect_inset(inside, -2, -2));
    if (panel->all_selected && *text) {
        canvas_fill(canvas, line, 2, color_faded(COLOR_ACCENT, 0.3F));
    }
    canvas_text(canvas, line, (UiTextStyle){TEXT_BODY, COLOR_TEXT, TEXT_LEFT}, text);
    canvas_fill(canvas, caret, 0, COLOR_ACCENT);
    canvas->clip = clip;
}

bool text_field(UiPanel *panel, UiRect rect, char *text, size_t size, const char *hint)
{
    UiCanvas *canvas = panel->canvas;
    bool had_focus = panel->focus == panel->count;
    ControlState state = panel_control(panel, rect);
    UiRect inside = rect_inset(rect, INSET, GAP + 1);
    UiEvent event = panel->input.event;

    if (state.arrived) {
        panel->caret = strlen(text);
        panel->all_selected = true;
    }
    if (state.held && panel->input.pressed) {
        float start = had_focus ? text_start(panel, inside, text) : inside.x;

        panel->caret =
            canvas_fit(canvas, text, TEXT_BODY, panel->input.x - start + TEXT_BODY / 4.0F);
        panel->all_selected = false;
    }
    if (state.focused && edit(panel, text, size, event)) {
        panel->all_selected = event.key == UI_KEY_SELECT_ALL;
        panel->input.event = (UiEvent){0};
    }

    canvas_fill(canvas, rect, RADIUS, COLOR_FIELD);
    canvas_outline(canvas, rect, RADIUS, 1, state.focused ? COLOR_ACCENT : COLOR_EDGE);
    if (!*text) {
        canvas_text(canvas, inside,
                    (UiTextStyle){TEXT_BODY, color_faded(COLOR_MUTED, 0.75F), TEXT_LEFT}, hint);
    }
    if (state.focused) {
        draw_editing(panel, inside, text);
    } else {
        canvas_text(canvas, inside, (UiTextStyle){TEXT_BODY, COLOR_TEXT, TEXT_LEFT}, text);
    }
    return state.clicked && !state.held;
}
