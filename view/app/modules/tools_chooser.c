/* The screen on which a tool is chosen and set up. */
#include <stdio.h>

#include "view/app/modules/tools.h"
#include "view/ui/widgets.h"

enum {
    CHOOSER_WIDTH = 440,
    CHOOSER_COLUMNS = 3,
    TOOL_HEIGHT = 28,
};

/* Returns whether a tool was chosen. */
static bool choose_tool(ToolsModule *tools, UiPanel *panel)
{
    ToolId described = panel->focus < TOOL_COUNT ? (ToolId)panel->focus : tools->tool;
    UiRect row = {0};
    bool chosen = false;

    for (ToolId tool = 0; tool < TOOL_COUNT; tool++) {
        const char digit[] = {(char)('1' + tool), '\0'};

        row = tool % CHOOSER_COLUMNS ? row : panel_row(panel, TOOL_HEIGHT);

        const UiRect cell = panel_column(row, (int)tool % CHOOSER_COLUMNS, CHOOSER_COLUMNS);

        if (widget_button(panel, cell, EDIT_TOOLS[tool].name) ||
            panel_take_character(panel, digit[0])) {
            tools->tool = tool;
            tools->clipboard.pasting = false;
            chosen = true;
        }
        canvas_text(panel->canvas, rect_inset(cell, INSET, 0),
                    (UiTextStyle){TEXT_SMALL, COLOR_ACCENT, TEXT_LEFT}, digit);
        if (panel->pointer_moved && rect_holds(cell, panel->input.x, panel->input.y)) {
            described = tool;
        }
    }
    canvas_text(panel->canvas, panel_row(panel, LINE_HEIGHT),
                (UiTextStyle){TEXT_SMALL, COLOR_MUTED, TEXT_CENTER}, EDIT_TOOLS[described].summary);
    return chosen;
}

static void set_up_brush(ToolsModule *tools, UiPanel *panel)
{
    const Config *config = session_config(tools->session);
    double radius = tools->radius;
    ShortText across;

    snprintf(across.text, sizeof across.text, "%d blocks across", 2 * tools->radius + 1);
    widget_slider(panel, "Brush size", across.text,
                  (SliderRange){BRUSH_RADIUS_MIN, BRUSH_RADIUS_MAX, 1}, &radius);
    tools->radius = (int)radius;
    widget_choice(panel, widget_labelled_row(panel, "Trees"),
                  tools->species ? config->species[tools->species - 1].name : "Those of the biome",
                  config->species_count + 1, &tools->species);
}

static bool run_chooser(ToolsModule *tools, UiPanel *panel)
{
    panel_begin(panel, PANEL_CENTER, CHOOSER_WIDTH);
    widget_heading(panel, "Tools", "Click one or press its number; T closes");

    const bool chosen = choose_tool(tools, panel);

    set_up_brush(tools, panel);

    const UiRect row = panel_row(panel, ROW_HEIGHT);
    const bool saving = widget_button(panel, panel_column(row, 0, 2), "Save the selection…");
    const bool loading = widget_button(panel, panel_column(row, 1, 2), "Load a template…");

    panel_end(panel);
    if (saving && !tools->selection.exists) {
        session_notice(tools->session, "Select a box first, with a left click and a right click");
        tools->tool = TOOL_SELECT;
        tools->clipboard.pasting = false;
        return false;
    }
    if (saving || loading) {
        tools_show_page(tools, panel, saving ? TOOL_PAGE_SAVE : TOOL_PAGE_LOAD);
    }
    return !chosen;
}

bool tools_run_screen(void *state, Session *session, UiPanel *panel, bool opening)
{
    ToolsModule *tools = state;

    if (!session_can_edit(session)) {
        session_notice(session, "The tools work among blocks, on foot or flying");
        return false;
    }
    if (opening) {
        tools_end_stroke(tools);
        tools->form.page = TOOL_PAGE_CHOOSER;
        panel_focus(panel, (int)tools->tool);
    }
    const bool open = tools->form.page == TOOL_PAGE_CHOOSER ? run_chooser(tools, panel)
                                                            : tools_run_template_page(tools, panel);

    session->editor.suspended = tools->tool != TOOL_BLOCK;
    return open;
}
