/* The card that names the tool in hand, and says what the buttons and keys do now. */
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

#include "view/app/modules/tools.h"
#include "view/app/session_edit.h"

enum {
    HINTS_MAX = 14,
    HINT_SIZE = 96,
    HINT_TEXT = TEXT_SMALL - 1,
    HINT_HEIGHT = 14,
    CARD_WIDTH_MAX = 280,
    CARD_BOTTOM = 66, /* from the bottom of the screen, which clears the hotbar */
};

/* The first line has the tool's name and its state. */
typedef struct {
    const char *keys[HINTS_MAX];
    char effects[HINTS_MAX][HINT_SIZE];
    int count;
    bool refused; /* the state is a problem */
} ToolHints;

static void hint(ToolHints *hints, const char *keys, const char *format, ...) PRINTF_LIKE(3);

static void hint(ToolHints *hints, const char *keys, const char *format, ...)
{
    va_list arguments;

    if (hints->count < HINTS_MAX) {
        va_start(arguments, format);
        vsnprintf(hints->effects[hints->count], HINT_SIZE, format, arguments);
        va_end(arguments);
        hints->keys[hints->count++] = keys;
    }
}

static void hint_buttons(ToolHints *hints, const EditTool *tool)
{
    static const char *const BUTTONS[TOOL_BUTTONS] = {"Left", "Right"};

    for (int i = 0; i < TOOL_BUTTONS; i++) {
        if (tool->buttons[i].effect) {
            hint(hints, BUTTONS[i], "%s", tool->buttons[i].effect);
        }
    }
}

static void hint_brush(ToolHints *hints, const ToolsModule *tools)
{
    hint(hints, EDIT_TOOLS[tools->tool].name, "%d blocks across", 2 * tools->radius + 1);
    hint_buttons(hints, &EDIT_TOOLS[tools->tool]);
    hint(hints, "[  ]", "Smaller, larger");
    hint(hints, "Ctrl+Z", "Undo the stroke");
    hint(hints, "T", tools->tool == TOOL_TREES ? "Species, other tools" : "Other tools");
}

static void hint_ghost(ToolHints *hints, const ToolClipboard *clipboard)
{
    const BlockPos size = grid_size(&clipboard->oriented);

    hint(hints, "Paste", "%d × %d × %d", size.x, size.y, size.z);
    hint(hints, "Left", "Paste here");
    hint(hints, "Right", "Stop pasting");
    hint(hints, "R, I", "Turn, mirror");
    hint(hints, "Arrows", "Shift it");
    hint(hints, "PgUp, PgDn", "Raise it, lower it");
    hint(hints, "O", clipboard->skips_air ? "Its air: left out" : "Its air: pasted too");
    hint(hints, "Ctrl+Z", "Undo");
}

static void hint_selection(ToolHints *hints, const ToolsModule *tools)
{
    const Cuboid box = tools_selected_box(tools);
    const BlockPos size = cuboid_size(box);

    if (!tools->selection.exists) {
        hint(hints, "Select", "No box yet");
        hint_buttons(hints, &EDIT_TOOLS[TOOL_SELECT]);
        if (tools->clipboard.copied.box.cells) {
            hint(hints, "Ctrl+V", "Paste");
        }
        hint(hints, "T", "Templates, other tools");
        return;
    }
    hints->refused = cuboid_volume(box) > SESSION_EDIT_BLOCKS_MAX;
    hint(hints, "Select", "%d × %d × %d %s %s", size.x, size.y, size.z,
         hints->refused ? "is over" : "=",
         text_count(hints->refused ? SESSION_EDIT_BLOCKS_MAX : cuboid_volume(box)).text);
    hint(hints, "Left, right", "Set the corners");
    hint(hints, "Arrows", "Move the yellow one");
    hint(hints, "PgUp, PgDn", "Raise it, lower it");
    hint(hints, "F", "Fill with held block");
    hint(hints, "O", "Replace aimed kind");
    hint(hints, "Delete", "Delete the blocks");
    hint(hints, "R, I", "Turn, mirror");
    hint(hints, "Ctrl+C, X, V", "Copy, cut, paste");
    hint(hints, "Ctrl+Z", "Undo");
    hint(hints, "Backspace", "Deselect");
    hint(hints, "T", "Templates, other tools");
}

static float widest(const UiCanvas *canvas, float width, const char *text, float size)
{
    return max_float(width, canvas_measure(canvas, text, strlen(text), size));
}

static void draw_card(UiCanvas *canvas, const ToolHints *hints)
{
    const float height = (float)hints->count * HINT_HEIGHT + 2 * GAP + GAP / 2.0F;
    float keys_width = widest(canvas, 0, hints->keys[0], TEXT_BODY);
    float effects_width = 0;

    for (int i = 0; i < hints->count; i++) {
        keys_width = widest(canvas, keys_width, hints->keys[i], HINT_TEXT);
        effects_width = widest(canvas, effects_width, hints->effects[i], HINT_TEXT);
    }
    const UiRect card = {MARGIN, canvas->screen.height - CARD_BOTTOM - height,
                         min_float(keys_width + effects_width + 3 * INSET + 1, CARD_WIDTH_MAX),
                         height};
    UiRect line = {card.x + INSET, card.y + GAP, card.width - 2 * INSET, HINT_HEIGHT};

    canvas_card(canvas, card, RADIUS, COLOR_HUD);
    for (int i = 0; i < hints->count; i++) {
        const UiRect rest = {line.x + keys_width + INSET, line.y, line.width - keys_width - INSET,
                             line.height};

        canvas_text(canvas, line,
                    i ? (UiTextStyle){HINT_TEXT, COLOR_ACCENT, TEXT_LEFT}
                      : (UiTextStyle){TEXT_BODY, COLOR_TEXT, TEXT_LEFT},
                    hints->keys[i]);
        canvas_text(
            canvas, rest,
            (UiTextStyle){HINT_TEXT, !i && hints->refused ? COLOR_PROBLEM : COLOR_TEXT, TEXT_LEFT},
            hints->effects[i]);
        line.y += i ? HINT_HEIGHT : HINT_HEIGHT + GAP / 2.0F;
    }
}

void tools_draw_hud(void *state, Session *session, UiCanvas *canvas)
{
    const ToolsModule *tools = state;
    ToolHints hints = {0};

    if (!session_can_edit(session)) {
        return;
    }
    if (tools->tool == TOOL_BLOCK) {
        hint(&hints, EDIT_TOOLS[TOOL_BLOCK].name, "%s", "");
        hint_buttons(&hints, &EDIT_TOOLS[TOOL_BLOCK]);
        hint(&hints, "T", "Tools");
        hint(&hints, "H", "Help");
    } else if (tools->tool != TOOL_SELECT) {
        hint_brush(&hints, tools);
    } else if (tools->clipboard.pasting) {
        hint_ghost(&hints, &tools->clipboard);
    } else {
        hint_selection(&hints, tools);
    }
    draw_card(canvas, &hints);
}
