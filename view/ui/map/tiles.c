#include "view/ui/map/tiles.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum {
    SLOT_COUNT = UI_TILE_COLUMNS * UI_TILE_COLUMNS,
    CELLS_MAX = 256, /* in a view; the other slots hold coarser tiles and earlier views */
    NO_SLOT = -1,
    ANCESTORS = 7, /* levels above a cell that may stand in for it */

    /* How poorly a tile stands in for a cell. A final tile two levels up beats a draft, so that
     * rivers do not vanish while zooming in. */
    COST_PER_LEVEL = 2,
    COST_DRAFT = 5,
    COST_OUTDATED = 100,
    COST_NOTHING = 1000,
};

/* A tile is enlarged by up to 2^0.75 before the next level takes over. */
#define LEVEL_BIAS 0.25
#define COLOR_BACKGROUND ((UiColor){22, 34, 48, 255})

typedef struct {
    MapTileId id;
    bool used;
    bool outdated;  /* of another config or layer */
    bool edited;    /* its blocks may have changed */
    unsigned frame; /* in which it was last shown */
} TileSlot;

/* The place of one tile in the view. */
typedef struct {
    MapTileId id;
    int slot, cost;  /* of the tile that is shown there */
    double distance; /* from the middle of the view */
} ViewCell;

struct MapTiles {
    bool started;
    TileQueue queue;
    MapPainter painters[TILE_QUEUE_THREADS_MAX];
    PaintedTile *uploading[UI_UPLOADS_MAX]; /* the renderer reads their pixels after the frame */
    unsigned frame;
    ViewCell cells[CELLS_MAX];
    int cell_count;
    /* These three go by slot, which is also a place in the renderer's atlas. */
    TileSlot slots[SLOT_COUNT];
    MapTileFacts facts[SLOT_COUNT];
    float values[SLOT_COUNT][MAP_TILE_PIXELS];
};

MapTiles *map_tiles_create(Error *error)
{
    MapTiles *tiles = calloc(1, sizeof *tiles);

    if (!tiles) {
        (void)error_no_memory(error);
    }
    return tiles;
}

static void free_uploads(MapTiles *tiles)
{
    for (int i = 0; i < UI_UPLOADS_MAX; i++) {
        free(tiles->uploading[i]);
        tiles->uploading[i] = NULL;
    }
}

void map_tiles_destroy(MapTiles *tiles)
{
    if (tiles) {
        map_tiles_stop(tiles);
        free_uploads(tiles);
        free(tiles);
    }
}

bool map_tiles_start(MapTiles *tiles, const MapWorld *world, int threads, Error *error)
{
    bool ok = true;

    for (int i = 0; i < SLOT_COUNT; i++) {
        tiles->slots[i].edited = tiles->slots[i].id.level <= MAP_BLOCKS_LEVEL_MAX;
    }
    tile_queue_init(&tiles->queue, map_painter_paint);
    tiles->started = true;
    for (int i = 0; ok && i < clamp_int(threads, 1, TILE_QUEUE_THREADS_MAX); i++) {
        tiles->painters[i] = (MapPainter){.world = world};
        ok = tile_queue_add_thread(&tiles->queue, &tiles->painters[i], error);
    }
    return ok;
}

void map_tiles_stop(MapTiles *tiles)
{
    if (tiles->started) {
        tile_queue_stop(&tiles->queue);
        tiles->started = false;
    }
    for (int i = 0; i < TILE_QUEUE_THREADS_MAX; i++) {
        map_painter_free(&tiles->painters[i]);
    }
}

void map_tiles_outdate(MapTiles *tiles)
{
    for (int i = 0; i < SLOT_COUNT; i++) {
        tiles->slots[i].outdated = true;
    }
    tiles->cell_count = 0;
}

static double side_in_blocks(int level)
{
    return ldexp(UI_TILE_SIDE, level);
}

static MapTileId ancestor(MapTileId id, int levels)
{
    return (MapTileId){id.x >> levels, id.z >> levels, id.level + levels, id.layer, id.draft};
}

static bool same_place(MapTileId a, MapTileId b)
{
    return a.x == b.x && a.z == b.z && a.level == b.level;
}

static int find_slot(const MapTiles *tiles, MapTileId id)
{
    for (int i = 0; i < SLOT_COUNT; i++) {
        if (same_place(tiles->slots[i].id, id) && tiles->slots[i].used) {
            return i;
        }
    }
    return NO_SLOT;
}

static int cost_of(const MapTiles *tiles, int slot)
{
    if (slot == NO_SLOT) {
        return COST_NOTHING;
    }
    return tiles->slots[slot].id.draft * COST_DRAFT + tiles->slots[slot].outdated * COST_OUTDATED;
}

static int least_recent_slot(const MapTiles *tiles)
{
    int oldest = 0;

    for (int i = 1; i < SLOT_COUNT; i++) {
        oldest = tiles->slots[i].frame < tiles->slots[oldest].frame ? i : oldest;
    }
    return oldest;
}

static void store(MapTiles *tiles, const PaintedTile *tile, UiCanvas *canvas)
{
    int slot = find_slot(tiles, tile->id);

    if (tile->id.draft && cost_of(tiles, slot) == 0) {
        return;
    }
    slot = slot == NO_SLOT ? least_recent_slot(tiles) : slot;
    tiles->slots[slot] = (TileSlot){tile->id, .used = true, .frame = tiles->frame};
    tiles->facts[slot] = tile->facts;
    if (tile->id.layer >= MAP_FIELD) {
        memcpy(tiles->values[slot], tile->values, sizeof tile->values);
    }
    canvas->uploads[canvas->upload_count++] = (UiTileUpload){slot, tile->pixels};
}

static void take_finished(MapTiles *tiles, int layer, UiCanvas *canvas)
{
    free_uploads(tiles);
    for (int i = 0; i < UI_UPLOADS_MAX; i++) {
        PaintedTile *tile = tile_queue_take(&tiles->queue);

        tiles->uploading[i] = tile;
        if (tile && tile->id.layer == layer) {
            store(tiles, tile, canvas);
        }
    }
}

static Area tiles_in_view(const MapView *view, int level)
{
    MapPoint first = map_view_point(view, 0, 0);
    MapPoint last = map_view_point(view, view->width, view->height);
    int side = UI_TILE_SIDE << level;
    int32_t x = floor_div(map_column(first.x), side);
    int32_t z = floor_div(map_column(first.z), side);

    return (Area){x, z, floor_div(map_column(last.x), side) - x + 1,
                  floor_div(map_column(last.z), side) - z + 1};
}

static ViewCell choose_tile(const MapTiles *tiles, MapTileId id)
{
    ViewCell cell = {id, NO_SLOT, COST_NOTHING, 0};

    for (int up = 0; up <= ANCESTORS && up * COST_PER_LEVEL < cell.cost; up++) {
        int slot = find_slot(tiles, ancestor(id, up));
        int cost = cost_of(tiles, slot) + up * COST_PER_LEVEL;

        if (cost < cell.cost) {
            cell = (ViewCell){id, slot, cost, 0};
        }
    }
    return cell;
}

static int compare_cells(const void *first, const void *second)
{
    const ViewCell *a = first;
    const ViewCell *b = second;

    return (a->distance > b->distance) - (a->distance < b->distance);
}

static void list_cells(MapTiles *tiles, const MapView *view, int layer, float pixels_per_unit)
{
    int level = max_int((int)ceil(view->zoom - log2f(pixels_per_unit) - LEVEL_BIAS), 0);
    Area area = tiles_in_view(view, level);

    while (area.width * area.depth > CELLS_MAX) {
        area = tiles_in_view(view, ++level);
    }
    tiles->cell_count = area.width * area.depth;
    for (int i = 0; i < tiles->cell_count; i++) {
        MapTileId id = {area.x + i % area.width, area.z + i / area.width, level, layer, false};
        double side = side_in_blocks(level);

        tiles->cells[i] = choose_tile(tiles, id);
        tiles->cells[i].distance =
            hypot((id.x + 0.5) * side - view->x, (id.z + 0.5) * side - view->z);
    }
    qsort(tiles->cells, (size_t)tiles->cell_count, sizeof *tiles->cells, compare_cells);
}

/* Draws the part of a slot's tile that lies at `id`. Neighbours round their shared edge alike. */
static void draw_part(MapTiles *tiles, int slot, MapTileId id, const MapView *view,
                      UiCanvas *canvas)
{
    int parts = 1 << (tiles->slots[slot].id.level - id.level);
    float pixels = (float)UI_TILE_SIDE / (float)parts;
    double side = side_in_blocks(id.level);
    UiRect from = map_view_place(view, (MapPoint){id.x * side, id.z * side});
    UiRect to = map_view_place(view, (MapPoint){(id.x + 1) * side, (id.z + 1) * side});
    float scale = canvas->scale;
    float left = roundf(from.x * scale);
    float top = roundf(from.y * scale);
    int column = slot % UI_TILE_COLUMNS * parts + (id.x & (parts - 1));
    int row = slot / UI_TILE_COLUMNS * parts + (id.z & (parts - 1));

    tiles->slots[slot].frame = tiles->frame;
    canvas_quad(canvas,
                (UiQuad){.rect = {left / scale, top / scale, (roundf(to.x * scale) - left) / scale,
                                  (roundf(to.y * scale) - top) / scale},
                         .source = {(float)column * pixels, (float)row * pixels, pixels, pixels},
                         .color = COLOR_WHITE,
                         .image = UI_IMAGE_TILES});
}

/* After zooming out, the final tiles of the level below are still the best for their places. */
static void draw_cell(MapTiles *tiles, const ViewCell *cell, const MapView *view, UiCanvas *canvas)
{
    MapTileId id = cell->id;

    if (cell->slot != NO_SLOT) {
        draw_part(tiles, cell->slot, id, view, canvas);
    }
    for (int i = 0; i < 4 && cell->cost > 0 && id.level > 0; i++) {
        MapTileId child = {2 * id.x + i % 2, 2 * id.z + i / 2, id.level - 1, id.layer, false};
        int slot = find_slot(tiles, child);

        if (cost_of(tiles, slot) == 0) {
            draw_part(tiles, slot, child, view, canvas);
        }
    }
}

static bool is_final(const MapTiles *tiles, const ViewCell *cell)
{
    return cell->cost == 0 && !tiles->slots[cell->slot].edited;
}

typedef struct {
    MapTileId ids[TILE_QUEUE_SLOTS];
    int count;
} WantedTiles;

static void want(WantedTiles *wanted, MapTileId id, bool draft)
{
    for (int i = 0; i < wanted->count; i++) {
        if (same_place(wanted->ids[i], id)) {
            return;
        }
    }
    if (wanted->count < TILE_QUEUE_SLOTS) {
        id.draft = draft;
        wanted->ids[wanted->count++] = id;
    }
}

/* Coarse drafts of the whole view come first, then drafts at its own level, then final tiles. */
static void request_missing(MapTiles *tiles)
{
    WantedTiles wanted = {0};
    TileRequest requests[TILE_QUEUE_SLOTS];

    for (int up = MAP_DRAFT_LEVELS; up >= 0; up -= MAP_DRAFT_LEVELS) {
        for (int i = 0; i < tiles->cell_count; i++) {
            if (tiles->cells[i].cost > COST_DRAFT + up * COST_PER_LEVEL) {
                want(&wanted, ancestor(tiles->cells[i].id, up), true);
            }
        }
    }
    for (int i = 0; i < tiles->cell_count; i++) {
        if (!is_final(tiles, &tiles->cells[i])) {
            want(&wanted, tiles->cells[i].id, false);
        }
    }
    for (int i = 0; i < wanted.count; i++) {
        requests[i] = map_tile_request(wanted.ids[i]);
    }
    tile_queue_request(&tiles->queue, requests, wanted.count);
}

/* On a software renderer, a background that nobody sees would cost as much as the map. */
static bool has_gaps(const MapTiles *tiles, const MapView *view)
{
    double reach = fmaxf(view->width, view->height) * map_view_scale(view);
    bool gaps = fmax(fabs(view->x), fabs(view->z)) + reach > WORLD_LIMIT;

    for (int i = 0; i < tiles->cell_count; i++) {
        gaps |= tiles->cells[i].slot == NO_SLOT;
    }
    return gaps;
}

bool map_tiles_draw(MapTiles *tiles, const MapView *view, int layer, UiCanvas *canvas, Error *error)
{
    tiles->frame++;
    take_finished(tiles, layer, canvas);
    list_cells(tiles, view, layer, canvas->scale);
    if (has_gaps(tiles, view)) {
        canvas_fill(canvas, canvas->screen, 0, COLOR_BACKGROUND);
    }
    for (int i = 0; i < tiles->cell_count; i++) {
        draw_cell(tiles, &tiles->cells[i], view, canvas);
    }
    request_missing(tiles);
    return tile_queue_check(&tiles->queue, error);
}

float map_tiles_progress(const MapTiles *tiles)
{
    int done = 0;

    for (int i = 0; i < tiles->cell_count; i++) {
        done += is_final(tiles, &tiles->cells[i]);
    }
    return (float)done / (float)max_int(tiles->cell_count, 1);
}

bool map_tiles_read(const MapTiles *tiles, MapPoint point, MapReading *out)
{
    int32_t x = map_column(point.x);
    int32_t z = map_column(point.z);

    for (int i = 0; i < tiles->cell_count; i++) {
        const ViewCell *cell = &tiles->cells[i];
        int side = UI_TILE_SIDE << cell->id.level;

        if (cell->cost < COST_OUTDATED && floor_div(x, side) == cell->id.x &&
            floor_div(z, side) == cell->id.z) {
            const MapTileFacts *facts = &tiles->facts[cell->slot];
            int level = tiles->slots[cell->slot].id.level;
            int at = floor_mod(z >> level, UI_TILE_SIDE) * UI_TILE_SIDE +
                     floor_mod(x >> level, UI_TILE_SIDE);

            *out =
                (MapReading){{facts->height[at], facts->biome[at], tiles->values[cell->slot][at]},
                             facts->range,
                             cell->cost == 0 && level == 0};
            return true;
        }
    }
    return false;
}

/* In the order of slots, which panning does not change, so that names stay where they are. */
int map_tiles_regions(const MapTiles *tiles, MapRegion *out, int capacity)
{
    int count = 0;

    for (int i = 0; i < SLOT_COUNT && count < capacity && tiles->cell_count > 0; i++) {
        const TileSlot *slot = &tiles->slots[i];

        if (slot->frame == tiles->frame && !slot->outdated &&
            slot->id.level == tiles->cells[0].id.level && tiles->facts[i].region_pixel >= 0) {
            int at = tiles->facts[i].region_pixel;
            int x = slot->id.x * UI_TILE_SIDE + at % UI_TILE_SIDE;
            int z = slot->id.z * UI_TILE_SIDE + at / UI_TILE_SIDE;

            out[count++] = (MapRegion){{ldexp(x, slot->id.level), ldexp(z, slot->id.level)},
                                       tiles->facts[i].biome[at]};
        }
    }
    return count;
}
