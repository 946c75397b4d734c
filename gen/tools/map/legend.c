#include "gen/tools/map/legend.h"

#include <stdio.h>

#include "common/base/c_locale.h"
#include "gen/engine/config/load.h"
#include "gen/tools/map/colors.h"

/* Lengths are in points: pixels on a map of ordinary size, and more on a large one. */
enum {
    PANEL_WIDTH_MIN = 480,
    PANEL_WIDTH_MAX = 2048,
    PIXELS_PER_ZOOM = 1024, /* of the map's width */
    ZOOM_MAX = 8,
    MARGIN = 20,
    TITLE_SIZE = 22,
    TEXT_SIZE = 14,
    TITLE_BASELINE = 36,
    DETAILS_BASELINE = 58,
    KEY_TOP = 76,
    ROW_HEIGHT = 24,
    COLUMN_WIDTH = 210,
    SWATCH_SIDE = 16,
    SHARE_WIDTH = 54,
    GAP = 8,
    SCALE_BAR_WIDTH_MAX = 200,
    SCALE_BAR_HEIGHT = 6,
    SCALE_BAR_PARTS = 4,
    RAMP_WIDTH_MAX = 640,
    RAMP_ROWS = 2,
    RAMP_LABELS = 5,
    TOP_BLOCKS_LISTED = 12,
    LABEL_SIZE = 256,
};

const Color LEGEND_BACKGROUND = {247, 244, 236};
static const Color TEXT_COLOR = {44, 46, 54};
static const Color FAINT_COLOR = {108, 108, 112};

typedef struct {
    const Map *map;
    int zoom;  /* pixels per point */
    int width; /* points */
    int columns;
    int entries; /* the most that the key lists; 0 if it is a ramp */
    Picture *picture;
} LegendPanel;

static LegendPanel plan_panel(const Map *map)
{
    LegendPanel panel = {.map = map,
                         .zoom = clamp_int(map->grid.width / PIXELS_PER_ZOOM, 1, ZOOM_MAX)};
    MapTally nothing = map_tally_empty();
    MapShare shares[MAP_CLASSES];

    panel.width = clamp_int(map->grid.width / panel.zoom, PANEL_WIDTH_MIN, PANEL_WIDTH_MAX);
    panel.columns = (panel.width - MARGIN) / COLUMN_WIDTH;
    panel.entries = map->layer == MAP_TOP ? TOP_BLOCKS_LISTED : map_shares(map, &nothing, shares);
    return panel;
}

Rect legend_place(const Map *map)
{
    LegendPanel panel = plan_panel(map);
    int rows = panel.entries ? (panel.entries + panel.columns - 1) / panel.columns : RAMP_ROWS;

    return (Rect){0, map->grid.depth, panel.width * panel.zoom,
                  (KEY_TOP + rows * ROW_HEIGHT + GAP) * panel.zoom};
}

static void fill(const LegendPanel *panel, Rect rect, Color color)
{
    int zoom = panel->zoom;

    picture_fill(panel->picture,
                 (Rect){rect.x * zoom, rect.y * zoom, rect.width * zoom, rect.height * zoom},
                 color);
}

static void fill_framed(const LegendPanel *panel, Rect rect, Color color)
{
    fill(panel, rect, FAINT_COLOR);
    fill(panel, (Rect){rect.x + 1, rect.y + 1, rect.width - 2, rect.height - 2}, color);
}

static void label(const LegendPanel *panel, int x, int y, TextStyle style, const char *text)
{
    style.size *= (float)panel->zoom;
    style.width_max *= panel->zoom;
    picture_text(panel->picture, x * panel->zoom, y * panel->zoom, &style, text);
}

static void draw_heading(const LegendPanel *panel)
{
    Grid grid = panel->map->grid;
    int room = panel->width - 2 * MARGIN;
    char details[LABEL_SIZE];

    snprintf(details, sizeof details, "x %d, z %d  ·  %d %s per pixel  ·  seed %.100s", grid.x,
             grid.z, grid.step, grid.step == 1 ? "block" : "blocks",
             config_seed_text(panel->map->config));
    label(panel, MARGIN, TITLE_BASELINE,
          (TextStyle){TITLE_SIZE, TEXT_COLOR, ALIGN_LEFT, room - SCALE_BAR_WIDTH_MAX - GAP},
          map_layer_name(panel->map));
    label(panel, MARGIN, DETAILS_BASELINE, (TextStyle){TEXT_SIZE, FAINT_COLOR, ALIGN_LEFT, room},
          details);
}

int64_t legend_round_length(int64_t limit)
{
    int64_t power = 1;

    while (power * 10 <= limit) {
        power *= 10;
    }
    if (power * 5 <= limit) {
        return power * 5;
    }
    return power * 2 <= limit ? power * 2 : power;
}

/* In pixels, not points, so that its length is exact. */
static void draw_scale_bar(const LegendPanel *panel)
{
    int zoom = panel->zoom;
    int step = panel->map->grid.step;
    int64_t blocks = legend_round_length((int64_t)SCALE_BAR_WIDTH_MAX * zoom * step);
    int length = (int)((blocks + step / 2) / step);
    Rect bar = {(panel->width - MARGIN) * zoom - length, (TITLE_BASELINE - SCALE_BAR_HEIGHT) * zoom,
                length, SCALE_BAR_HEIGHT * zoom};
    char text[LABEL_SIZE];

    picture_fill(panel->picture, bar, TEXT_COLOR);
    for (int part = 1; part < SCALE_BAR_PARTS; part += 2) {
        int left = length * part / SCALE_BAR_PARTS;
        int right = min_int(length * (part + 1) / SCALE_BAR_PARTS, length - zoom);

        picture_fill(panel->picture,
                     (Rect){bar.x + left, bar.y + zoom, right - left, bar.height - 2 * zoom},
                     LEGEND_BACKGROUND);
    }
    snprintf(text, sizeof text, "%lld blocks", (long long)blocks);
    label(panel, panel->width - MARGIN, TITLE_BASELINE - 2 * SCALE_BAR_HEIGHT,
          (TextStyle){TEXT_SIZE, TEXT_COLOR, ALIGN_RIGHT, 0}, text);
}

static void draw_entries(const LegendPanel *panel, const MapTally *tally)
{
    MapShare shares[MAP_CLASSES];
    int count = min_int(map_shares(panel->map, tally, shares), panel->entries);
    int name_x = SWATCH_SIDE + GAP;
    int share_x = COLUMN_WIDTH - MARGIN;

    for (int i = 0; i < count; i++) {
        int x = MARGIN + i % panel->columns * COLUMN_WIDTH;
        int y = KEY_TOP + i / panel->columns * ROW_HEIGHT;
        int baseline = y + TEXT_SIZE - 1;
        double percent = 100 * shares[i].share;
        char text[LABEL_SIZE] = "<0.1%";

        if (percent == 0 || percent >= 0.1) {
            c_snprintf(text, sizeof text, "%.1f%%", percent);
        }
        fill_framed(panel, (Rect){x, y, SWATCH_SIDE, SWATCH_SIDE}, shares[i].color);
        label(panel, x + name_x, baseline,
              (TextStyle){TEXT_SIZE, TEXT_COLOR, ALIGN_LEFT, share_x - SHARE_WIDTH - name_x},
              shares[i].name);
        label(panel, x + share_x, baseline, (TextStyle){TEXT_SIZE, FAINT_COLOR, ALIGN_RIGHT, 0},
              text);
    }
}

/* The colour `t` of the way along the ramp, where the value is `value`. */
static Color ramp_color(const Map *map, const MapColors *colors, float t, float value)
{
    uint8_t grey = (uint8_t)(t * UINT8_MAX);

    if (map->layer == MAP_RELIEF) {
        return relief_color(colors, map->config, value);
    }
    return map->layer == MAP_FIELD ? field_color(t) : (Color){grey, grey, grey};
}

static double along(MapRange range, double t)
{
    return range.low + ((double)range.high - range.low) * t;
}

static void draw_ramp(const LegendPanel *panel)
{
    const Map *map = panel->map;
    MapRange range =
        map_is_field(map) ? map->range : (MapRange){0, (float)(map->config->height - 1)};
    int width = min_int(panel->width - 2 * MARGIN, RAMP_WIDTH_MAX);
    MapColors colors;

    map_colors_init(&colors, map->config);
    fill(panel, (Rect){MARGIN - 1, KEY_TOP - 1, width + 2, SWATCH_SIDE + 2}, FAINT_COLOR);
    for (int x = 0; x < width; x++) {
        float t = (float)x / (float)(width - 1);

        fill(panel, (Rect){MARGIN + x, KEY_TOP, 1, SWATCH_SIDE},
             ramp_color(map, &colors, t, (float)along(range, t)));
    }
    for (int i = 0; i < RAMP_LABELS; i++) {
        int x = MARGIN + (width - 1) * i / (RAMP_LABELS - 1);
        Alignment inner = i == RAMP_LABELS - 1 ? ALIGN_RIGHT : ALIGN_CENTER;
        char text[LABEL_SIZE];

        c_snprintf(text, sizeof text, map_is_field(map) ? "%.4g" : "y %.0f",
                   along(range, (double)i / (RAMP_LABELS - 1)));
        fill(panel, (Rect){x, KEY_TOP + SWATCH_SIDE, 1, GAP / 2}, FAINT_COLOR);
        label(panel, x, KEY_TOP + ROW_HEIGHT + TEXT_SIZE - 2,
              (TextStyle){TEXT_SIZE, TEXT_COLOR, i == 0 ? ALIGN_LEFT : inner, 0}, text);
    }
}

Picture *legend_draw(const Map *map, const MapTally *tally, Error *error)
{
    LegendPanel panel = plan_panel(map);
    Rect place = legend_place(map);

    panel.picture = picture_create(place.width, place.height, LEGEND_BACKGROUND, error);
    if (!panel.picture) {
        return NULL;
    }
    fill(&panel, (Rect){0, 0, panel.width, 1}, TEXT_COLOR);
    draw_heading(&panel);
    draw_scale_bar(&panel);
    if (panel.entries > 0) {
        draw_entries(&panel, tally);
    } else {
        draw_ramp(&panel);
    }
    return panel.picture;
}
