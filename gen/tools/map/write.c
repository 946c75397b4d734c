#include "gen/tools/map/write.h"

#include <stdlib.h>
#include <string.h>

#include "common/image/jpeg_writer.h"
#include "gen/tools/map/legend.h"
#include "gen/tools/map/render.h"

enum {
    /* A taller band keeps more threads busy, and fewer of the generator's cached catchments are
     * needed again by the next band. A wide map gets as many rows as fit. */
    BAND_SIZE_MAX = 32 << 20, /* bytes */
    BAND_ROWS_MAX = 4 * MAP_TILE_SIDE,
    COARSE_STEP = 8, /* blocks per pixel at which a band outgrows the catchment cache */
};

/* The map being drawn, and the band of its rows that is in memory. */
typedef struct {
    const Map *map;
    const MapOptions *options;
    PngLayout layout; /* of the image, which is larger than the map if it has a legend */
    size_t stride;
    int rows_max;
    uint8_t *pixels;
    MapRenderer **renderers; /* by worker; each is made when first needed */
    MapMarkers *markers;     /* or NULL */
    int top, rows;
    /* Tiles are aligned to world coordinates, so that few chunks are read twice. These are the
     * offsets of the band's first pixel within its tile. */
    int phase_x, phase_y;
    int tiles_across;
    /* Where finished rows go; neither is set if the map is only tallied. */
    PngWriter *writer;
    Buffer *whole; /* a JPEG is encoded all at once */
} MapBand;

static int tile_phase(int32_t origin, int32_t step, int pixel)
{
    int32_t steps = origin / step - (origin % step < 0);

    return (steps + pixel) & (MAP_TILE_SIDE - 1);
}

static int tile_count(int phase, int pixels)
{
    return (phase + pixels + MAP_TILE_SIDE - 1) / MAP_TILE_SIDE;
}

static bool draw_tile(void *context, int64_t item, int worker, Error *error)
{
    const MapBand *band = context;
    int tiles_down = tile_count(band->phase_y, band->rows);
    /* Down first, so that tiles drawn one after another are near each other. */
    int left = (int)(item / tiles_down) * MAP_TILE_SIDE - band->phase_x;
    int top = (int)(item % tiles_down) * MAP_TILE_SIDE - band->phase_y;
    int x = max_int(left, 0);
    int y = max_int(top, 0);
    Rect tile = {x, band->top + y, min_int(left + MAP_TILE_SIDE, band->map->grid.width) - x,
                 min_int(top + MAP_TILE_SIDE, band->rows) - y};
    uint8_t *out = band->pixels + y * band->stride + x * pixel_size(band->layout.format);

    if (!band->renderers[worker]) {
        band->renderers[worker] = map_renderer_create(band->map, error);
    }
    return band->renderers[worker] && monitor_check(band->options->monitor, error) &&
           map_render(band->renderers[worker], tile, band->layout.format, out, band->stride, error);
}

static bool put_rows(const MapBand *band, int rows, Error *error)
{
    if (band->whole) {
        return buffer_append(band->whole, band->pixels, rows * band->stride, error);
    }
    return !band->writer || png_writer_add(band->writer, band->pixels, rows, error);
}

static void report_tiles(void *context, int64_t done, int64_t total)
{
    const MapBand *band = context;
    const int64_t width = band->map->grid.width;

    monitor_report(band->options->monitor, width * band->top + width * band->rows * done / total,
                   width * band->map->grid.depth);
}

static bool finish_band(const MapBand *band, Error *error)
{
    if (band->markers) {
        markers_draw(band->markers, (Color *)band->pixels, band->layout.width,
                     (Rect){0, band->top, band->map->grid.width, band->rows});
    }
    return put_rows(band, band->rows, error);
}

static bool draw_bands(MapBand *band, MapTally *tally, Error *error)
{
    Grid grid = band->map->grid;
    const Generator *gen = band->map->source ? source_generator(band->map->source) : NULL;
    Monitor tiles = {.progress = report_tiles, .context = band};
    Jobs jobs = {
        .threads = band->options->threads, .run = draw_tile, .context = band, .monitor = &tiles};

    if (gen && grid.step >= COARSE_STEP) {
        generator_expect_sweep(gen, (int64_t)band->rows_max * grid.step,
                               (int64_t)MAP_TILE_SIDE * grid.step);
    }
    monitor_report(band->options->monitor, 0, (int64_t)grid.width * grid.depth);
    for (band->top = 0; band->top < grid.depth; band->top += band->rows) {
        band->phase_y = tile_phase(grid.z, grid.step, band->top);
        band->rows = band->rows_max;
        if (band->rows >= MAP_TILE_SIDE) {
            band->rows -= (band->phase_y + band->rows) % MAP_TILE_SIDE;
        }
        band->rows = min_int(band->rows, grid.depth - band->top);
        jobs.count = (int64_t)band->tiles_across * tile_count(band->phase_y, band->rows);
        if (!jobs_run(&jobs, error) || !finish_band(band, error)) {
            return false;
        }
    }
    *tally = map_tally_empty();
    for (int i = 0; i < jobs.threads; i++) {
        if (band->renderers[i]) {
            map_tally_add(tally, map_renderer_tally(band->renderers[i]));
        }
    }
    return true;
}

/* Writes `count` colours, and fills the rest of the row with the background. */
static void fill_row(const MapBand *band, int row, const Color *colors, int count)
{
    uint8_t *out = band->pixels + row * band->stride;

    for (int x = 0; x < band->layout.width; x++) {
        Color color = x < count ? colors[x] : LEGEND_BACKGROUND;

        if (band->layout.format == PIXELS_GREY16) {
            put_grey16(out + 2 * x, color.g * (UINT16_MAX / UINT8_MAX));
        } else {
            ((Color *)out)[x] = color;
        }
    }
}

static bool add_legend(const MapBand *band, const MapTally *tally, Error *error)
{
    Picture *panel = legend_draw(band->map, tally, error);
    bool ok = panel != NULL;

    for (int top = 0; ok && top < panel->height; top += band->rows_max) {
        int rows = min_int(band->rows_max, panel->height - top);

        for (int row = 0; row < rows; row++) {
            fill_row(band, row, panel->pixels + (top + row) * panel->width, panel->width);
        }
        ok = put_rows(band, rows, error);
    }
    picture_destroy(panel);
    return ok;
}

/* Call band_free() after a failure too. */
static bool band_init(MapBand *band, const Map *map, const MapOptions *options, Error *error)
{
    Grid grid = map->grid;
    PngLayout layout = {grid.width, grid.depth, map_format(map), .threads = options->threads};

    *band = (MapBand){.map = map, .options = options};
    if (options->legend) {
        Rect panel = legend_place(map);

        layout.width = max_int(grid.width, panel.width);
        layout.height += panel.height;
        layout.format = layout.format == PIXELS_GREY16 ? PIXELS_GREY16 : PIXELS_RGB;
    }
    if (options->places) {
        layout.format = PIXELS_RGB;
        band->markers = markers_create(map, options->places, error);
        if (!band->markers) {
            return false;
        }
    }
    if (layout.width > PNG_SIDE_MAX || layout.height > PNG_SIDE_MAX) {
        return error_set(error,
                         "the map would be %d x %d pixels, and programs open no PNG over %d a "
                         "side; use a larger scale or a smaller area",
                         layout.width, layout.height, PNG_SIDE_MAX);
    }
    band->layout = layout;
    band->stride = layout.width * pixel_size(layout.format);
    band->rows_max = min_int((int)(BAND_SIZE_MAX / band->stride), BAND_ROWS_MAX);
    band->phase_x = tile_phase(grid.x, grid.step, 0);
    band->tiles_across = tile_count(band->phase_x, grid.width);
    band->pixels = malloc(band->rows_max * band->stride);
    band->renderers = calloc(options->threads, sizeof(MapRenderer *));
    if (!band->pixels || !band->renderers) {
        return error_no_memory(error);
    }
    for (int row = 0; layout.width > grid.width && row < band->rows_max; row++) {
        fill_row(band, row, NULL, 0);
    }
    return true;
}

static void band_free(MapBand *band)
{
    for (int i = 0; band->renderers && i < band->options->threads; i++) {
        map_renderer_destroy(band->renderers[i]);
    }
    markers_destroy(band->markers);
    free(band->renderers);
    free(band->pixels);
}

static bool draw_image(MapBand *band, MapTally *tally, Error *error)
{
    return draw_bands(band, tally, error) &&
           (!band->options->legend || add_legend(band, tally, error));
}

bool map_check_name(const Map *map, const char *path, Error *error)
{
    if (jpeg_is_named(path) && map_format(map) != PIXELS_RGB) {
        return error_set(error,
                         "%s: the layer '%s' holds exact values, which a JPEG would blur; end the "
                         "name in .png, or draw 'relief' or 'top'",
                         path, map_layer_name(map));
    }
    return true;
}

static bool write_jpeg(MapBand *band, const char *path, MapTally *tally, Error *error)
{
    const PngLayout *layout = &band->layout;
    Buffer whole = {0};

    band->whole = &whole;

    bool ok = map_check_name(band->map, path, error) &&
              jpeg_check_size(path, layout->width, layout->height, error) &&
              buffer_reserve(&whole, layout->height * band->stride, error) &&
              draw_image(band, tally, error) &&
              jpeg_save(path, layout, whole.data, band->options->monitor, error);

    band->whole = NULL;
    buffer_free(&whole);
    return ok;
}

static bool write_png(MapBand *band, const char *path, MapTally *tally, Error *error)
{
    Color palette[PALETTE_SIZE];
    PngLayout layout = band->layout;

    map_palette(band->map, palette);
    layout.palette = palette;
    band->writer = png_writer_open(path, &layout, error);
    if (!band->writer || !draw_image(band, tally, error)) {
        png_writer_abort(band->writer);
        return false;
    }
    return png_writer_commit(band->writer, error);
}

bool map_write(const Map *map, const char *path, const MapOptions *options, MapTally *tally,
               Error *error)
{
    MapBand band;
    bool ok = band_init(&band, map, options, error);

    if (ok && !path) {
        ok = draw_bands(&band, tally, error);
    } else if (ok) {
        ok = jpeg_is_named(path) ? write_jpeg(&band, path, tally, error)
                                 : write_png(&band, path, tally, error);
    }
    band_free(&band);
    return ok;
}
