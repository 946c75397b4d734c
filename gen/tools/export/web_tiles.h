/* The web map's tile pyramid. A pixel of level n covers 2^n x 2^n blocks, and tile 0, 0 of every
 * level starts at the area's corner. */
#ifndef OROGEN_GEN_TOOLS_EXPORT_WEB_TILES_H
#define OROGEN_GEN_TOOLS_EXPORT_WEB_TILES_H

#include "gen/tools/export/web_painter.h"

typedef struct {
    Map maps[WEB_LAYERS];
    MapTally tallies[WEB_LAYERS];
    int top_level; /* the first at which one tile holds the whole area */
} WebTiles;

/* Writes tiles/LAYER/LEVEL/X_Y.png, and tiles/biome/0/X_Y.js with the biome of each column. */
bool web_tiles_write(const ExportRequest *request, WebTiles *out, Error *error);

#endif
