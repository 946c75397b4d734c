/* The screens from which worlds are made, loaded, saved and left. */
#include <inttypes.h>
#include <stdio.h>
#include <string.h>

#include "common/os/file.h"
#include "view/ui/screens.h"
#include "view/ui/text_field.h"

enum {
    MENU_WIDTH = 300,
    FORM_WIDTH = 440,
    HINT_SIZE = 64,
};

static bool menu_item(Ui *ui, const char *label)
{
    return widget_button(&ui->panel, panel_row(&ui->panel, ROW_HEIGHT), label);
}

static void menu_link(Ui *ui, const char *label, UiScreen screen)
{
    if (menu_item(ui, label)) {
        screen_show(ui, screen);
    }
}

static void show_failure(Ui *ui)
{
    if (ui->form.failure.message[0]) {
        widget_paragraph(&ui->panel, COLOR_PROBLEM, ui->form.failure.message);
    }
}

/* The last items of both menus. */
static void end_menu(Ui *ui)
{
    menu_link(ui, "Settings", SCREEN_SETTINGS);
    menu_link(ui, "Help", SCREEN_HELP);
    if (menu_item(ui, "Quit")) {
        screen_leave_world(ui, &(UiAction){.kind = UI_ACTION_QUIT});
    }
    panel_end(&ui->panel);
}

void screen_start(Ui *ui)
{
    UiPanel *panel = &ui->panel;

    panel_begin(panel, PANEL_CENTER, MENU_WIDTH);
    canvas_text(&ui->canvas, panel_row(panel, TEXT_TITLE + INSET),
                (UiTextStyle){TEXT_TITLE, COLOR_TEXT, TEXT_CENTER}, "Orogen");
    canvas_text(&ui->canvas, panel_row(panel, LINE_HEIGHT),
                (UiTextStyle){TEXT_SMALL, COLOR_MUTED, TEXT_CENTER},
                "Mountains, rivers and forests from a seed");
    panel_row(panel, GAP);
    show_failure(ui);
    menu_link(ui, "New world", SCREEN_NEW_WORLD);
    menu_link(ui, "Load", SCREEN_LOAD);
    end_menu(ui);
}

void screen_menu(Ui *ui)
{
    const UiState *state = ui->state;

    panel_begin(&ui->panel, PANEL_CENTER, MENU_WIDTH);
    widget_heading(&ui->panel, state->title ? state->title : "Orogen",
                   state->unsaved ? "Unsaved edits" : "");
    show_failure(ui);
    menu_link(ui, "Resume", SCREEN_PLAY);
    if (menu_item(ui, "Save")) {
        screen_save(ui);
    }
    menu_link(ui, "Load", SCREEN_LOAD);
    menu_link(ui, "New world", SCREEN_NEW_WORLD);
    end_menu(ui);
}

/* A form's last row. Returns whether the form is to be carried out. */
static bool confirm_row(Ui *ui, const char *verb)
{
    panel_row(&ui->panel, 0);

    UiRect row = panel_row(&ui->panel, ROW_HEIGHT);
    bool confirmed = widget_primary_button(&ui->panel, panel_column(row, 0, 2), verb);

    if (widget_button(&ui->panel, panel_column(row, 1, 2), "Cancel")) {
        screen_go_back(ui);
    }
    return confirmed;
}

static void create_world(Ui *ui)
{
    MenuForm *form = &ui->form;
    UiAction action = {.kind = UI_ACTION_NEW_WORLD, .seed = form->random_seed};

    snprintf(action.preset, sizeof action.preset, "%s", form->presets[form->preset].name);
    if (world_new_path(action.path, ui->state->worlds_folder, form->name, &form->failure) &&
        (!form->seed[0] || seed_from_text(form->seed, &action.seed, &form->failure))) {
        screen_leave_world(ui, &action);
    }
}

void screen_new_world(Ui *ui)
{
    UiPanel *panel = &ui->panel;
    MenuForm *form = &ui->form;
    const Preset *preset = &form->presets[form->preset];
    char hint[HINT_SIZE];

    panel_begin(panel, PANEL_CENTER, FORM_WIDTH);
    widget_heading(panel, "New world", "");

    UiRect row = widget_labelled_row(panel, "Name");
    bool confirmed = text_field(panel, row, form->name, sizeof form->name, "A name for its folder");

    row = widget_labelled_row(panel, "Preset");
    widget_choice(panel, row, preset->name, form->preset_count, &form->preset);

    /* Always two lines, so that nothing moves under the pointer as the preset changes. */
    UiRect about = panel_row(panel, 2 * LINE_HEIGHT);

    canvas_paragraph(&ui->canvas, (UiRect){row.x, about.y, row.width, about.height},
                     (UiTextStyle){TEXT_SMALL, COLOR_MUTED, TEXT_LEFT}, preset->description);

    snprintf(hint, sizeof hint, "Random: %" PRIu64, form->random_seed);
    row = widget_labelled_row(panel, "Seed");
    confirmed |= text_field(panel, row, form->seed, sizeof form->seed, hint);
    show_failure(ui);
    confirmed |= confirm_row(ui, "Create");
    if (confirmed) {
        create_world(ui);
    }
    panel_end(panel);
}

static void load_typed(Ui *ui)
{
    MenuForm *form = &ui->form;
    UiAction action = {.kind = UI_ACTION_LOAD};
    UiAction listed = action;

    if (!world_typed_path(action.path, "", form->path, &form->failure)) {
        return;
    }
    /* The name of a listed world is accepted in place of its path. */
    bool use_listed =
        !path_exists(action.path) &&
        world_typed_path(listed.path, ui->state->worlds_folder, form->path, &form->failure) &&
        path_exists(listed.path);

    screen_leave_world(ui, use_listed ? &listed : &action);
}

static void list_worlds(Ui *ui)
{
    MenuForm *form = &ui->form;
    const char *folder = ui->state->worlds_folder;
    char caption[PATH_SIZE];

    snprintf(caption, sizeof caption, "%s in %s", form->worlds.count ? "Worlds" : "No worlds yet",
             strcmp(folder, ".") == 0 ? "the current folder" : folder);
    widget_paragraph(&ui->panel, COLOR_MUTED, caption);
    for (int i = 0; i < form->worlds.count; i++) {
        const char *name = world_list_name(&form->worlds, i);

        if (widget_list_item(&ui->panel, name)) {
            UiAction action = {.kind = UI_ACTION_LOAD};

            if (world_typed_path(action.path, folder, name, &form->failure)) {
                screen_leave_world(ui, &action);
            }
            ui->panel.scroll = 0; /* to where a failure shows */
        }
    }
}

void screen_load(Ui *ui)
{
    UiPanel *panel = &ui->panel;

    panel_begin(panel, PANEL_CENTER, FORM_WIDTH);
    widget_heading(panel, "Load", "");

    bool confirmed = text_field(panel, panel_row(panel, ROW_HEIGHT), ui->form.path,
                                sizeof ui->form.path, "The path of a world or a config");

    show_failure(ui);
    list_worlds(ui);
    confirmed |= confirm_row(ui, "Load");
    if (confirmed) {
        load_typed(ui);
    }
    panel_end(panel);
}

void screen_save_as(Ui *ui)
{
    UiPanel *panel = &ui->panel;
    MenuForm *form = &ui->form;

    panel_begin(panel, PANEL_CENTER, FORM_WIDTH);
    widget_heading(panel, "Where to save?", "");
    widget_paragraph(panel, COLOR_MUTED,
                     "This world has no folder yet. Name a new or empty one, and from then on "
                     "your edits are saved there.");

    bool confirmed =
        text_field(panel, panel_row(panel, ROW_HEIGHT), form->path, sizeof form->path, "A folder");

    show_failure(ui);
    confirmed |= confirm_row(ui, "Save");
    if (confirmed && world_typed_path(ui->action.path, "", form->path, &form->failure)) {
        ui->action.kind = UI_ACTION_SAVE_AS;
    }
    panel_end(panel);
}

void screen_unsaved(Ui *ui)
{
    UiPanel *panel = &ui->panel;

    panel_begin(panel, PANEL_CENTER, FORM_WIDTH);
    widget_heading(panel, "Save your edits?", "");
    widget_paragraph(panel, COLOR_MUTED, "If you leave this world without saving, they are lost.");
    show_failure(ui);
    panel_row(panel, 0);

    UiRect row = panel_row(panel, ROW_HEIGHT);

    if (widget_primary_button(panel, panel_column(row, 0, 3), "Save")) {
        screen_save(ui);
    }
    if (widget_button(panel, panel_column(row, 1, 3), "Discard")) {
        ui->action = ui->postponed;
        ui->action.discard = true;
    }
    if (widget_button(panel, panel_column(row, 2, 3), "Cancel")) {
        screen_go_back(ui);
    }
    panel_end(panel);
}
