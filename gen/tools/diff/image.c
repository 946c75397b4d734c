/* A diff as a picture: before, after and the change, side by side. */
#include <stdio.h>
#include <stdlib.h>

#include "gen/tools/diff/report.h"
#include "gen/tools/map/colors.h"
#include "gen/tools/map/render.h"

enum {
    CHANGE_PANEL = SIDES,
    PANELS,
    PANEL_SIDE = 512, /* pixels */
    MARGIN = 16,
    HEADER_HEIGHT = 80,
    FOOTER_HEIGHT = 44,
    TITLE_BASELINE = 34,
    CAPTION_BASELINE = 60,
    SWATCH_SIDE = 14,
    LEGEND_STEP = 210,
    VIEW_SIDE_MIN = 64, /* blocks */
    VIEW_PADDING = 16,
    RISE_FULL = 12, /* blocks at which a rise or drop has its full colour */
    RISE_STEPS = RISE_FULL + 1,
    OUTLINES_MAX = 24,
    OUTLINE_GAP = 5,
    OUTLINED_SIDE_MAX = 24, /* pixels; a larger place needs no outline */
};

static const Color BACKGROUND = {250, 250, 248};
static const Color OUTLINE_COLOR = {32, 36, 42};
static const TextStyle TITLE_STYLE = {.size = 24, .color = {32, 36, 42}};
static const TextStyle LABEL_STYLE = {.size = 17, .color = {70, 76, 86}, .width_max = PANEL_SIDE};

static const struct {
    const char *label;
    Color color;
} LEGEND[COLUMN_CHANGE_COUNT] = {
    [COLUMN_HIDDEN] = {"Below the surface", {240, 200, 70}},
    [COLUMN_SURFACE] = {"Surface or water", {20, 160, 110}},
    [COLUMN_LOWERED] = {"Ground lowered", {20, 90, 210}},
    [COLUMN_RAISED] = {"Ground raised", {215, 45, 30}},
    [COLUMN_BIOME] = {"Another biome", {140, 96, 200}},
    [COLUMN_ONE_SIDED] = {"On one side only", {70, 74, 84}},
};

typedef struct {
    const DiffJob *job;
    Area view;
    Grid grid;
    int zoom;               /* pixels per grid cell */
    Color *maps[SIDES];     /* by cell */
    _Atomic uint8_t *marks; /* by cell: the greatest change * RISE_STEPS + size of the rise */
    Picture *picture;
} DiffImage;

Color diff_color(ColumnChange change)
{
    return LEGEND[change].color;
}

/* Centres a span of `side` blocks on the focus, and keeps it within the whole. */
static void frame_span(int32_t focus, int32_t focus_size, int64_t side, int32_t *start,
                       int32_t *size)
{
    int32_t shown = side < *size ? (int32_t)side : *size;

    *start = clamp_int(focus + (focus_size - shown) / 2, *start, *start + *size - shown);
    *size = shown;
}

static Area choose_view(const Diff *diff)
{
    Area view = place_area(diff->counts.extent);
    DiffPlace all = diff->changed.all;
    int64_t side = VIEW_SIDE_MIN;

    if (diff_is_identical(diff)) {
        return view;
    }
    for (int i = 0; i < SIDES; i++) {
        if (diff->only[i].count) {
            place_add(&all, diff->only[i].all);
        }
    }
    Area focus = place_area(all);

    while (side < max_int(focus.width, focus.depth) + VIEW_PADDING) {
        side *= 2;
    }
    frame_span(focus.x, focus.width, side, &view.x, &view.width);
    frame_span(focus.z, focus.depth, side, &view.z, &view.depth);
    return view;
}

static void mark_column(void *context, int32_t x, int32_t z, ColumnChange change, int rise)
{
    const DiffImage *image = context;
    const Grid grid = image->grid;
    const Area view = image->view;

    if (x < view.x || x - view.x >= view.width || z < view.z || z - view.z >= view.depth) {
        return;
    }
    _Atomic uint8_t *cell =
        &image->marks[(z - grid.z) / grid.step * grid.width + (x - grid.x) / grid.step];
    const uint8_t mark = (uint8_t)(change * RISE_STEPS + min_int(abs(rise), RISE_FULL));
    uint8_t seen = *cell;

    while (seen < mark && !atomic_compare_exchange_weak(cell, &seen, mark)) {
    }
}

/* The view depends on the finished diff, so its columns are compared a second time. */
static bool mark_changes(DiffImage *image, Error *error)
{
    DiffJob job = *image->job;
    Diff diff;

    job.observe = mark_column;
    job.context = image;
    job.area = job.area ? &image->view : NULL;
    bool ok = diff_run(&job, &diff, error);

    diff_free(&diff);
    return ok;
}

static bool render_side(void *context, int64_t side, int worker, Error *error)
{
    const DiffImage *image = context;
    const Source *source = image->job->sources[side];
    const Grid grid = image->grid;
    const Map map = {source_config(source), source, .grid = grid, .layer = MAP_TOP};
    MapRenderer *renderer = map_renderer_create(&map, error);
    bool ok = renderer != NULL;

    (void)worker;
    for (int y = 0; y < grid.depth; y += MAP_TILE_SIDE) {
        for (int x = 0; ok && x < grid.width; x += MAP_TILE_SIDE) {
            Rect tile = {x, y, min_int(MAP_TILE_SIDE, grid.width - x),
                         min_int(MAP_TILE_SIDE, grid.depth - y)};

            ok = monitor_check(image->job->monitor, error) &&
                 map_render(renderer, tile, PIXELS_RGB,
                            (uint8_t *)&image->maps[side][y * grid.width + x],
                            (size_t)grid.width * sizeof(Color), error);
        }
    }
    map_renderer_destroy(renderer);
    return ok;
}

/* The colour of the change, over a pale grey copy of the map. */
static Color change_color(Color ground, int mark)
{
    const float paleness = 0.62F;
    const float least_cover = 0.28F;
    const float flat_cover = 0.75F;
    const int change = mark / RISE_STEPS;
    const float rise = (float)(mark % RISE_STEPS) / RISE_FULL;
    const float grey = (float)(ground.r + 2 * ground.g + ground.b) / 4;
    const Float4 base =
        color_lerp((Float4){grey, grey, grey, 1}, color_to_float4(BACKGROUND), paleness);
    const bool graded = change == COLUMN_LOWERED || change == COLUMN_RAISED;
    const float cover = graded ? least_cover + (1 - least_cover) * rise : flat_cover;

    return color_from_float4(change == COLUMN_SAME
                                 ? base
                                 : color_lerp(base, color_to_float4(LEGEND[change].color), cover));
}

static int panel_left(int panel)
{
    return MARGIN + panel * (PANEL_SIDE + MARGIN);
}

static void draw_panel(const DiffImage *image, int panel)
{
    const int zoom = image->zoom;
    const int width = image->grid.width;

    for (int i = 0; i < width * image->grid.depth; i++) {
        Rect cell = {panel_left(panel) + i % width * zoom, HEADER_HEIGHT + i / width * zoom, zoom,
                     zoom};

        picture_fill(image->picture, cell,
                     panel == CHANGE_PANEL ? change_color(image->maps[AFTER][i], image->marks[i])
                                           : image->maps[panel][i]);
    }
}

static void outline_place(const DiffImage *image, DiffPlace place)
{
    const Grid grid = image->grid;
    const int left = (place.min.x - grid.x) / grid.step * image->zoom;
    const int top = (place.min.z - grid.z) / grid.step * image->zoom;
    const int width = ((place.max.x - grid.x) / grid.step + 1) * image->zoom - left;
    const int height = ((place.max.z - grid.z) / grid.step + 1) * image->zoom - top;
    const Rect box = {panel_left(CHANGE_PANEL) + left - OUTLINE_GAP,
                      HEADER_HEIGHT + top - OUTLINE_GAP, width + 2 * OUTLINE_GAP,
                      height + 2 * OUTLINE_GAP};

    if (max_int(width, height) <= OUTLINED_SIDE_MAX) {
        picture_fill(image->picture, (Rect){box.x, box.y, box.width, 1}, OUTLINE_COLOR);
        picture_fill(image->picture, (Rect){box.x, box.y + box.height - 1, box.width, 1},
                     OUTLINE_COLOR);
        picture_fill(image->picture, (Rect){box.x, box.y, 1, box.height}, OUTLINE_COLOR);
        picture_fill(image->picture, (Rect){box.x + box.width - 1, box.y, 1, box.height},
                     OUTLINE_COLOR);
    }
}

static void draw_labels(const DiffImage *image, const Diff *diff)
{
    static const char *const titles[PANELS] = {"Before", "After", "Change"};
    const DiffCaption headline = report_headline(diff);
    const char *captions[PANELS] = {image->job->labels[BEFORE], image->job->labels[AFTER],
                                    headline.text};
    Picture *picture = image->picture;
    const int baseline = picture->height - MARGIN;
    TextStyle right = LABEL_STYLE;

    for (int panel = 0; panel < PANELS; panel++) {
        picture_text(picture, panel_left(panel), TITLE_BASELINE, &TITLE_STYLE, titles[panel]);
        picture_text(picture, panel_left(panel), CAPTION_BASELINE, &LABEL_STYLE, captions[panel]);
    }
    for (int change = COLUMN_HIDDEN; change < COLUMN_CHANGE_COUNT; change++) {
        int x = picture->width - (COLUMN_CHANGE_COUNT - change) * LEGEND_STEP + 2 * MARGIN;

        picture_fill(picture, (Rect){x, baseline + 1 - SWATCH_SIDE, SWATCH_SIDE, SWATCH_SIDE},
                     LEGEND[change].color);
        picture_text(picture, x + SWATCH_SIDE + SWATCH_SIDE / 2, baseline, &LABEL_STYLE,
                     LEGEND[change].label);
    }
    right.alignment = ALIGN_RIGHT;
    picture_text(picture, picture->width - MARGIN, TITLE_BASELINE, &right,
                 place_phrase(place_of_area(image->view)).text);
}

static bool draw_and_save(DiffImage *image, const Diff *diff, const char *path, Error *error)
{
    const int threads = image->job->threads;
    const Jobs maps = {.count = SIDES, .threads = threads, .run = render_side, .context = image};
    const PngLayout layout = {image->picture->width, image->picture->height, PIXELS_RGB,
                              .threads = threads};

    if (!jobs_run(&maps, error) || (!diff_is_identical(diff) && !mark_changes(image, error))) {
        return false;
    }
    for (int panel = 0; panel < PANELS; panel++) {
        draw_panel(image, panel);
    }
    for (size_t i = 0; diff->changed.count <= OUTLINES_MAX && i < diff->changed.count; i++) {
        outline_place(image, diff->changed.items[i]);
    }
    draw_labels(image, diff);
    return png_save(path, &layout, (const uint8_t *)image->picture->pixels, error);
}

bool diff_write_image(const DiffJob *job, const Diff *diff, const char *path, Error *error)
{
    const Area view = choose_view(diff);
    const Grid grid = map_grid(view, (max_int(view.width, view.depth) - 1) / PANEL_SIDE + 1);
    const size_t cells = (size_t)grid.width * (size_t)grid.depth;
    DiffImage image = {job, view, grid, .zoom = PANEL_SIDE / max_int(grid.width, grid.depth)};

    image.maps[BEFORE] = calloc(cells, sizeof(Color));
    image.maps[AFTER] = calloc(cells, sizeof(Color));
    image.marks = calloc(cells, sizeof *image.marks);
    image.picture =
        picture_create(panel_left(PANELS), HEADER_HEIGHT + grid.depth * image.zoom + FOOTER_HEIGHT,
                       BACKGROUND, error);

    bool ok = image.maps[BEFORE] && image.maps[AFTER] && image.marks
                  ? image.picture && draw_and_save(&image, diff, path, error)
                  : error_no_memory(error);

    picture_destroy(image.picture);
    free((void *)image.marks);
    free(image.maps[BEFORE]);
    free(image.maps[AFTER]);
    return ok;
}
