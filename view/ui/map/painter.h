/* Draws one tile of the map on a worker thread, with the code of `orogen map`. */
#ifndef OROGEN_VIEW_UI_MAP_PAINTER_H
#define OROGEN_VIEW_UI_MAP_PAINTER_H

#include "gen/tools/map/render.h"
#include "view/scenery/tile_queue.h"
#include "view/ui/draw_list.h"
#include "view/ui/map/world.h"

enum {
    MAP_TILE_PIXELS = UI_TILE_SIDE * UI_TILE_SIDE,
    /* A tile of level n has 2^n blocks per pixel. */
    MAP_BLOCKS_LEVEL_MAX = 1, /* up to here, blocks are read: trees, buildings and edits show */
    MAP_EXACT_LEVEL_MAX = 4,  /* beyond this, sampling is fast and not exact */
    MAP_DRAFT_LEVELS = 2,     /* the first draft of a view is this much coarser than the view */
};

typedef struct {
    int32_t x, z; /* in tiles of its level */
    int level;
    int layer;
    bool draft; /* a quick estimate, which a better tile is to replace */
} MapTileId;

/* What a tile tells about the land, besides its colours. */
typedef struct {
    MapRange range;   /* of the colour ramp, for a layer that has one */
    int region_pixel; /* the middle of a stretch of one biome that has room for a name; or -1 */
    int16_t height[MAP_TILE_PIXELS];
    BiomeId biome[MAP_TILE_PIXELS];
} MapTileFacts;

typedef struct {
    MapTileId id;
    MapTileFacts facts;
    float values[MAP_TILE_PIXELS]; /* only for a config's layer */
    UiColor pixels[MAP_TILE_PIXELS];
} PaintedTile;

/* One thread's state. Starts zeroed but for `world`. */
typedef struct {
    const MapWorld *world;
    Map map;
    MapRenderer *renderer; /* for `map`; or NULL */
    int ranged_layer;      /* the config's layer that `range` is for; 0 for none */
    MapRange range;
} MapPainter;

TileRequest map_tile_request(MapTileId id);

/* A TileBuildFunction that takes a MapPainter and returns a PaintedTile. */
void *map_painter_paint(void *context, TileRequest request, Error *error);
void map_painter_free(MapPainter *painter);

#endif
