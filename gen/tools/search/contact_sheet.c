#include "gen/tools/search/contact_sheet.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>

#include "gen/engine/config/load.h"
#include "gen/tools/map/legend.h"
#include "gen/tools/map/render.h"

/* Lengths are in pixels. */
enum {
    MAP_SIDE = MAP_TILE_SIDE,
    RADIUS_SHOWN = MAP_SIDE / 2 - 14, /* the most that the largest radius takes */
    SCALE_MIN = 8, /* blocks per pixel, so that a small radius has land around it */
    MARGIN = 16,
    LABEL_HEIGHT = 26,
    ROW_HEIGHT = 26,
    TEXT_SIZE = 16,
    TEXT_DROP = 5, /* from the middle of a line to its baseline */
    MARKER_RADIUS = 8,
    MARKER_LIFT = 15, /* of a marker's number above its place */
    CROSS_ARM = 5,
    SHEET_WIDTH_MIN = 2 * MAP_SIDE + 3 * MARGIN,
    LINE_SIZE = 512, /* bytes */
    DRAW_THREADS_MAX = 16,
};

static const Color INK = {40, 38, 34};
static const Color WHITE = {255, 255, 255};
static const Color MARKER_COLORS[] = {{200, 30, 45},  {120, 50, 170}, {205, 95, 0},
                                      {190, 30, 130}, {20, 90, 190},  {0, 115, 110}};

typedef struct {
    const ContactSheet *sheet;
    const SeedQuery *query;
    Picture *picture;
    Grid grid; /* of every map */
    int columns;
    int top; /* of the first row of maps */
} SheetLayout;

static Color marker_color(int condition)
{
    return MARKER_COLORS[(size_t)condition % (sizeof MARKER_COLORS / sizeof *MARKER_COLORS)];
}

static Rect map_rect(const SheetLayout *layout, int index)
{
    return (Rect){MARGIN + index % layout->columns * (MAP_SIDE + MARGIN),
                  layout->top + index / layout->columns * (MAP_SIDE + LABEL_HEIGHT + MARGIN),
                  MAP_SIDE, MAP_SIDE};
}

static bool draw_map(void *context, int64_t item, int worker, Error *error)
{
    const SheetLayout *layout = context;
    const Rect rect = map_rect(layout, (int)item);
    const size_t width = (size_t)layout->picture->width;
    Config *config = config_derive(layout->query->config, layout->sheet->hits[item].seed, error);
    Source *source = config ? source_from_config(config, error) : NULL;
    const Map map = {config, source, .grid = layout->grid, .layer = MAP_RELIEF, .fast = true};
    MapRenderer *renderer = source ? map_renderer_create(&map, error) : NULL;
    Color *corner = layout->picture->pixels + (size_t)rect.y * width + (size_t)rect.x;
    const bool ok = renderer && map_render(renderer, (Rect){0, 0, MAP_SIDE, MAP_SIDE}, PIXELS_RGB,
                                           (uint8_t *)corner, width * sizeof(Color), error);

    (void)worker;
    map_renderer_destroy(renderer);
    source_destroy(source);
    return ok;
}

static uint8_t blend(uint8_t under, uint8_t over, float cover)
{
    return (uint8_t)lroundf((float)under + (float)(over - under) * cover);
}

/* Fills what lies from `inner` to `outer` pixels from x, y, with soft edges. */
static void draw_ring(Picture *picture, int x, int y, float inner, float outer, Color color)
{
    const int reach = (int)outer + 1;

    for (int j = max_int(y - reach, 0); j <= min_int(y + reach, picture->height - 1); j++) {
        for (int i = max_int(x - reach, 0); i <= min_int(x + reach, picture->width - 1); i++) {
            const float distance = hypotf((float)(i - x), (float)(j - y));
            const float cover =
                clamp_float(min_float(outer - distance, distance - inner) + 0.5F, 0, 1);
            Color *pixel = &picture->pixels[j * picture->width + i];

            *pixel = (Color){blend(pixel->r, color.r, cover), blend(pixel->g, color.g, cover),
                             blend(pixel->b, color.b, cover)};
        }
    }
}

static void draw_disc(Picture *picture, int x, int y, float radius, Color color)
{
    draw_ring(picture, x, y, -1, radius + 1.3F, WHITE);
    draw_ring(picture, x, y, -1, radius, color);
}

static void draw_number(Picture *picture, int x, int y, int condition)
{
    draw_disc(picture, x, y, MARKER_RADIUS, marker_color(condition));
    picture_text(picture, x, y + TEXT_DROP, &(TextStyle){14, WHITE, ALIGN_CENTER, 0},
                 text_count(condition + 1).text);
}

static void draw_cross(Picture *picture, int x, int y)
{
    for (int edge = 1; edge >= 0; edge--) {
        const int arm = CROSS_ARM + edge;
        const Color color = edge ? WHITE : INK;

        picture_fill(picture, (Rect){x - arm, y - edge, 2 * arm + 1, 2 * edge + 1}, color);
        picture_fill(picture, (Rect){x - edge, y - arm, 2 * edge + 1, 2 * arm + 1}, color);
    }
}

/* Moves a number to the right until it covers no earlier one. */
static int free_spot(const Rect *taken, int count, int x, int y)
{
    for (int i = 0; i < count; i++) {
        if (abs(taken[i].x - x) < 2 * MARKER_RADIUS && abs(taken[i].y - y) < 2 * MARKER_RADIUS) {
            x = taken[i].x + 2 * MARKER_RADIUS + 2;
            i = -1;
        }
    }
    return x;
}

static void mark_map(const SheetLayout *layout, int index)
{
    const SeedQuery *query = layout->query;
    const Rect rect = map_rect(layout, index);
    const Grid grid = layout->grid;
    const int middle_x = rect.x + MAP_SIDE / 2;
    const int middle_y = rect.y + MAP_SIDE / 2;
    Picture *picture = layout->picture;
    Rect numbers[SEED_CONDITIONS_MAX];
    int number_count = 0;
    char label[LINE_SIZE];

    for (int i = 0; i < query->count; i++) {
        const float radius = (float)query->conditions[i].radius / (float)grid.step;

        if (radius > CROSS_ARM) {
            draw_ring(picture, middle_x, middle_y, radius - 0.6F, radius + 0.6F, marker_color(i));
        }
    }
    draw_cross(picture, middle_x, middle_y);
    for (int i = 0; i < query->count; i++) {
        const SearchResult place = layout->sheet->hits[index].places[i];
        const int x = rect.x + (place.x - grid.x + grid.step / 2) / grid.step;
        const int y = rect.y + (place.z - grid.z + grid.step / 2) / grid.step;
        const int number_y = y + (y - rect.y < 2 * MARKER_LIFT ? MARKER_LIFT : -MARKER_LIFT);

        if (!query->conditions[i].kind->everywhere) {
            const int number_x = free_spot(numbers, number_count, x, number_y);

            numbers[number_count++] = (Rect){.x = number_x, .y = number_y};
            draw_disc(picture, x, y, 2.5F, marker_color(i));
            draw_number(picture, number_x, number_y, i);
        }
    }
    snprintf(label, sizeof label, "Seed %s", layout->sheet->labels[index].text);
    picture_text(picture, rect.x, rect.y + MAP_SIDE + LABEL_HEIGHT / 2 + TEXT_DROP,
                 &(TextStyle){TEXT_SIZE, INK, ALIGN_LEFT, MAP_SIDE}, label);
}

static void draw_key(const SheetLayout *layout)
{
    const SeedQuery *query = layout->query;
    const int indent = MARGIN + 2 * MARKER_RADIUS + 10;
    const TextStyle style = {TEXT_SIZE, INK, ALIGN_LEFT, layout->picture->width - indent - MARGIN};
    int y = MARGIN + ROW_HEIGHT / 2;
    char line[LINE_SIZE];

    snprintf(line, sizeof line, "%d,%d. Each map is approximate, and %s blocks wide.",
             query->conditions[0].x, query->conditions[0].z,
             text_count((int64_t)layout->grid.step * MAP_SIDE).text);
    draw_cross(layout->picture, MARGIN + MARKER_RADIUS, y);
    picture_text(layout->picture, indent, y + TEXT_DROP, &style, line);
    for (int i = 0; i < query->count; i++) {
        const SeedCondition *condition = &query->conditions[i];

        y += ROW_HEIGHT;
        snprintf(line, sizeof line, "%s %.400s%s%s", condition->kind->name, condition->subject,
                 condition->radius > 0 ? ", within " : "",
                 condition->radius > 0 ? text_count(condition->radius).text : "");
        draw_number(layout->picture, MARGIN + MARKER_RADIUS, y, i);
        picture_text(layout->picture, indent, y + TEXT_DROP, &style, line);
    }
}

static Grid grid_for(const SeedQuery *query)
{
    int scale = SCALE_MIN;

    for (int i = 0; i < query->count; i++) {
        scale = max_int(scale, (query->conditions[i].radius + RADIUS_SHOWN - 1) / RADIUS_SHOWN);
    }
    return (Grid){query->conditions[0].x - MAP_SIDE / 2 * scale,
                  query->conditions[0].z - MAP_SIDE / 2 * scale, scale, MAP_SIDE, MAP_SIDE};
}

bool contact_sheet_write(const ContactSheet *sheet, const SeedSearch *search, const char *path,
                         Error *error)
{
    const int rows = (int)sqrt(sheet->count * 0.8) + (sheet->count == 1);
    SheetLayout layout = {sheet, search->query, .grid = grid_for(search->query),
                          .columns = (sheet->count + rows - 1) / rows,
                          .top = 2 * MARGIN + (search->query->count + 1) * ROW_HEIGHT};
    const PngLayout png = {max_int(MARGIN + layout.columns * (MAP_SIDE + MARGIN), SHEET_WIDTH_MIN),
                           map_rect(&layout, sheet->count - 1).y + MAP_SIDE + LABEL_HEIGHT + MARGIN,
                           PIXELS_RGB, .threads = search->threads};
    const Jobs maps = {sheet->count, min_int(search->threads, DRAW_THREADS_MAX), draw_map, &layout,
                       search->monitor};

    layout.picture = picture_create(png.width, png.height, LEGEND_BACKGROUND, error);

    bool ok = layout.picture && jobs_run(&maps, error);

    if (ok) {
        draw_key(&layout);
        for (int i = 0; i < sheet->count; i++) {
            mark_map(&layout, i);
        }
        ok = png_save(path, &png, (const uint8_t *)layout.picture->pixels, error);
    }
    picture_destroy(layout.picture);
    return ok;
}
