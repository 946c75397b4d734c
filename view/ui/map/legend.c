#include "view/ui/map/legend.h"

#include <stdio.h>
#include <string.h>

#include "common/base/c_locale.h"
#include "common/base/text.h"
#include "gen/tools/map/colors.h"
#include "gen/tools/map/legend.h"

enum {
    CARD_WIDTH = 232,
    BAR_WIDTH_MAX = 104,
    BAR_HEIGHT = 6,
    RAMP_STEPS = 53,
    LINE_SIZE = 160,
};

typedef struct {
    const char *key, *meaning;
} MapHint;

static const MapHint HINTS[] = {{"Click", "travel"},    {"Drag, arrows", "pan"},
                                {"Wheel, + −", "zoom"}, {"B", "bookmark at pointer"},
                                {"C", "centre on you"}, {0}};
static const MapHint BOOKMARK_HINTS[] = {
    {"Click", "travel"}, {"B", "rename"}, {"Delete", "remove"}, {0}};

static bool has_ramp(const MapScreen *screen)
{
    return screen->layer == MAP_HEIGHT || screen->layer >= MAP_FIELD;
}

UiRect map_legend_place(const MapScreen *screen)
{
    float height = (has_ramp(screen) ? 5.0F : 3.0F) * LINE_HEIGHT + 2 * GAP;

    return (UiRect){MARGIN, screen->view.height - MAP_HINTS_HEIGHT - MARGIN - height, CARD_WIDTH,
                    height};
}

static void small_text(UiCanvas *canvas, UiRect line, UiColor color, TextAlign align,
                       const char *text)
{
    canvas_text(canvas, line, (UiTextStyle){TEXT_SMALL, color, align}, text);
}

static void draw_scale_bar(UiCanvas *canvas, UiRect line, double scale)
{
    int64_t blocks = legend_round_length((int64_t)(BAR_WIDTH_MAX * scale));
    UiRect bar = {line.x, line.y + (line.height - BAR_HEIGHT) / 2, (float)((double)blocks / scale),
                  BAR_HEIGHT};
    char text[LINE_SIZE];

    canvas_outline(canvas, bar, 0, 1, COLOR_TEXT);
    line.x += bar.width + GAP;
    bar.width /= 2;
    canvas_fill(canvas, bar, 0, COLOR_TEXT);
    snprintf(text, sizeof text, "%s block%s", text_count(blocks).text, text_plural(blocks));
    small_text(canvas, line, COLOR_TEXT, TEXT_LEFT, text);
}

static void draw_number(UiCanvas *canvas, UiRect line, UiColor color, TextAlign align, float value)
{
    ShortText number;

    c_snprintf(number.text, sizeof number.text, "%.4g", value);
    small_text(canvas, line, color, align, number.text);
}

/* `value` is that under the pointer. */
static void draw_ramp(UiCanvas *canvas, UiRect line, MapRange range, float value)
{
    float step = line.width / RAMP_STEPS;

    for (int i = 0; i < RAMP_STEPS; i++) {
        Color color = field_color((float)i / (RAMP_STEPS - 1));

        canvas_fill(canvas, (UiRect){line.x + (float)i * step, line.y + GAP, step + 1, INSET}, 0,
                    (UiColor){color.r, color.g, color.b, UINT8_MAX});
    }
    line.y += LINE_HEIGHT;
    draw_number(canvas, line, COLOR_MUTED, TEXT_LEFT, range.low);
    draw_number(canvas, line, COLOR_ACCENT, TEXT_CENTER, value);
    draw_number(canvas, line, COLOR_MUTED, TEXT_RIGHT, range.high);
}

void map_draw_legend(const MapScreen *screen, UiCanvas *canvas, MapPoint pointer)
{
    UiRect card = map_legend_place(screen);
    UiRect line = {card.x + INSET, card.y + GAP, card.width - 2 * INSET, LINE_HEIGHT};
    MapReading reading;
    bool known = map_tiles_read(screen->tiles, pointer, &reading);
    char text[LINE_SIZE];

    canvas_card(canvas, card, RADIUS, COLOR_PANEL);
    snprintf(text, sizeof text, "x %d   z %d", map_column(pointer.x), map_column(pointer.z));
    small_text(canvas, line, COLOR_TEXT, TEXT_LEFT, text);
    line.y += LINE_HEIGHT;
    if (known && reading.column.biome < screen->config->biome_count) {
        snprintf(text, sizeof text, "height %s%d  ·  %s", reading.exact ? "" : "≈ ",
                 reading.column.height, screen->config->biomes[reading.column.biome].name);
        small_text(canvas, line, COLOR_MUTED, TEXT_LEFT, text);
    }
    line.y += LINE_HEIGHT;
    draw_scale_bar(canvas, line, map_view_scale(&screen->view));
    line.y += LINE_HEIGHT;
    if (known && has_ramp(screen)) {
        draw_ramp(canvas, line, reading.range,
                  screen->layer == MAP_HEIGHT ? (float)reading.column.height
                                              : reading.column.value);
    }
}

static void append_text(UiCanvas *canvas, UiRect *line, UiColor color, const char *text, float gap)
{
    UiTextStyle style = {TEXT_SMALL - 1, color, TEXT_LEFT};

    canvas_text(canvas, *line, style, text);
    line->x += canvas_measure(canvas, text, strlen(text), style.size) + gap;
}

void map_draw_hints(const MapScreen *screen, UiCanvas *canvas, bool on_bookmark)
{
    UiRect bar = {0, screen->view.height - MAP_HINTS_HEIGHT, screen->view.width, MAP_HINTS_HEIGHT};
    UiRect line = rect_inset(bar, MARGIN, 0);
    float progress = map_tiles_progress(screen->tiles);

    canvas_fill(canvas, bar, 0, COLOR_PANEL);
    for (const MapHint *hint = on_bookmark ? BOOKMARK_HINTS : HINTS; hint->key; hint++) {
        append_text(canvas, &line, COLOR_TEXT, hint->key, GAP - 1);
        append_text(canvas, &line, COLOR_MUTED, hint->meaning, PADDING - 4);
    }
    if (progress < 1) {
        canvas_fill(canvas, (UiRect){0, bar.y, bar.width * progress, 2}, 0, COLOR_ACCENT);
    }
}
