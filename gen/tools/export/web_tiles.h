/* The web map's tile pyramid. A pixel of level n covers 2^n x 2^n blocks, and tile 0, 0 of every
 * level starts at the area's corner. */
#ifndef OROGEN_GEN_TOOLS_EXPORT_WEB_TILES_H
#define OROGEN_GEN_TOOLS_EXPORT_WEB_TILES_H

#include "gen/tools/export/web_painter.h"

typedef struct {
    Map maps[WEB_LAYERS];
    MapTally tallies[WEB_LAYERS];
    int bottom_level; /* 0, unless the map is fast */
    int top_level;    /* the first at which one tile holds the whole area */
} WebTiles;

/* The blocks per pixel of the lowest level. */
int web_tiles_scale(const ExportRequest *request);

/* Writes tiles/LAYER/LEVEL/X_Y.png, and for the lowest level tiles/biome/LEVEL/X_Y.js with the
 * biome of each pixel. */
bool web_tiles_write(const ExportRequest *request, WebTiles *out, Error *error);

#endif
