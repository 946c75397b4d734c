#include "view/ui/map/painter.h"

#include <stdlib.h>

#include "gen/tools/map/colors.h"

enum {
    /* A request's `level` also carries the rest of the tile's id. */
    LEVEL_MASK = 31,
    DRAFT_BIT = 32,
    LAYER_SHIFT = 6,

    RANGE_SIDE = 64, /* pixels of each sample that sets a layer's colour ramp */
    REGION_WIDTH = 64,
    REGION_HEIGHT = 32,
    REGION_PERCENT = 85, /* of such a window, that one biome must cover */
};

TileRequest map_tile_request(MapTileId id)
{
    return (TileRequest){.x = id.x,
                         .z = id.z,
                         .level = id.level | (id.draft ? DRAFT_BIT : 0) | id.layer << LAYER_SHIFT};
}

static MapTileId id_of(TileRequest request)
{
    return (MapTileId){request.x, request.z, request.level & LEVEL_MASK,
                       request.level >> LAYER_SHIFT, request.level & DRAFT_BIT};
}

void map_painter_free(MapPainter *painter)
{
    map_renderer_destroy(painter->renderer);
    painter->renderer = NULL;
}

/* How to draw a tile: from blocks if that is allowed and they add anything, or else by sampling. */
static Map plan_map(const MapWorld *world, MapTileId id, bool reads_blocks)
{
    Map map = map_of_layer(source_config(world->blocks), id.layer);
    int step = 1 << id.level;
    bool blocks = reads_blocks && !id.draft && id.level <= MAP_BLOCKS_LEVEL_MAX &&
                  (map.layer == MAP_TOP || source_is_stored(world->blocks));

    map.source = blocks ? world->blocks : world->fields.source;
    map.overlay = &world->unsaved;
    map.grid = (Grid){id.x * UI_TILE_SIDE * step, id.z * UI_TILE_SIDE * step, step, UI_TILE_SIDE,
                      UI_TILE_SIDE};
    map.layer = map.layer == MAP_TOP && !blocks ? MAP_RELIEF : map.layer;
    map.fast = id.draft || id.level > MAP_EXACT_LEVEL_MAX;
    map.draft = id.draft;
    map.extra = PATCH_GROUND | PATCH_BIOME | (id.level == 0 ? PATCH_HEIGHT : 0);
    return map;
}

/* The renderer is kept for as long as only the grid and the range change. */
static bool render(MapPainter *painter, Map map, uint8_t *out, Error *error)
{
    const Map *old = &painter->map;

    if (old->source != map.source || old->layer != map.layer || old->field != map.field ||
        old->fast != map.fast || old->draft != map.draft || old->extra != map.extra) {
        map_painter_free(painter);
    }
    painter->map = map;
    if (!painter->renderer) {
        painter->renderer = map_renderer_create(&painter->map, error);
    }
    return painter->renderer &&
           map_render(painter->renderer, (Rect){0, 0, map.grid.width, map.grid.depth},
                      map.layer == MAP_HEIGHT ? PIXELS_GREY16 : PIXELS_RGB, out,
                      UI_TILE_SIDE * sizeof(Color), error);
}

/* Tiles must agree on the ends of a config layer's ramp, so those come from fixed samples. */
static bool measure_range(MapPainter *painter, int layer, uint8_t *spare, Error *error)
{
    static const int STEPS[] = {8, 128, 2048};
    Map map = plan_map(painter->world, (MapTileId){.layer = layer, .draft = true}, false);

    map.extra = 0;
    map_painter_free(painter); /* for an empty tally */
    for (size_t i = 0; i < sizeof STEPS / sizeof *STEPS; i++) {
        int corner = -STEPS[i] * RANGE_SIDE / 2;

        map.grid = (Grid){corner, corner, STEPS[i], RANGE_SIDE, RANGE_SIDE};
        if (!render(painter, map, spare, error)) {
            return false;
        }
    }
    painter->range = map_renderer_tally(painter->renderer)->seen;
    painter->ranged_layer = layer;
    return true;
}

static int find_region(const BiomeId *biomes)
{
    int best = -1;
    int most = REGION_WIDTH * REGION_HEIGHT * REGION_PERCENT / 100;

    for (int top = 0; top + REGION_HEIGHT <= UI_TILE_SIDE; top += REGION_HEIGHT) {
        for (int left = 0; left + REGION_WIDTH <= UI_TILE_SIDE; left += REGION_WIDTH / 2) {
            int middle = (top + REGION_HEIGHT / 2) * UI_TILE_SIDE + left + REGION_WIDTH / 2;
            int same = 0;

            for (int i = 0; i < REGION_WIDTH * REGION_HEIGHT; i++) {
                same += biomes[(top + i / REGION_WIDTH) * UI_TILE_SIDE + left + i % REGION_WIDTH] ==
                        biomes[middle];
            }
            if (same > most) {
                most = same;
                best = middle;
            }
        }
    }
    return best;
}

/* Heights take the ramp of config layers, as a screen shows too few shades of grey. */
static void fill_tile(const MapPainter *painter, const Color *colors, PaintedTile *tile)
{
    bool heights = painter->map.layer == MAP_HEIGHT;
    float top = (float)(painter->map.config->height - 1);

    for (int i = 0; i < MAP_TILE_PIXELS; i++) {
        MapColumn column =
            map_renderer_column(painter->renderer, i % UI_TILE_SIDE, i / UI_TILE_SIDE);
        Color color = heights ? field_color((float)column.height / top) : colors[i];

        tile->pixels[i] = (UiColor){color.r, color.g, color.b, UINT8_MAX};
        tile->values[i] = column.value;
        tile->facts.height[i] = (int16_t)column.height;
        tile->facts.biome[i] = column.biome;
    }
    tile->facts.range = heights ? (MapRange){0, top} : painter->range;
    tile->facts.region_pixel = find_region(tile->facts.biome);
}

static bool paint(MapPainter *painter, MapTileId id, bool reads_blocks, PaintedTile *tile,
                  Error *error)
{
    Color colors[MAP_TILE_PIXELS];
    Map map = plan_map(painter->world, id, reads_blocks);

    if (map_is_field(&map) && painter->ranged_layer != id.layer &&
        !measure_range(painter, id.layer, (uint8_t *)colors, error)) {
        return false;
    }
    map.range = painter->range;
    if (!render(painter, map, (uint8_t *)colors, error)) {
        return false;
    }
    fill_tile(painter, colors, tile);
    return true;
}

/* Where the final tiles leave out all that a draft does, for every view that it may be made for,
 * there is no need to draw it twice. */
static bool is_draft_final(const MapWorld *world, int level)
{
    int finest = level - MAP_DRAFT_LEVELS;

    return finest > MAP_EXACT_LEVEL_MAX &&
           1 << finest >
               generator_trunk_step_max(source_generator(world->fields.source), TRUNKS_IF_VISIBLE);
}

void *map_painter_paint(void *context, TileRequest request, Error *error)
{
    MapPainter *painter = context;
    MapTileId id = id_of(request);
    PaintedTile *tile = malloc(sizeof *tile);

    if (!tile) {
        (void)error_no_memory(error);
        return NULL;
    }
    /* A tile with a damaged chunk is drawn from the config. */
    if (!paint(painter, id, true, tile, error) && !(painter->map.source == painter->world->blocks &&
                                                    paint(painter, id, false, tile, error))) {
        free(tile);
        return NULL;
    }
    tile->id = id;
    tile->id.draft = id.draft && !is_draft_final(painter->world, id.level);
    return tile;
}
