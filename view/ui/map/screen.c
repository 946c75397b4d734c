#include "view/ui/map/screen.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "view/ui/map/legend.h"
#include "view/ui/map/prompt.h"
#include "view/ui/minimap.h"

enum {
    FIRST_ZOOM = 2,
    DRAG_SLACK = 4, /* units that the pointer may move within a click */
    PAN_STEP = 64,  /* units per arrow key */
    MARKER_REACH = 9,
    BUTTON_TEXT_MAX = 170,
    NO_BOOKMARK = -1,
};

MapScreen *map_screen_create(Error *error)
{
    MapScreen *screen = calloc(1, sizeof *screen);

    if (!screen) {
        (void)error_no_memory(error);
        return NULL;
    }
    screen->view.zoom = FIRST_ZOOM;
    screen->layer = MAP_TOP;
    screen->tiles = map_tiles_create(error);
    if (!screen->tiles) {
        free(screen);
        return NULL;
    }
    return screen;
}

void map_screen_destroy(MapScreen *screen)
{
    if (screen) {
        map_screen_stop(screen);
        landmarks_forget(&screen->landmarks);
        map_tiles_destroy(screen->tiles);
        free(screen);
    }
}

/* A changed config may have moved the layer, or dropped it. */
static void find_layer(MapScreen *screen)
{
    if (screen->layer < MAP_FIELD) {
        return;
    }
    screen->layer = MAP_TOP;
    for (int i = 0; i < screen->config->layer_count; i++) {
        if (strcmp(screen->config->layers[i].name, screen->layer_name) == 0) {
            screen->layer = MAP_FIELD + i;
        }
    }
}

bool map_screen_start(MapScreen *screen, int threads, Error *error)
{
    screen->config = source_config(screen->world.blocks);
    find_layer(screen);
    return map_tiles_start(screen->tiles, &screen->world, threads, error) &&
           landmarks_start(&screen->landmarks, &screen->world, error);
}

void map_screen_stop(MapScreen *screen)
{
    screen->world.fields.cancel = true;
    map_trip_stop(&screen->trip);
    map_tiles_stop(screen->tiles);
    landmarks_stop(&screen->landmarks);
    map_world_close(&screen->world);
    screen->config = NULL;
}

void map_screen_outdate(MapScreen *screen)
{
    map_tiles_outdate(screen->tiles);
    landmarks_forget(&screen->landmarks);
}

static void centre_on_player(MapScreen *screen)
{
    MapView *view = &screen->view;

    map_view_hold(view, (MapPoint){screen->eye.x, screen->eye.z}, view->width / 2,
                  view->height / 2);
}

void map_screen_reset(MapScreen *screen)
{
    centre_on_player(screen);
    map_trip_cancel(&screen->trip);
    screen->prompt.kind = PROMPT_NONE;
    screen->problem.message[0] = '\0';
    screen->pressed = screen->dragging = false;
}

static int bookmark_at(const MapScreen *screen, float x, float y)
{
    int nearest = NO_BOOKMARK;
    float least = MARKER_REACH;

    for (int i = 0; i < screen->bookmarks.count; i++) {
        const Bookmark *bookmark = &screen->bookmarks.items[i];
        UiRect at = map_view_place(&screen->view, (MapPoint){bookmark->x, bookmark->z});
        float distance = hypotf(at.x - x, at.y - y);

        if (distance < least) {
            least = distance;
            nearest = i;
        }
    }
    return nearest;
}

/* The middle of the column at a place on the screen. */
static MapPoint column_at(const MapScreen *screen, float x, float y)
{
    MapPoint point = map_view_point(&screen->view, x, y);

    return (MapPoint){map_column(point.x) + 0.5, map_column(point.z) + 0.5};
}

static void zoom_at_middle(MapView *view, int steps)
{
    map_view_zoom(view, steps, view->width / 2, view->height / 2);
}

/* Puts a button at the right end of `*row`, which then ends to the left of it. */
static bool button(MapScreen *screen, UiPanel *panel, UiRect *row, const char *label,
                   const char *key)
{
    UiCanvas *canvas = panel->canvas;
    UiTextStyle style = {*key ? TEXT_SMALL : TEXT_HEADING, COLOR_TEXT, TEXT_CENTER};
    float text =
        min_float(canvas_measure(canvas, label, strlen(label), style.size), BUTTON_TEXT_MAX);
    float hint = *key ? canvas_measure(canvas, key, strlen(key), TEXT_SMALL - 2) + GAP : 0;
    float width = *key ? text + hint + 2 * INSET : ROW_HEIGHT;
    UiRect rect = {row->x + row->width - width, row->y, width, ROW_HEIGHT};
    ControlState state = panel_control(panel, rect);

    canvas_card(canvas, rect, RADIUS, COLOR_PANEL);
    if (state.hovered) {
        canvas_fill(canvas, rect, RADIUS, COLOR_HOVER);
    }
    canvas_text(canvas, *key ? (UiRect){rect.x + INSET, rect.y, text, rect.height} : rect, style,
                label);
    canvas_text(canvas, rect_inset(rect, INSET, 0),
                (UiTextStyle){TEXT_SMALL - 2, COLOR_ACCENT, TEXT_RIGHT}, key);
    label_reserve(&screen->controls, rect);
    row->width -= width + GAP;
    return state.clicked;
}

/* Returns true for Close. */
static bool run_buttons(MapScreen *screen, UiPanel *panel)
{
    UiRect top = rect_inset(panel->canvas->screen, MARGIN, MARGIN);
    UiRect bottom = top;
    Map map = map_of_layer(screen->config, screen->layer);
    char layer[2 * NAME_SIZE];
    bool closes = button(screen, panel, &top, "Close", "Esc");

    snprintf(layer, sizeof layer, "Layer: %s", map_layer_name(&map));
    if (button(screen, panel, &top, layer, "L")) {
        map_prompt_open(screen, panel, PROMPT_LAYER);
    }
    bottom.y += bottom.height - MAP_HINTS_HEIGHT - ROW_HEIGHT;
    if (button(screen, panel, &bottom, "+", "")) {
        zoom_at_middle(&screen->view, 2);
    }
    if (button(screen, panel, &bottom, "−", "")) {
        zoom_at_middle(&screen->view, -2);
    }
    if (button(screen, panel, &bottom, "Mark my position", "P") ||
        panel_take_character(panel, 'p')) {
        map_prompt_name(screen, panel,
                        (Bookmark){"", screen->eye.x, screen->eye.y, screen->eye.z, true});
    }
    return closes;
}

static void handle_view_keys(MapScreen *screen, UiPanel *panel)
{
    MapView *view = &screen->view;
    int east = panel_take_key(panel, UI_KEY_RIGHT) - panel_take_key(panel, UI_KEY_LEFT);
    int south = panel_take_key(panel, UI_KEY_DOWN) - panel_take_key(panel, UI_KEY_UP);
    int closer = panel_take_character(panel, '+') + panel_take_character(panel, '=') -
                 panel_take_character(panel, '-');

    if (east || south) {
        map_view_hold(view, map_view_point(view, (float)east * PAN_STEP, (float)south * PAN_STEP),
                      0, 0);
    } else if (closer) {
        zoom_at_middle(view, 2 * closer);
    } else if (panel_take_character(panel, 'c') || panel_take_key(panel, UI_KEY_HOME)) {
        centre_on_player(screen);
    }
}

static void handle_keys(MapScreen *screen, UiPanel *panel)
{
    int hovered = bookmark_at(screen, panel->input.x, panel->input.y);
    MapPoint column = column_at(screen, panel->input.x, panel->input.y);

    if (panel_take_key(panel, UI_KEY_ENTER) || panel_take_character(panel, '/')) {
        map_prompt_open(screen, panel, PROMPT_PLACE);
    } else if (panel_take_character(panel, 'l')) {
        map_prompt_open(screen, panel, PROMPT_LAYER);
    } else if (panel_take_character(panel, 'b')) {
        map_prompt_name(screen, panel,
                        hovered == NO_BOOKMARK ? (Bookmark){.x = column.x, .z = column.z}
                                               : screen->bookmarks.items[hovered]);
    } else if (hovered != NO_BOOKMARK && panel_take_key(panel, UI_KEY_DELETE)) {
        (void)bookmarks_change(&screen->bookmarks, screen->bookmarks.items[hovered].name, NULL,
                               &screen->problem);
    } else if (map_trip_is_searching(&screen->trip) && panel_take_key(panel, UI_KEY_ESCAPE)) {
        map_trip_cancel(&screen->trip);
    } else {
        handle_view_keys(screen, panel);
    }
}

static void travel_by_click(MapScreen *screen, float x, float y)
{
    int hovered = bookmark_at(screen, x, y);
    MapPoint column = column_at(screen, x, y);
    MapChoice choice = {CHOICE_POSITION, "", "", .x = column.x, .z = column.z};

    if (hovered != NO_BOOKMARK) {
        choice = map_choice_of_bookmark(&screen->bookmarks, hovered);
    }
    map_prompt_accept(screen, &choice);
}

static bool is_on_control(const MapScreen *screen, float x, float y)
{
    for (int i = 0; i < screen->controls.count; i++) {
        if (rect_holds(screen->controls.taken[i], x, y)) {
            return true;
        }
    }
    return false;
}

static void handle_mouse(MapScreen *screen, const PanelInput *input)
{
    MapView *view = &screen->view;

    if (input->pressed && !is_on_control(screen, input->press_x, input->press_y)) {
        screen->pressed = true;
        screen->problem.message[0] = '\0';
        screen->dragging = screen->prompt.kind != PROMPT_NONE; /* that click only closes it */
        screen->prompt.kind = PROMPT_NONE;
        screen->grabbed = map_view_point(view, input->press_x, input->press_y);
    }
    if (screen->pressed) {
        UiRect grabbed = map_view_place(view, screen->grabbed);

        screen->dragging |= hypotf(grabbed.x - input->x, grabbed.y - input->y) > DRAG_SLACK;
        if (screen->dragging) {
            map_view_hold(view, screen->grabbed, input->x, input->y);
        } else if (input->released) {
            travel_by_click(screen, grabbed.x, grabbed.y);
        }
        screen->pressed = !input->released;
    }
    if (input->wheel != 0) {
        map_view_zoom(view, input->wheel, input->x, input->y);
    }
}

/* `controls` still holds the places that they had in the pass before. */
static void draw_map(MapScreen *screen, UiCanvas *canvas)
{
    const MapLabels labels = {&screen->view, screen->config, &screen->bookmarks, &screen->landmarks,
                              screen->tiles};
    UiRect player = map_view_place(&screen->view, (MapPoint){screen->eye.x, screen->eye.z});
    LabelLayout layout = screen->controls;

    (void)map_tiles_draw(screen->tiles, &screen->view, screen->layer, canvas, &screen->problem);
    (void)landmarks_update(&screen->landmarks, &screen->view, &screen->problem);
    label_reserve(&layout, rect_centered(player, MINIMAP_ARROW_SIZE, MINIMAP_ARROW_SIZE));
    map_labels_draw(&labels, &layout, canvas);
    if (rect_holds(canvas->screen, player.x, player.y)) {
        canvas_fill(canvas, rect_centered(player, ROW_HEIGHT - GAP, ROW_HEIGHT - GAP), ROW_HEIGHT,
                    color_faded(COLOR_ACCENT, 0.55F));
        minimap_draw_arrow(canvas, player, screen->yaw);
    }
    if (screen->prompt.kind == PROMPT_NAME) {
        const Bookmark *named = &screen->prompt.bookmark;
        UiRect at = map_view_place(&screen->view, (MapPoint){named->x, named->z});

        canvas_outline(canvas, rect_centered(at, PADDING, PADDING), PADDING, 3, COLOR_BOOKMARK);
    }
}

MapOutcome map_screen_run(MapScreen *screen, UiPanel *panel)
{
    UiCanvas *canvas = panel->canvas;
    PanelInput *input = &panel->input;
    /* Polled in a pass that draws nothing, so that the frame shows whatever follows the map. */
    TripState trip = canvas->muted ? map_trip_poll(&screen->trip) : TRIP_NONE;

    if (trip == TRIP_ARRIVED) {
        return MAP_TRAVELS;
    }
    if (trip == TRIP_FAILED) {
        screen->problem = screen->trip.failure;
    }
    screen->view.width = canvas->screen.width;
    screen->view.height = canvas->screen.height;
    if (!canvas->muted) {
        draw_map(screen, canvas);
        map_draw_legend(screen, canvas, map_view_point(&screen->view, input->x, input->y));
        map_draw_hints(screen, canvas, bookmark_at(screen, input->x, input->y) != NO_BOOKMARK);
    }
    screen->controls.screen = canvas->screen;
    screen->controls.count = 0;
    label_reserve(&screen->controls, map_legend_place(screen));
    label_reserve(&screen->controls, (UiRect){0, canvas->screen.height - MAP_HINTS_HEIGHT,
                                              canvas->screen.width, MAP_HINTS_HEIGHT});
    panel_begin_unframed(panel);
    map_prompt_run(screen, panel);

    bool closes = run_buttons(screen, panel);

    handle_keys(screen, panel);
    handle_mouse(screen, input);
    panel_end_unframed(panel);
    return closes ? MAP_CLOSES : MAP_STAYS;
}
