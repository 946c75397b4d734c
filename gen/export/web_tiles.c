#include "gen/export/web_tiles.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "gen/map/ink.h"
#include "gen/map/render.h"
#include "gen/map/river_lines.h"

enum {
    SIDE = MAP_TILE_SIDE,
    HALF = SIDE / 2,
    PIXELS = SIDE * SIDE,
    QUARTERS = 4,
    SERIAL_LEVELS = 3, /* the top of the pyramid; each tile just under it is one job */
    BRANCHES_SIDE = 1 << SERIAL_LEVELS,
    TILE_NAME_SIZE = 64,
    NO_BIOME = -1,
};

static const MapLayer LAYERS[WEB_LAYERS] = {MAP_RELIEF, MAP_BIOME, MAP_TOP};
static const Float4 RIVER_INKS[WEB_LAYERS] = {
    [WEB_RELIEF] = {58, 122, 186, 1}, [WEB_TOP] = {72, 142, 200, 1}};

/* Clear where there is no world. */
typedef struct {
    Color color;
    uint8_t alpha;
} Pixel;

typedef struct {
    Pixel layers[WEB_LAYERS][PIXELS];
} Tile;

typedef struct {
    int level, x, y;
} TilePos;

typedef struct {
    MapRenderer *renderers[WEB_LAYERS];
    Scratch *scratch;
    BiomeId biomes[PIXELS];
    Color colors[PIXELS];
    float rivers[PIXELS];
    uint8_t water_kinds[PIXELS];
    Pixel inked[PIXELS];
} Worker;

typedef struct {
    const ExportRequest *request;
    WebTiles *tiles;
    Worker *workers[JOBS_THREADS_MAX]; /* made when first needed */
    int branch_level, branches_across;
    Tile *branches[BRANCHES_SIDE * BRANCHES_SIDE]; /* finished, and not yet taken by a parent */
} Pyramid;

static int count_tiles(int blocks, int level)
{
    return ((blocks - 1) >> level) / SIDE + 1;
}

static Worker *worker_for(Pyramid *pyramid, int index, Error *error)
{
    if (pyramid->workers[index]) {
        return pyramid->workers[index];
    }
    Worker *worker = calloc(1, sizeof *worker);

    if (!worker) {
        (void)error_no_memory(error);
        return NULL;
    }
    pyramid->workers[index] = worker;
    for (int layer = 0; layer < WEB_LAYERS; layer++) {
        worker->renderers[layer] = map_renderer_create(&pyramid->tiles->maps[layer], error);
        if (!worker->renderers[layer]) {
            return NULL;
        }
    }
    worker->scratch = scratch_create(source_generator(pyramid->request->source), error);
    return worker->scratch ? worker : NULL;
}

static void retire_worker(Worker *worker, MapTally tallies[WEB_LAYERS])
{
    for (int layer = 0; layer < WEB_LAYERS && worker->renderers[layer]; layer++) {
        map_tally_add(&tallies[layer], map_renderer_tally(worker->renderers[layer]));
        map_renderer_destroy(worker->renderers[layer]);
    }
    if (worker->scratch) {
        scratch_destroy(worker->scratch);
    }
    free(worker);
}

/* A page opened from disk may not read a picture's pixels or fetch a file, but it may run a script.
 * This one gives pairs of a biome and the length of its run. */
static bool write_biome_runs(const Pyramid *pyramid, const BiomeId *biomes, TilePos pos,
                             Error *error)
{
    int biome_count = source_config(pyramid->request->source)->biome_count;
    char name[TILE_NAME_SIZE];
    Buffer text = {0};
    bool ok = buffer_printf(&text, error, "receiveBiomes(\"%d_%d\",[", pos.x, pos.y);

    for (int start = 0, i = 0; ok && start < PIXELS; start = i) {
        while (i < PIXELS && biomes[i] == biomes[start]) {
            i++;
        }
        ok = buffer_printf(&text, error, "%d,%d,",
                           biomes[start] < biome_count ? biomes[start] : NO_BIOME, i - start);
    }
    (void)snprintf(name, sizeof name, "tiles/biome/0/%d_%d.js", pos.x, pos.y);
    ok = ok && buffer_printf(&text, error, "]);\n") &&
         export_put_file(pyramid->request, name, text.data, text.size, error);
    buffer_free(&text);
    return ok;
}

static bool draw_blocks(const Pyramid *pyramid, Worker *worker, TilePos pos, Tile *tile,
                        Error *error)
{
    const ExportRequest *request = pyramid->request;
    const Config *config = source_config(request->source);
    Rect rect = {pos.x * SIDE, pos.y * SIDE, min_int(SIDE, request->area.width - pos.x * SIDE),
                 min_int(SIDE, request->area.depth - pos.y * SIDE)};

    memset(worker->biomes, BIOME_MISSING, sizeof worker->biomes);
    if (!map_render(worker->renderers[WEB_BIOME], rect, PIXELS_PALETTE, worker->biomes, SIDE,
                    error)) {
        return false;
    }
    for (int layer = 0; layer < WEB_LAYERS; layer++) {
        if (layer != WEB_BIOME &&
            !map_render(worker->renderers[layer], rect, PIXELS_RGB, (uint8_t *)worker->colors,
                        SIDE * sizeof(Color), error)) {
            return false;
        }
        for (int i = 0; i < PIXELS; i++) {
            BiomeId biome = worker->biomes[i];

            if (biome < config->biome_count) {
                tile->layers[layer][i] =
                    (Pixel){layer == WEB_BIOME ? config->biomes[biome].color : worker->colors[i],
                            UINT8_MAX};
            }
        }
    }
    return write_biome_runs(pyramid, worker->biomes, pos, error);
}

/* Of a square of four pixels. */
static Pixel average(const Pixel *first)
{
    Float4 sum = {0};

    for (int k = 0; k < QUARTERS; k++) {
        Pixel pixel = first[k / 2 * SIDE + k % 2];

        sum += ink_from_color(pixel.color) * (float)pixel.alpha;
    }
    if (sum[3] == 0) {
        return (Pixel){0};
    }
    return (Pixel){ink_to_color(sum / sum[3]), (uint8_t)(((int)sum[3] + QUARTERS - 1) / QUARTERS)};
}

static void shrink_into(Tile *parent, int quarter, const Tile *child)
{
    for (int layer = 0; layer < WEB_LAYERS; layer++) {
        Pixel *out = parent->layers[layer] + quarter / 2 * HALF * SIDE + quarter % 2 * HALF;

        for (int j = 0; j < HALF; j++) {
            for (int i = 0; i < HALF; i++) {
                out[j * SIDE + i] = average(&child->layers[layer][2 * (j * SIDE + i)]);
            }
        }
    }
}

/* Averaging fades a river away, so the far levels have it drawn again as a line. */
static bool trace_rivers(const Pyramid *pyramid, Worker *worker, TilePos pos, Error *error)
{
    const Generator *gen = source_generator(pyramid->request->source);
    Area area = pyramid->request->area;
    int step = 1 << pos.level;
    Grid whole = map_grid(area, step);
    Grid grid = {area.x + pos.x * SIDE * step + step / 2, area.z + pos.y * SIDE * step + step / 2,
                 step, SIDE, min_int(SIDE, whole.depth - pos.y * SIDE)};

    if (!river_lines_draw(gen, grid, worker->rivers, error) ||
        !generator_sample(gen, grid, worker->scratch, &(Samples){.water_kind = worker->water_kinds},
                          error)) {
        return false;
    }
    for (int i = 0; i < PIXELS; i++) {
        if (i >= SIDE * grid.depth || worker->water_kinds[i] == WATER_SEA ||
            worker->water_kinds[i] == WATER_LAKE) {
            worker->rivers[i] = 0;
        }
    }
    return true;
}

static const Pixel *ink_rivers(Worker *worker, const Pixel *pixels, Float4 ink)
{
    for (int i = 0; i < PIXELS; i++) {
        Float4 color = ink_mix(ink_from_color(pixels[i].color), ink, worker->rivers[i]);

        worker->inked[i] =
            pixels[i].alpha ? (Pixel){ink_to_color(color), pixels[i].alpha} : pixels[i];
    }
    return worker->inked;
}

static bool save_tile(const Pyramid *pyramid, Worker *worker, TilePos pos, const Tile *tile,
                      Error *error)
{
    static const PngLayout layout = {SIDE, SIDE, PIXELS_RGBA, .threads = 1};
    bool has_lines =
        pos.level > 0 && river_lines_apply(source_config(pyramid->request->source), 1 << pos.level);
    bool ok = !has_lines || trace_rivers(pyramid, worker, pos, error);

    for (int layer = 0; ok && layer < WEB_LAYERS; layer++) {
        const Pixel *pixels = tile->layers[layer];
        char name[TILE_NAME_SIZE];
        char path[PATH_SIZE];

        if (has_lines && layer != WEB_BIOME) {
            pixels = ink_rivers(worker, pixels, RIVER_INKS[layer]);
        }
        (void)snprintf(name, sizeof name, "tiles/%s/%d/%d_%d.png",
                       map_layer_name(&pyramid->tiles->maps[layer]), pos.level, pos.x, pos.y);
        ok = path_join(path, pyramid->request->path, name, error) &&
             png_save(path, &layout, (const uint8_t *)pixels, error);
    }
    return ok;
}

static Tile *take_branch(Pyramid *pyramid, TilePos pos)
{
    if (pos.level != pyramid->branch_level) {
        return NULL;
    }
    Tile **slot = &pyramid->branches[pos.y * pyramid->branches_across + pos.x];
    Tile *tile = *slot;

    *slot = NULL;
    return tile;
}

/* Saves a tile and all below it, depth first, so that memory holds one tile of each level. Returns
 * it for the caller to free. */
static Tile *build(Pyramid *pyramid, Worker *worker, TilePos pos, Error *error)
{
    Area area = pyramid->request->area;
    Tile *tile = take_branch(pyramid, pos);

    if (tile) {
        return tile;
    }
    tile = calloc(1, sizeof *tile);

    bool ok = (tile || error_no_memory(error)) && monitor_check(pyramid->request->monitor, error) &&
              (pos.level > 0 || draw_blocks(pyramid, worker, pos, tile, error));

    for (int quarter = 0; ok && pos.level > 0 && quarter < QUARTERS; quarter++) {
        TilePos under = {pos.level - 1, 2 * pos.x + quarter % 2, 2 * pos.y + quarter / 2};

        if (under.x < count_tiles(area.width, under.level) &&
            under.y < count_tiles(area.depth, under.level)) {
            Tile *child = build(pyramid, worker, under, error);

            ok = child != NULL;
            if (ok) {
                shrink_into(tile, quarter, child);
            }
            free(child);
        }
    }
    if (!ok || !save_tile(pyramid, worker, pos, tile, error)) {
        free(tile);
        return NULL;
    }
    return tile;
}

static bool build_branch(void *context, int64_t item, int index, Error *error)
{
    Pyramid *pyramid = context;
    Worker *worker = worker_for(pyramid, index, error);
    TilePos pos = {pyramid->branch_level, (int)item % pyramid->branches_across,
                   (int)item / pyramid->branches_across};

    pyramid->branches[item] = worker ? build(pyramid, worker, pos, error) : NULL;
    return pyramid->branches[item] != NULL;
}

static void report_branches(void *context, int64_t done, int64_t total)
{
    const Pyramid *pyramid = context;

    export_progress(pyramid->request, done, total);
}

static bool build_all(Pyramid *pyramid, Error *error)
{
    const ExportRequest *request = pyramid->request;
    int level = max_int(0, pyramid->tiles->top_level - SERIAL_LEVELS);
    int across = count_tiles(request->area.width, level);
    Monitor monitor = {.progress = report_branches, .context = pyramid};
    Jobs jobs = {(int64_t)across * count_tiles(request->area.depth, level), request->threads,
                 build_branch, pyramid, &monitor};

    pyramid->branch_level = level;
    pyramid->branches_across = across;

    Worker *worker = jobs_run(&jobs, error) ? worker_for(pyramid, 0, error) : NULL;
    Tile *top = worker
                    ? build(pyramid, worker, (TilePos){.level = pyramid->tiles->top_level}, error)
                    : NULL;
    bool ok = top != NULL;

    free(top);
    return ok;
}

static bool prepare(const ExportRequest *request, WebTiles *tiles, Error *error)
{
    bool ok = true;

    tiles->top_level = 0;
    while (count_tiles(max_int(request->area.width, request->area.depth), tiles->top_level) > 1) {
        tiles->top_level++;
    }
    for (int layer = 0; ok && layer < WEB_LAYERS; layer++) {
        tiles->maps[layer] = (Map){source_config(request->source), request->source,
                                   .grid = map_grid(request->area, 1), .layer = LAYERS[layer]};
        tiles->tallies[layer] = map_tally_empty();
        for (int level = 0; ok && level <= tiles->top_level; level++) {
            char name[TILE_NAME_SIZE];

            (void)snprintf(name, sizeof name, "tiles/%s/%d", map_layer_name(&tiles->maps[layer]),
                           level);
            ok = export_put_folder(request, name, error);
        }
    }
    return ok;
}

bool web_tiles_write(const ExportRequest *request, WebTiles *out, Error *error)
{
    Pyramid pyramid = {.request = request, .tiles = out};
    bool ok = prepare(request, out, error) && build_all(&pyramid, error);

    for (int i = 0; i < request->threads; i++) {
        if (pyramid.workers[i]) {
            retire_worker(pyramid.workers[i], out->tallies);
        }
    }
    for (int i = 0; i < BRANCHES_SIDE * BRANCHES_SIDE; i++) {
        free(pyramid.branches[i]);
    }
    return ok;
}
