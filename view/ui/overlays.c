/* The screens that are used while playing: settings, help and the palette. */
#include "view/ui/screens.h"
#include "view/ui/settings/controls.h"

enum {
    SETTINGS_WIDTH = 310,
    HELP_WIDTH = 660,
    HELP_COLUMNS = 3,
    HELP_LINES = 16, /* per column: what fits the smallest screen */
    HELP_ROW = 16,
    HELP_TEXT = TEXT_SMALL - 1,
    KEYS_WIDTH = 72,
    PALETTE_COLUMNS = 12,
    PALETTE_CELL = 42,
    PALETTE_ICON = 32,
};

static void edit_setting(UiPanel *panel, Settings *settings, const Setting *setting)
{
    double value = setting_get(settings, setting);
    ShortText shown = setting_text(settings, setting);
    bool changed = false;

    if (setting->kind == SETTING_SWITCH) {
        bool on = value != 0;

        changed = widget_switch(panel, setting->label, &on);
        value = on;
    } else if (setting->kind == SETTING_CHOICE) {
        UiRect row = panel_row(panel, ROW_HEIGHT - GAP);
        int index = (int)value;

        canvas_text(panel->canvas, panel_column(row, 0, 2),
                    (UiTextStyle){TEXT_SMALL, COLOR_TEXT, TEXT_LEFT}, setting->label);
        changed = widget_choice(panel, panel_column(row, 1, 2), shown.text, (int)setting->high + 1,
                                &index);
        value = index;
    } else {
        SliderRange range = {setting->low, setting->high, setting->step};

        changed = widget_slider(panel, setting->label, shown.text, range, &value);
    }
    if (changed) {
        setting_choose(settings, setting, value);
    }
}

void screen_settings(Ui *ui)
{
    UiPanel *panel = &ui->panel;
    const UiState *state = ui->state;

    panel_begin(panel, ui->world.blocks ? PANEL_LEFT : PANEL_CENTER, SETTINGS_WIDTH);
    widget_heading(panel, "Settings", "F1 closes");
    if (state->debug_line_count > 0) {
        for (int i = 0; i < state->debug_line_count; i++) {
            widget_pair(panel, panel_row(panel, LINE_HEIGHT - GAP), state->debug_lines[i].label,
                        state->debug_lines[i].value);
        }
        UiRect rule = panel_row(panel, INSET);

        canvas_fill(&ui->canvas, rect_centered(rule, rule.width, 1), 0, COLOR_EDGE);
    }
    for (int i = 0; i < SETTING_COUNT; i++) {
        edit_setting(panel, state->settings, &SETTINGS[i]);
    }
    if (widget_button(panel, panel_row(panel, ROW_HEIGHT), "Reset to the defaults")) {
        settings_reset(state->settings);
    }
    if (widget_button(panel, panel_row(panel, ROW_HEIGHT), "Done")) {
        screen_go_back(ui);
    }
    panel_end(panel);
}

static void draw_control(UiCanvas *canvas, UiRect rect, const ControlRow *control)
{
    if (!control->keys) {
        canvas_text(canvas, rect, (UiTextStyle){HELP_TEXT, COLOR_MUTED, TEXT_LEFT},
                    control->effect);
        canvas_fill(canvas, (UiRect){rect.x, rect.y + rect.height - 1, rect.width - GAP, 1}, 0,
                    COLOR_EDGE);
        return;
    }
    canvas_text(canvas, rect, (UiTextStyle){HELP_TEXT, COLOR_ACCENT, TEXT_LEFT}, control->keys);
    rect.x += KEYS_WIDTH;
    rect.width -= KEYS_WIDTH;
    canvas_text(canvas, rect, (UiTextStyle){HELP_TEXT, COLOR_TEXT, TEXT_LEFT}, control->effect);
}

/* With its heading, which is at `first`. */
static int group_length(int first)
{
    int end = first + 1;

    while (end < CONTROL_COUNT && CONTROLS[end].keys) {
        end++;
    }
    return end - first;
}

void screen_help(Ui *ui)
{
    UiPanel *panel = &ui->panel;
    int column = 0;
    int line = 0;

    panel_begin(panel, PANEL_CENTER, HELP_WIDTH);
    widget_heading(panel, "Controls", "Esc closes");

    UiRect page = panel_row(panel, HELP_LINES * HELP_ROW);

    page.height = HELP_ROW;
    for (int i = 0; i < CONTROL_COUNT; i++, line++) {
        if (!CONTROLS[i].keys && line + group_length(i) > HELP_LINES) {
            column++;
            line = 0;
        }
        UiRect rect = panel_column(page, column, HELP_COLUMNS);

        rect.y += (float)line * HELP_ROW;
        draw_control(&ui->canvas, rect, &CONTROLS[i]);
    }
    panel_end(panel);
    if (panel_take_key(panel, UI_KEY_ENTER) ||
        (panel->input.pressed && !rect_holds(panel->frame, panel->input.x, panel->input.y))) {
        screen_go_back(ui);
    }
}

/* One state of each. Foreign blocks can be picked from the world. */
static int list_blocks(const BlockTable *table, BlockId out[BLOCK_ID_COUNT])
{
    int count = 0;

    for (int id = 0; id < table->id_limit; id++) {
        const BlockInfo *info = &table->info[id];

        if (info->name[0] && info->kind != BLOCK_KIND_AIR && info->base == id && !info->foreign) {
            out[count++] = (BlockId)id;
        }
    }
    return count;
}

/* Arrows move within the grid, and digits choose the slot that is to be filled. */
static void steer_palette(UiPanel *panel, Hotbar *hotbar, int count)
{
    static const struct {
        UiKey key;
        int step;
    } MOVES[] = {{UI_KEY_LEFT, -1},
                 {UI_KEY_RIGHT, 1},
                 {UI_KEY_UP, -PALETTE_COLUMNS},
                 {UI_KEY_DOWN, PALETTE_COLUMNS}};

    for (size_t i = 0; i < sizeof MOVES / sizeof *MOVES; i++) {
        int to = panel->focus + MOVES[i].step;

        if (panel_take_key(panel, MOVES[i].key) && to >= 0 && to < count) {
            panel_focus(panel, to);
        }
    }
    for (int slot = 0; slot < HOTBAR_SLOTS; slot++) {
        if (panel_take_character(panel, (char)('1' + slot))) {
            hotbar->selected = slot;
        }
    }
}

void screen_palette(Ui *ui)
{
    UiPanel *panel = &ui->panel;
    BlockId blocks[BLOCK_ID_COUNT] = {0};
    int count = list_blocks(ui->world.blocks, blocks);
    BlockId named = BLOCK_AIR; /* under the pointer, or else focused */
    UiRect named_cell = {0};
    UiRect row = {0};

    panel_begin(panel, PANEL_CENTER, PALETTE_COLUMNS * (PALETTE_CELL + GAP) - GAP + 2 * PADDING);
    steer_palette(panel, ui->state->hotbar, count);
    widget_heading(panel, "Blocks", "Choose one to hold; E closes");
    for (int i = 0; i < count; i++) {
        if (i % PALETTE_COLUMNS == 0) {
            row = panel_row(panel, PALETTE_CELL);
        }
        UiRect cell = panel_column(row, i % PALETTE_COLUMNS, PALETTE_COLUMNS);
        ControlState state = panel_control(panel, cell);

        widget_background(panel, cell, state, COLOR_CONTROL);
        canvas_icon(&ui->canvas, rect_centered(cell, PALETTE_ICON, PALETTE_ICON), blocks[i]);
        if (state.hovered || (state.focused && named == BLOCK_AIR)) {
            named = blocks[i];
            named_cell = cell;
        }
        if (state.clicked) {
            hotbar_take(ui->state->hotbar, blocks[i]);
            screen_close(ui);
        }
    }
    panel_end(panel);
    if (rect_overlap(named_cell, panel->content).height > 0) {
        hud_draw_block_name(ui, named, named_cell.x + named_cell.width / 2,
                            named_cell.y + named_cell.height + 2);
    }
}
