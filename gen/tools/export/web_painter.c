#include "gen/tools/export/web_painter.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "gen/tools/map/colors.h"
#include "gen/tools/map/river_lines.h"

enum {
    SIDE = MAP_TILE_SIDE,
    HALF = SIDE / 2,
    PIXELS = SIDE * SIDE,
    NO_BIOME = -1,
};

static const Float4 RIVER_COLORS[WEB_LAYERS] = {
    [WEB_RELIEF] = {58, 122, 186, 1}, [WEB_TOP] = {72, 142, 200, 1}};

struct WebPainter {
    const ExportRequest *request;
    const Map *maps;
    MapRenderer *renderers[WEB_LAYERS];
    Scratch *scratch;
    RiverLines lines;
    int layer_count;
    BiomeId biomes[PIXELS];
    Color rendered[PIXELS];
    float rivers[PIXELS];
    uint8_t water_kinds[PIXELS];
    WebPixel with_rivers[PIXELS];
};

WebPainter *web_painter_create(const ExportRequest *request, const Map maps[WEB_LAYERS],
                               Error *error)
{
    WebPainter *painter = calloc(1, sizeof *painter);

    if (!painter) {
        (void)error_no_memory(error);
        return NULL;
    }
    painter->request = request;
    painter->maps = maps;
    painter->layer_count = web_layer_count(maps);
    painter->lines = (RiverLines){maps->config, source_generator(request->source), maps->fast};
    painter->scratch = maps->fast
                           ? scratch_create_fast(painter->lines.gen, TRUNKS_IF_VISIBLE, error)
                           : scratch_create(painter->lines.gen, error);

    bool ok = painter->scratch != NULL;

    for (int layer = 0; ok && layer < painter->layer_count; layer++) {
        painter->renderers[layer] = map_renderer_create(&maps[layer], error);
        ok = painter->renderers[layer] != NULL;
    }
    if (!ok) {
        web_painter_destroy(painter);
        return NULL;
    }
    return painter;
}

void web_painter_destroy(WebPainter *painter)
{
    for (int layer = 0; layer < painter->layer_count; layer++) {
        map_renderer_destroy(painter->renderers[layer]);
    }
    scratch_destroy(painter->scratch);
    free(painter);
}

void web_painter_tally(const WebPainter *painter, MapTally sums[WEB_LAYERS])
{
    for (int layer = 0; layer < painter->layer_count; layer++) {
        map_tally_add(&sums[layer], map_renderer_tally(painter->renderers[layer]));
    }
}

/* A page opened from disk cannot read an image's pixels or fetch a file, but it can run a script.
 * This script holds the tile's biomes, run-length encoded as pairs of id and length. */
static bool write_biome_runs(const WebPainter *painter, WebTilePos pos, Error *error)
{
    const BiomeId *biomes = painter->biomes;
    int biome_count = source_config(painter->request->source)->biome_count;
    char name[WEB_NAME_SIZE];
    Buffer text = {0};
    bool ok = buffer_printf(&text, error, "receiveBiomes(\"%d_%d\",[", pos.x, pos.y);

    for (int start = 0, i = 0; ok && start < PIXELS; start = i) {
        while (i < PIXELS && biomes[i] == biomes[start]) {
            i++;
        }
        ok = buffer_printf(&text, error, "%d,%d,",
                           biomes[start] < biome_count ? biomes[start] : NO_BIOME, i - start);
    }
    (void)snprintf(name, sizeof name, "tiles/biome/%d/%d_%d.js", pos.level, pos.x, pos.y);
    ok = ok && buffer_printf(&text, error, "]);\n") &&
         export_put_file(painter->request, name, text.data, text.size, error);
    buffer_free(&text);
    return ok;
}

bool web_painter_draw(WebPainter *painter, WebTilePos pos, WebTile *tile, Error *error)
{
    const Config *config = painter->maps->config;
    const Grid grid = painter->maps->grid;
    Rect rect = {pos.x * SIDE, pos.y * SIDE, min_int(SIDE, grid.width - pos.x * SIDE),
                 min_int(SIDE, grid.depth - pos.y * SIDE)};

    memset(painter->biomes, BIOME_MISSING, sizeof painter->biomes);
    if (!map_render(painter->renderers[WEB_BIOME], rect, PIXELS_PALETTE, painter->biomes, SIDE,
                    error)) {
        return false;
    }
    for (int layer = 0; layer < painter->layer_count; layer++) {
        if (layer != WEB_BIOME &&
            !map_render(painter->renderers[layer], rect, PIXELS_RGB, (uint8_t *)painter->rendered,
                        SIDE * sizeof(Color), error)) {
            return false;
        }
        for (int i = 0; i < PIXELS; i++) {
            BiomeId biome = painter->biomes[i];

            if (biome < config->biome_count) {
                tile->layers[layer][i] = (WebPixel){layer == WEB_BIOME ? config->biomes[biome].color
                                                                       : painter->rendered[i],
                                                    UINT8_MAX};
            }
        }
    }
    return write_biome_runs(painter, pos, error);
}

/* The alpha-weighted average of 2 x 2 pixels. */
static WebPixel average(const WebPixel *first)
{
    Float4 sum = {0};

    for (int k = 0; k < WEB_QUARTERS; k++) {
        WebPixel pixel = first[k / 2 * SIDE + k % 2];

        sum += color_to_float4(pixel.color) * (float)pixel.alpha;
    }
    if (sum[3] == 0) {
        return (WebPixel){0};
    }
    return (WebPixel){color_from_float4(sum / sum[3]),
                      (uint8_t)(((int)sum[3] + WEB_QUARTERS - 1) / WEB_QUARTERS)};
}

void web_tile_shrink_into(WebTile *parent, int quarter, const WebTile *child)
{
    for (int layer = 0; layer < WEB_LAYERS; layer++) {
        WebPixel *out = parent->layers[layer] + quarter / 2 * HALF * SIDE + quarter % 2 * HALF;

        for (int j = 0; j < HALF; j++) {
            for (int i = 0; i < HALF; i++) {
                out[j * SIDE + i] = average(&child->layers[layer][2 * (j * SIDE + i)]);
            }
        }
    }
}

/* Averaging fades thin rivers away, so coarse levels redraw them as lines. */
static bool trace_rivers(WebPainter *painter, WebTilePos pos, Error *error)
{
    const Generator *gen = source_generator(painter->request->source);
    Area area = painter->request->area;
    int step = 1 << pos.level;
    Grid whole = map_grid(area, step);
    Grid grid = {area.x + pos.x * SIDE * step + step / 2, area.z + pos.y * SIDE * step + step / 2,
                 step, SIDE, min_int(SIDE, whole.depth - pos.y * SIDE)};

    if (!river_lines_draw(painter->lines, grid, painter->rivers, error) ||
        !generator_sample(gen, grid, painter->scratch,
                          &(Samples){.water_kind = painter->water_kinds}, error)) {
        return false;
    }
    for (int i = 0; i < PIXELS; i++) {
        if (i >= SIDE * grid.depth || painter->water_kinds[i] == WATER_SEA ||
            painter->water_kinds[i] == WATER_LAKE) {
            painter->rivers[i] = 0;
        }
    }
    return true;
}

static const WebPixel *overlay_rivers(WebPainter *painter, const WebPixel *pixels, Float4 rgb)
{
    for (int i = 0; i < PIXELS; i++) {
        Float4 color = color_lerp(color_to_float4(pixels[i].color), rgb, painter->rivers[i]);

        painter->with_rivers[i] =
            pixels[i].alpha ? (WebPixel){color_from_float4(color), pixels[i].alpha} : pixels[i];
    }
    return painter->with_rivers;
}

bool web_painter_save(WebPainter *painter, WebTilePos pos, const WebTile *tile, Error *error)
{
    static const PngLayout layout = {SIDE, SIDE, PIXELS_RGBA, .threads = 1};
    bool has_lines = 1 << pos.level > painter->maps->grid.step &&
                     river_lines_apply(painter->lines, 1 << pos.level);
    bool ok = !has_lines || trace_rivers(painter, pos, error);

    for (int layer = 0; ok && layer < painter->layer_count; layer++) {
        const WebPixel *pixels = tile->layers[layer];
        char name[WEB_NAME_SIZE];
        char path[PATH_SIZE];

        if (has_lines && layer != WEB_BIOME) {
            pixels = overlay_rivers(painter, pixels, RIVER_COLORS[layer]);
        }
        (void)snprintf(name, sizeof name, "tiles/%s/%d/%d_%d.png",
                       map_layer_name(&painter->maps[layer]), pos.level, pos.x, pos.y);
        ok = path_join(path, painter->request->path, name, error) &&
             png_save(path, &layout, (const uint8_t *)pixels, error);
    }
    return ok;
}
