#include "view/ui/ui.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

#include "common/args/advice.h"
#include "view/render/art/icons.h"
#include "view/ui/image.h"
#include "view/ui/screens.h"

/* Every screen fits in the minimum size, in units. Above the reference height, in pixels, the
 * interface scales up. */
#define MIN_WIDTH 640.0F
#define MIN_HEIGHT 360.0F
#define REFERENCE_HEIGHT 900.0F
#define SCALE_MIN 0.25F

static void (*const SCREENS[SCREEN_COUNT])(Ui *ui) = {
    [SCREEN_START] = screen_start,         [SCREEN_MENU] = screen_menu,
    [SCREEN_NEW_WORLD] = screen_new_world, [SCREEN_LOAD] = screen_load,
    [SCREEN_SAVE_AS] = screen_save_as,     [SCREEN_UNSAVED] = screen_unsaved,
    [SCREEN_SETTINGS] = screen_settings,   [SCREEN_HELP] = screen_help,
    [SCREEN_PALETTE] = screen_palette,
};

static const char NEW_WORLD_PRESET[] = "continents";

static void list_presets(MenuForm *form)
{
    form->preset_count = presets_list(form->presets);
    for (int i = 0; i < form->preset_count; i++) {
        if (strcmp(form->presets[i].name, NEW_WORLD_PRESET) == 0) {
            form->preset = i;
        }
    }
}

Ui *ui_create(uint64_t entropy, Error *error)
{
    Ui *ui = calloc(1, sizeof *ui);

    if (ui && ui_image_init(&ui->icons, ICON_ATLAS_SIZE) &&
        ui_image_init(&ui->minimap.image, MINIMAP_SIDE)) {
        ui->canvas.font = font_create(error);
    } else {
        (void)error_no_memory(error);
    }
    if (!ui || !ui->canvas.font) {
        ui_destroy(ui);
        return NULL;
    }
    ui->random = (Random){entropy};
    list_presets(&ui->form);
    screen_close(ui);
    return ui;
}

void ui_destroy(Ui *ui)
{
    if (ui) {
        font_destroy(ui->canvas.font);
        buffer_free(&ui->form.worlds.entries);
        free(ui->icons.pixels);
        free(ui->minimap.image.pixels);
        free(ui);
    }
}

static void draw_icons(Ui *ui, const UiWorld *world)
{
    RgbaImage drawn;
    Error error;

    if (!icons_draw(world->textures, world->blocks, &drawn, &error)) {
        ui_set_problem(ui, UI_PROBLEM_OTHER, with_advice(&error).message);
        return;
    }
    for (size_t i = 0; i < (size_t)ICON_ATLAS_SIZE * ICON_ATLAS_SIZE * 4; i += 4) {
        uint8_t alpha = drawn.pixels[i + 3];

        for (size_t channel = i; channel < i + 3; channel++) {
            ui->icons.pixels[channel] = (uint8_t)(drawn.pixels[channel] * alpha / UINT8_MAX);
        }
        ui->icons.pixels[i + 3] = alpha;
    }
    icons_place(world->blocks, ui->canvas.icon_slots);
    ui_image_mark(&ui->icons, 0, ICON_ATLAS_SIZE);
    free(drawn.pixels);
}

void ui_set_world(Ui *ui, const UiWorld *world)
{
    bool reloaded = ui->world.blocks != NULL;

    ui->world = *world;
    minimap_clear(&ui->minimap);
    draw_icons(ui, world);
    if (!reloaded) {
        screen_close(ui);
    } else if (ui->screen == SCREEN_PALETTE) {
        screen_show(ui, SCREEN_PALETTE); /* the blocks may be others now */
    }
}

static float scale_for(const UiInput *input, const Settings *settings)
{
    float natural = max_float(max_float(1, input->scale), (float)input->height / REFERENCE_HEIGHT);
    float most = min_float((float)input->width / MIN_WIDTH, (float)input->height / MIN_HEIGHT);

    return max_float(SCALE_MIN, min_float(natural * settings->ui_scale, most));
}

static void run_screen(Ui *ui, PanelInput input)
{
    bool opening = ui->screen_is_new;

    if (opening) {
        panel_reset(&ui->panel, &ui->canvas);
        ui->screen_is_new = false;
    }
    ui->panel.input = input;
    if (SCREENS[ui->screen]) {
        SCREENS[ui->screen](ui);
    } else if (ui->screen == SCREEN_MODULE &&
               !ui->world.screen(ui->world.context, ui->module_key, &ui->panel, opening)) {
        screen_close(ui);
    }
    screen_handle_shortcuts(ui);
}

static void handle_requests(Ui *ui)
{
    if (ui->resume_postponed) {
        ui->action = ui->postponed;
        ui->postponed.kind = UI_ACTION_NONE;
        ui->resume_postponed = false;
    }
    if (!ui->action.kind && ui->save_requested) {
        ui->save_requested = false;
        if (ui->world.blocks) {
            screen_save(ui);
        }
    }
    if (!ui->action.kind && ui->quit_requested) {
        ui->quit_requested = false;
        screen_leave_world(ui, &(UiAction){.kind = UI_ACTION_QUIT});
    }
}

static void handle_events(Ui *ui, const UiEvent *events, int count, PanelInput pointer)
{
    for (int i = 0; i < count && !ui->action.kind; i++) {
        pointer.event = events[i];
        ui->panel.pointer_moved = false;
        run_screen(ui, pointer);
    }
}

/* Input that follows an action is dropped, because it was meant for a screen that is closing. */
static void handle_input(Ui *ui, const UiInput *input, PanelInput pointer)
{
    PanelInput mouse = pointer;
    /* A click that was aimed at the world must not reach a screen that those keys open. */
    int early = ui->screen == SCREEN_PLAY ? 0 : input->events_before_press;

    handle_events(ui, input->events, early, pointer);
    if (ui->screen != SCREEN_PLAY && !ui->action.kind) {
        ui->panel.pointer_moved |= input->mouse_pressed || pointer.x != ui->panel.input.x ||
                                   pointer.y != ui->panel.input.y;
        mouse.pressed = input->mouse_pressed;
        mouse.released = !input->mouse_down;
        mouse.wheel = input->wheel;
        mouse.press_x = input->press_x / ui->canvas.scale;
        mouse.press_y = input->press_y / ui->canvas.scale;
        messages_run_problems(&ui->messages, &ui->canvas, hud_problem_area(ui), &mouse);
        run_screen(ui, mouse);
    }
    handle_events(ui, input->events + early, input->event_count - early, pointer);
}

static void draw(Ui *ui, PanelInput pointer)
{
    UiCanvas *canvas = &ui->canvas;

    /* A panel takes its height and scroll from the pass before. */
    run_screen(ui, pointer);
    canvas->muted = false;
    if (ui->world.blocks) {
        hud_draw(ui);
    } else {
        backdrop_draw(canvas);
    }
    /* Notices lie under a panel, but over the map, which would hide them. */
    if (screen_covers_world(ui)) {
        run_screen(ui, pointer);
        messages_draw_notices(&ui->messages, canvas, hud_notice_area(ui));
    } else {
        messages_draw_notices(&ui->messages, canvas, hud_notice_area(ui));
        run_screen(ui, pointer);
    }
    messages_run_problems(&ui->messages, canvas, hud_problem_area(ui), &pointer);
}

UiAction ui_update(Ui *ui, const UiInput *input, const UiState *state)
{
    UiCanvas *canvas = &ui->canvas;
    /* The slider for the text's size must not move while it is being dragged. */
    bool dragging = input->mouse_down && ui->screen == SCREEN_SETTINGS && canvas->scale > 0;
    float scale = dragging ? canvas->scale : scale_for(input, state->settings);
    PanelInput pointer = {.x = input->mouse_x / scale, .y = input->mouse_y / scale};

    ui->state = state;
    ui->action = (UiAction){0};
    canvas_begin(canvas, max_int(1, input->width), max_int(1, input->height), scale);
    canvas->muted = true;
    messages_age(&ui->messages, input->seconds);
    handle_requests(ui);
    handle_input(ui, input, pointer);
    draw(ui, pointer);
    ui->state = NULL;

    ui->list = (UiDrawList){input->width,
                            input->height,
                            canvas->quads,
                            canvas->quad_count,
                            .uploads = canvas->uploads,
                            .upload_count = canvas->upload_count};
    ui->list.images[UI_IMAGE_GLYPHS] = ui_image_take_changes(font_atlas(canvas->font));
    ui->list.images[UI_IMAGE_ICONS] = ui_image_take_changes(&ui->icons);
    ui->list.images[UI_IMAGE_MINIMAP] = ui_image_take_changes(&ui->minimap.image);
    return ui->action;
}

void ui_action_done(Ui *ui, const char *failure)
{
    UiActionKind kind = ui->action.kind;

    if (!failure) {
        ui->resume_postponed = kind == UI_ACTION_SAVE || kind == UI_ACTION_SAVE_AS;
        screen_close(ui);
        return;
    }
    if (kind == UI_ACTION_QUIT) { /* quitting fails only if the save did */
        ui->postponed = ui->action;
        screen_show(ui, SCREEN_UNSAVED);
    }
    if (screen_is_form(ui->screen) || ui->screen == SCREEN_START || ui->screen == SCREEN_MENU) {
        (void)error_set(&ui->form.failure, "%s", failure);
    } else {
        ui_set_problem(ui, kind == UI_ACTION_SAVE ? UI_PROBLEM_SAVE : UI_PROBLEM_OTHER, failure);
    }
}

const UiDrawList *ui_draw_list(const Ui *ui)
{
    return &ui->list;
}

bool ui_has_input(const Ui *ui)
{
    return ui->screen != SCREEN_PLAY;
}

bool ui_shows_debug_lines(const Ui *ui)
{
    return ui->screen == SCREEN_SETTINGS;
}

UiKey ui_module_screen(const Ui *ui)
{
    return ui->screen == SCREEN_MODULE ? ui->module_key : UI_KEY_NONE;
}

void ui_request_save(Ui *ui)
{
    ui->save_requested = true;
}

void ui_request_quit(Ui *ui)
{
    ui->quit_requested = true;
}

void ui_notice(Ui *ui, const char *format, ...)
{
    char text[ERROR_MESSAGE_SIZE];
    va_list arguments;

    va_start(arguments, format);
    vsnprintf(text, sizeof text, format, arguments);
    va_end(arguments);
    messages_notice(&ui->messages, text);
}

void ui_set_problem(Ui *ui, UiProblem problem, const char *message)
{
    snprintf(ui->messages.problems[problem], ERROR_MESSAGE_SIZE, "%s", message ? message : "");
}
