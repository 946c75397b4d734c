/* Drawing and saving one tile of the web map. web_tiles.h arranges them. */
#ifndef OROGEN_GEN_TOOLS_EXPORT_WEB_PAINTER_H
#define OROGEN_GEN_TOOLS_EXPORT_WEB_PAINTER_H

#include "gen/tools/export/export.h"
#include "gen/tools/map/render.h"

enum {
    WEB_QUARTERS = 4,
    WEB_NAME_SIZE = 64, /* of a tile's file, from the export's folder */
};

typedef enum {
    WEB_RELIEF,
    WEB_BIOME,
    WEB_TOP, /* the last, since a fast map leaves it out */
    WEB_LAYERS,
} WebLayer;

/* Transparent where there is no world. */
typedef struct {
    Color color;
    uint8_t alpha;
} WebPixel;

typedef struct {
    WebPixel layers[WEB_LAYERS][MAP_TILE_SIDE * MAP_TILE_SIDE];
} WebTile;

typedef struct {
    int level, x, y;
} WebTilePos;

static inline int web_layer_count(const Map maps[WEB_LAYERS])
{
    return maps[WEB_RELIEF].fast ? WEB_TOP : WEB_LAYERS;
}

/* One thread's working memory. It keeps pointers to what it was created with. */
typedef struct WebPainter WebPainter;

WebPainter *web_painter_create(const ExportRequest *request, const Map maps[WEB_LAYERS],
                               Error *error);
void web_painter_destroy(WebPainter *painter);

/* Draws a tile of the lowest level onto a clear `tile`, and writes the script of its biomes. */
bool web_painter_draw(WebPainter *painter, WebTilePos pos, WebTile *tile, Error *error);

/* Writes a PNG for each layer, with rivers as lines where the level is too coarse for them. */
bool web_painter_save(WebPainter *painter, WebTilePos pos, const WebTile *tile, Error *error);

/* Adds all that it has drawn to `sums`. */
void web_painter_tally(const WebPainter *painter, MapTally sums[WEB_LAYERS]);

/* Halves `child` into a quarter of `parent`. Quarters are numbered row by row. */
void web_tile_shrink_into(WebTile *parent, int quarter, const WebTile *child);

#endif
