#include "gen/tools/export/web_tiles.h"

#include <stdio.h>
#include <stdlib.h>

enum {
    SERIAL_LEVELS = 3, /* the top of the pyramid; each tile just under it is one job */
    BRANCHES_SIDE = 1 << SERIAL_LEVELS,
    FAST_PIXELS = 4096, /* along the longer side of a fast map, unless a scale is given */
};

static const MapLayer LAYERS[WEB_LAYERS] = {MAP_RELIEF, MAP_BIOME, MAP_TOP};

typedef struct {
    const ExportRequest *request;
    WebTiles *tiles;
    WebPainter *painters[JOBS_THREADS_MAX]; /* made when first needed */
    int branch_level, branches_across;
    WebTile *branches[BRANCHES_SIDE * BRANCHES_SIDE]; /* finished, and not yet taken by a parent */
} TilePyramid;

static int count_tiles(int blocks, int level)
{
    return ((blocks - 1) >> level) / MAP_TILE_SIDE + 1;
}

static WebPainter *painter_for(TilePyramid *pyramid, int worker, Error *error)
{
    if (!pyramid->painters[worker]) {
        pyramid->painters[worker] =
            web_painter_create(pyramid->request, pyramid->tiles->maps, error);
    }
    return pyramid->painters[worker];
}

static WebTile *take_branch(TilePyramid *pyramid, WebTilePos pos)
{
    if (pos.level != pyramid->branch_level) {
        return NULL;
    }
    WebTile **slot = &pyramid->branches[pos.y * pyramid->branches_across + pos.x];
    WebTile *tile = *slot;

    *slot = NULL;
    return tile;
}

/* Saves a tile and all below it, depth first, so that memory holds one tile of each level. Returns
 * it for the caller to free. */
static WebTile *build(TilePyramid *pyramid, WebPainter *painter, WebTilePos pos, Error *error)
{
    Area area = pyramid->request->area;
    const bool has_children = pos.level > pyramid->tiles->bottom_level;
    WebTile *tile = take_branch(pyramid, pos);

    if (tile) {
        return tile;
    }
    tile = calloc(1, sizeof *tile);

    bool ok = (tile || error_no_memory(error)) && monitor_check(pyramid->request->monitor, error) &&
              (has_children || web_painter_draw(painter, pos, tile, error));

    for (int quarter = 0; ok && has_children && quarter < WEB_QUARTERS; quarter++) {
        WebTilePos under = {pos.level - 1, 2 * pos.x + quarter % 2, 2 * pos.y + quarter / 2};

        if (under.x < count_tiles(area.width, under.level) &&
            under.y < count_tiles(area.depth, under.level)) {
            WebTile *child = build(pyramid, painter, under, error);

            ok = child != NULL;
            if (ok) {
                web_tile_shrink_into(tile, quarter, child);
            }
            free(child);
        }
    }
    if (!ok || !web_painter_save(painter, pos, tile, error)) {
        free(tile);
        return NULL;
    }
    return tile;
}

static bool build_branch(void *context, int64_t item, int index, Error *error)
{
    TilePyramid *pyramid = context;
    WebPainter *painter = painter_for(pyramid, index, error);
    WebTilePos pos = {pyramid->branch_level, (int)item % pyramid->branches_across,
                      (int)item / pyramid->branches_across};

    pyramid->branches[item] = painter ? build(pyramid, painter, pos, error) : NULL;
    return pyramid->branches[item] != NULL;
}

static void report_branches(void *context, int64_t done, int64_t total)
{
    const TilePyramid *pyramid = context;

    export_progress(pyramid->request, done, total);
}

static bool build_all(TilePyramid *pyramid, Error *error)
{
    const ExportRequest *request = pyramid->request;
    int level = max_int(pyramid->tiles->bottom_level, pyramid->tiles->top_level - SERIAL_LEVELS);
    int across = count_tiles(request->area.width, level);
    Monitor monitor = {.progress = report_branches, .context = pyramid};
    Jobs jobs = {(int64_t)across * count_tiles(request->area.depth, level), request->threads,
                 build_branch, pyramid, &monitor};

    pyramid->branch_level = level;
    pyramid->branches_across = across;

    WebPainter *painter = jobs_run(&jobs, error) ? painter_for(pyramid, 0, error) : NULL;
    WebTile *top =
        painter ? build(pyramid, painter, (WebTilePos){.level = pyramid->tiles->top_level}, error)
                : NULL;
    bool ok = top != NULL;

    free(top);
    return ok;
}

int web_tiles_scale(const ExportRequest *request)
{
    const int side = max_int(request->area.width, request->area.depth);
    int scale = 1;

    while (request->options & EXPORT_FAST && (side - 1) / scale >= FAST_PIXELS) {
        scale *= 2;
    }
    return request->scale ? request->scale : scale;
}

static bool prepare(const ExportRequest *request, WebTiles *tiles, Error *error)
{
    const int scale = web_tiles_scale(request);
    bool ok = true;

    tiles->top_level = tiles->bottom_level = __builtin_ctz((unsigned)scale);
    while (count_tiles(max_int(request->area.width, request->area.depth), tiles->top_level) > 1) {
        tiles->top_level++;
    }
    for (int layer = 0; layer < WEB_LAYERS; layer++) {
        tiles->maps[layer] = (Map){source_config(request->source), request->source,
                                   .grid = map_grid(request->area, scale), .layer = LAYERS[layer],
                                   .fast = request->options & EXPORT_FAST};
        tiles->tallies[layer] = map_tally_empty();
    }
    for (int layer = 0; layer < web_layer_count(tiles->maps); layer++) {
        for (int level = tiles->bottom_level; ok && level <= tiles->top_level; level++) {
            char name[WEB_NAME_SIZE];

            (void)snprintf(name, sizeof name, "tiles/%s/%d", map_layer_name(&tiles->maps[layer]),
                           level);
            ok = export_put_folder(request, name, error);
        }
    }
    return ok;
}

bool web_tiles_write(const ExportRequest *request, WebTiles *out, Error *error)
{
    TilePyramid pyramid = {.request = request, .tiles = out};
    bool ok = prepare(request, out, error) && build_all(&pyramid, error);

    for (int i = 0; i < request->threads; i++) {
        if (pyramid.painters[i]) {
            web_painter_tally(pyramid.painters[i], out->tallies);
            web_painter_destroy(pyramid.painters[i]);
        }
    }
    for (int i = 0; i < BRANCHES_SIDE * BRANCHES_SIDE; i++) {
        free(pyramid.branches[i]);
    }
    return ok;
}
