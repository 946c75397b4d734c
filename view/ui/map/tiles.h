/* The map's picture: a cache of tiles at every zoom, which worker threads fill, roughest first.
 * Until a tile arrives, the best one that covers its place is stretched over it. */
#ifndef OROGEN_VIEW_UI_MAP_TILES_H
#define OROGEN_VIEW_UI_MAP_TILES_H

#include "view/ui/canvas.h"
#include "view/ui/map/painter.h"
#include "view/ui/map/view.h"

typedef struct MapTiles MapTiles;

MapTiles *map_tiles_create(Error *error);
void map_tiles_destroy(MapTiles *tiles); /* accepts NULL */

/* Tiles outlast a stop. Those that show blocks are drawn again after a start, for new edits. Stop
 * after a failure too. */
bool map_tiles_start(MapTiles *tiles, const MapWorld *world, int threads, Error *error);
void map_tiles_stop(MapTiles *tiles);

/* For another config or layer: the tiles so far are shown only until any others cover them. */
void map_tiles_outdate(MapTiles *tiles);

/* Takes finished tiles, draws the view and asks for what it lacks, without waiting. Call it once
 * per frame. Fails if a tile has failed. */
bool map_tiles_draw(MapTiles *tiles, const MapView *view, int layer, UiCanvas *canvas,
                    Error *error);

/* The share of the last view drawn that is final, 0 to 1. */
float map_tiles_progress(const MapTiles *tiles);

typedef struct {
    MapColumn column;
    MapRange range; /* of the layer's colour ramp */
    bool exact;     /* of that very column, and not an estimate or a neighbour */
} MapReading;

/* What the last view drawn shows at a point. False if it shows nothing current there. */
bool map_tiles_read(const MapTiles *tiles, MapPoint point, MapReading *out);

typedef struct {
    MapPoint middle;
    BiomeId biome;
} MapRegion;

/* Lists up to `capacity` stretches of one biome in the last view drawn, and returns how many. */
int map_tiles_regions(const MapTiles *tiles, MapRegion *out, int capacity);

#endif
