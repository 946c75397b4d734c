#include "view/ui/screens.h"

enum {
    RANDOM_SEED_LIMIT = 1000000000 /* keeps seeds short enough to read out */
};

static void prepare_form(Ui *ui, UiScreen screen)
{
    MenuForm *form = &ui->form;

    if (screen == SCREEN_NEW_WORLD) {
        world_unused_name(form->name, ui->state->worlds_folder, "");
        form->seed[0] = '\0';
        form->random_seed = random_next(&ui->random) % RANDOM_SEED_LIMIT;
    } else if (screen == SCREEN_LOAD) {
        form->path[0] = '\0';
        world_list_read(&form->worlds, ui->state->worlds_folder, &form->failure);
    } else if (screen == SCREEN_SAVE_AS) {
        /* A new world that waits for this save has chosen its place already. */
        const char *reserved = ui->postponed.kind ? ui->postponed.path : "";

        form->path[0] = '\0';
        world_unused_name(form->name, ui->state->worlds_folder, reserved);
        world_new_path(form->path, ui->state->worlds_folder, form->name, &form->failure);
    }
}

void screen_show(Ui *ui, UiScreen screen)
{
    if (screen == SCREEN_PLAY || screen == SCREEN_START || screen == SCREEN_MENU) {
        ui->home = screen;
    }
    if (screen != SCREEN_SAVE_AS && screen != SCREEN_UNSAVED && !ui->resume_postponed) {
        ui->postponed.kind = UI_ACTION_NONE;
    }
    ui->screen = screen;
    ui->screen_is_new = true;
    ui->form.failure.message[0] = '\0';
    prepare_form(ui, screen);
}

void screen_close(Ui *ui)
{
    screen_show(ui, ui->world.blocks ? SCREEN_PLAY : SCREEN_START);
}

void screen_go_back(Ui *ui)
{
    if (ui->screen == SCREEN_PLAY) {
        screen_show(ui, SCREEN_MENU);
    } else if (ui->screen == SCREEN_MENU) {
        screen_close(ui);
    } else {
        screen_show(ui, ui->home);
    }
}

void screen_save(Ui *ui)
{
    if (ui->state->folder) {
        ui->action.kind = UI_ACTION_SAVE;
    } else {
        screen_show(ui, SCREEN_SAVE_AS);
    }
}

void screen_leave_world(Ui *ui, const UiAction *action)
{
    if (ui->world.blocks && ui->state->unsaved && !ui->state->folder) {
        ui->postponed = *action;
        screen_show(ui, SCREEN_UNSAVED);
    } else {
        ui->action = *action;
    }
}

static void toggle(Ui *ui, UiScreen screen)
{
    if (ui->screen == screen) {
        screen_close(ui);
    } else {
        screen_show(ui, screen);
    }
}

static void toggle_module(Ui *ui, UiKey key)
{
    if (ui->screen == SCREEN_MODULE && ui->module_key == key) {
        screen_close(ui);
    } else {
        ui->module_key = key;
        screen_show(ui, SCREEN_MODULE);
    }
}

bool screen_is_form(UiScreen screen)
{
    return screen == SCREEN_NEW_WORLD || screen == SCREEN_LOAD || screen == SCREEN_SAVE_AS ||
           screen == SCREEN_UNSAVED;
}

void screen_handle_shortcuts(Ui *ui)
{
    UiPanel *panel = &ui->panel;

    if (panel_take_key(panel, UI_KEY_ESCAPE)) {
        screen_go_back(ui);
    } else if (screen_is_form(ui->screen)) {
        return;
    } else if (panel_take_key(panel, UI_KEY_SETTINGS)) {
        toggle(ui, SCREEN_SETTINGS);
    } else if (panel_take_key(panel, UI_KEY_HELP)) {
        toggle(ui, SCREEN_HELP);
    } else if (ui->world.blocks && panel_take_key(panel, UI_KEY_MENU)) {
        toggle(ui, SCREEN_MENU);
    } else if (ui->world.blocks && panel_take_key(panel, UI_KEY_PALETTE)) {
        toggle(ui, SCREEN_PALETTE);
    } else if (ui->world.screen && panel_take_key(panel, UI_KEY_MAP)) {
        toggle_module(ui, UI_KEY_MAP);
    } else if (ui->world.screen && panel_take_key(panel, UI_KEY_TOOLS)) {
        toggle_module(ui, UI_KEY_TOOLS);
    }
}
