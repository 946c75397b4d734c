#include "view/ui/map/prompt.h"

#include <stdio.h>
#include <string.h>

#include "common/base/text.h"
#include "view/ui/text_field.h"

enum {
    PROMPT_WIDTH = 300,
    CHOICE_HEIGHT = 24,
    CHOICES_SHOWN = 8,
    ACTION_WIDTH = 58,
    NOTE_LINES_MAX = 6,
};

static const char *const HINTS[] = {
    [PROMPT_NONE] = "Go to…  (Enter)",
    [PROMPT_PLACE] = "X,Z, a biome, structure or bookmark",
    [PROMPT_LAYER] = "Choose a layer",
    [PROMPT_NAME] = "Name this bookmark",
};

void map_prompt_open(MapScreen *screen, UiPanel *panel, MapPromptKind kind)
{
    MapPrompt *prompt = &screen->prompt;

    screen->problem.message[0] = '\0';
    prompt->kind = kind;
    prompt->text[0] = '\0';
    prompt->selected = prompt->first_shown = 0;
    panel_focus(panel, 0);
}

void map_prompt_name(MapScreen *screen, UiPanel *panel, Bookmark bookmark)
{
    map_prompt_open(screen, panel, PROMPT_NAME);
    screen->prompt.bookmark = bookmark;
    memcpy(screen->prompt.text, bookmark.name, sizeof bookmark.name);
}

void map_prompt_accept(MapScreen *screen, const MapChoice *choice)
{
    screen->problem.message[0] = '\0';
    screen->prompt.kind = PROMPT_NONE;
    if (choice->kind != CHOICE_LAYER) {
        (void)map_trip_start(&screen->trip, &screen->world, choice,
                             (MapPoint){screen->view.x, screen->view.z}, &screen->problem);
    } else if (choice->index != screen->layer) {
        screen->layer = choice->index;
        snprintf(screen->layer_name, sizeof screen->layer_name, "%s", choice->name);
        map_tiles_outdate(screen->tiles);
    }
}

static void save_bookmark(MapScreen *screen)
{
    MapPrompt *prompt = &screen->prompt;
    Bookmark named = prompt->bookmark;

    snprintf(named.name, sizeof named.name, "%s", prompt->text + strspn(prompt->text, " "));
    if (bookmarks_change(&screen->bookmarks, prompt->bookmark.name, &named, &screen->problem)) {
        screen->problem.message[0] = '\0';
        prompt->kind = PROMPT_NONE;
    }
}

/* A card of wrapped text at the top of `*room`, which then starts below it. */
static void draw_note(MapScreen *screen, UiCanvas *canvas, UiRect *room, UiColor color,
                      const char *text)
{
    UiTextStyle style = {TEXT_SMALL, color, TEXT_LEFT};
    UiRect lines = {room->x + INSET, room->y + GAP, room->width - 2 * INSET,
                    NOTE_LINES_MAX * LINE_HEIGHT};
    bool muted = canvas->muted;

    canvas->muted = true;
    room->height = canvas_paragraph(canvas, lines, style, text) + 2 * GAP;
    canvas->muted = muted;
    canvas_card(canvas, *room, RADIUS, COLOR_PANEL);
    canvas_paragraph(canvas, lines, style, text);
    label_reserve(&screen->controls, *room);
    room->y += room->height + GAP;
}

static bool row_action(UiPanel *panel, UiRect row, int from_right, const char *label)
{
    UiRect rect = {row.x + row.width - (float)(from_right + 1) * ACTION_WIDTH, row.y, ACTION_WIDTH,
                   row.height};
    ControlState state = panel_control(panel, rect);

    canvas_text(panel->canvas, rect,
                (UiTextStyle){TEXT_SMALL, state.hovered ? COLOR_ACCENT : COLOR_MUTED, TEXT_CENTER},
                label);
    return state.clicked;
}

/* Returns true if it was acted on, after which the list no longer holds. */
static bool run_choice(MapScreen *screen, UiPanel *panel, UiRect row, int index)
{
    const MapChoice *choice = &screen->prompt.choices.items[index];
    bool bookmark = choice->kind == CHOICE_BOOKMARK;
    UiCanvas *canvas = panel->canvas;
    UiRect body = {row.x, row.y, row.width - (bookmark ? 2 * ACTION_WIDTH : 0), row.height};
    UiRect line = rect_inset(body, GAP, 0);
    ControlState state = panel_control(panel, body);

    if (index == screen->prompt.selected || state.hovered) {
        canvas_fill(canvas, row, RADIUS - 2,
                    state.hovered ? COLOR_HOVER : color_faded(COLOR_ACCENT, 0.2F));
    }
    if (!bookmark) {
        canvas_text(canvas, line, (UiTextStyle){TEXT_SMALL, COLOR_MUTED, TEXT_RIGHT}, choice->note);
        line.width -= canvas_measure(canvas, choice->note, strlen(choice->note), TEXT_SMALL) + GAP;
    }
    canvas_text(canvas, line,
                (UiTextStyle){TEXT_BODY - 1, bookmark ? COLOR_BOOKMARK : COLOR_TEXT, TEXT_LEFT},
                choice->name);
    if (state.clicked) {
        map_prompt_accept(screen, choice);
    } else if (bookmark && row_action(panel, row, 1, "Rename")) {
        map_prompt_name(screen, panel, screen->bookmarks.items[choice->index]);
    } else if (bookmark && row_action(panel, row, 0, "Remove")) {
        (void)bookmarks_change(&screen->bookmarks, choice->name, NULL, &screen->problem);
    } else {
        return false;
    }
    return true;
}

static void move_selection(MapPrompt *prompt, UiPanel *panel)
{
    int count = prompt->choices.count;
    int step = panel_take_key(panel, UI_KEY_DOWN) + panel_take_key(panel, UI_KEY_TAB) -
               panel_take_key(panel, UI_KEY_UP) - panel_take_key(panel, UI_KEY_BACK_TAB);

    prompt->first_shown = clamp_int(prompt->first_shown - (int)panel->input.wheel, 0,
                                    max_int(count - CHOICES_SHOWN, 0));
    panel->input.wheel = 0;
    prompt->selected = clamp_int(prompt->selected, prompt->first_shown,
                                 min_int(prompt->first_shown + CHOICES_SHOWN, count) - 1);
    prompt->selected = floor_mod(prompt->selected + step, count);
    prompt->first_shown =
        clamp_int(prompt->first_shown, prompt->selected - CHOICES_SHOWN + 1, prompt->selected);
}

static void run_choices(MapScreen *screen, UiPanel *panel, UiRect room, bool entered)
{
    MapPrompt *prompt = &screen->prompt;
    int count = prompt->choices.count;
    int shown = min_int(count, CHOICES_SHOWN);
    UiRect row = {room.x + GAP, room.y + GAP, room.width - 2 * GAP, CHOICE_HEIGHT};
    char footer[NAME_SIZE];

    move_selection(prompt, panel);
    if (entered) {
        map_prompt_accept(screen, &prompt->choices.items[prompt->selected]);
        return;
    }
    room.height = (float)(shown + 1) * CHOICE_HEIGHT + GAP;
    canvas_card(panel->canvas, room, RADIUS, COLOR_PANEL);
    label_reserve(&screen->controls, room);
    for (int i = 0; i < shown; i++) {
        if (run_choice(screen, panel, row, prompt->first_shown + i)) {
            return;
        }
        row.y += CHOICE_HEIGHT;
    }
    snprintf(footer, sizeof footer, "%d of %d  ·  type, ↑ ↓, Enter", prompt->selected + 1, count);
    canvas_text(panel->canvas, row, (UiTextStyle){TEXT_SMALL - 1, COLOR_MUTED, TEXT_CENTER},
                footer);
}

static void run_list(MapScreen *screen, UiPanel *panel, UiRect room, bool entered)
{
    MapPrompt *prompt = &screen->prompt;
    bool layers = prompt->kind == PROMPT_LAYER;

    if (layers) {
        map_choose_layers(&prompt->choices, prompt->text, screen->config);
    } else {
        map_choose_places(&prompt->choices, prompt->text, screen->config, &screen->bookmarks,
                          &screen->landmarks);
    }
    if (prompt->choices.count > 0) {
        run_choices(screen, panel, room, entered);
    } else {
        draw_note(screen, panel->canvas, &room, COLOR_MUTED,
                  layers ? "No layer has that name."
                         : "Nothing has that name. A position is X,Z or X,Y,Z, as in 100,-250, "
                           "within a billion blocks.");
    }
}

static void draw_search(MapScreen *screen, UiCanvas *canvas, UiRect *room)
{
    const MapTrip *trip = &screen->trip;
    char text[ERROR_MESSAGE_SIZE] = "Finding a safe spot…  Esc cancels.";

    if (trip->own.source) {
        snprintf(text, sizeof text, "Looking for %s, %s blocks out…\nEsc cancels.",
                 trip->wanted.text, text_count(trip->searched).text);
    }
    draw_note(screen, canvas, room, COLOR_TEXT, text);
}

/* Returns true on Enter. */
static bool run_field(MapScreen *screen, UiPanel *panel, UiRect field)
{
    MapPrompt *prompt = &screen->prompt;
    size_t length = strlen(prompt->text);

    if (prompt->kind == PROMPT_NONE) {
        prompt->text[0] = '\0';
        if (panel->input.pressed && rect_holds(field, panel->input.x, panel->input.y)) {
            map_prompt_open(screen, panel, PROMPT_PLACE);
        }
    }
    panel->focus = prompt->kind == PROMPT_NONE ? -1 : 0; /* the map has the keys, or the field */
    canvas_fill(panel->canvas, field, RADIUS, COLOR_PANEL);
    label_reserve(&screen->controls, field);

    bool entered = text_field(panel, field, prompt->text, sizeof prompt->text, HINTS[prompt->kind]);

    if (strlen(prompt->text) != length) {
        prompt->selected = prompt->first_shown = 0;
    }
    return entered;
}

void map_prompt_run(MapScreen *screen, UiPanel *panel)
{
    MapPrompt *prompt = &screen->prompt;
    UiRect room = {MARGIN, MARGIN, PROMPT_WIDTH, ROW_HEIGHT};
    bool entered = run_field(screen, panel, room);
    bool open = prompt->kind != PROMPT_NONE;

    room.y += ROW_HEIGHT + GAP;
    if (screen->problem.message[0]) {
        draw_note(screen, panel->canvas, &room, COLOR_PROBLEM, screen->problem.message);
    }
    if (open && panel_take_key(panel, UI_KEY_ESCAPE)) {
        screen->problem.message[0] = '\0';
        prompt->kind = PROMPT_NONE;
    } else if (prompt->kind == PROMPT_NAME && entered) {
        save_bookmark(screen);
    } else if (prompt->kind == PROMPT_NAME) {
        draw_note(screen, panel->canvas, &room, COLOR_MUTED, "Enter keeps it, and Esc cancels.");
    } else if (open) {
        run_list(screen, panel, room, entered);
    } else if (map_trip_is_searching(&screen->trip)) {
        draw_search(screen, panel->canvas, &room);
    }
    if (open) {
        panel->input.event = (UiEvent){0}; /* a typed letter must not also open its screen */
    }
}
