/* The panel under a map: its title, a scale bar, and the key to its colours. */
#ifndef OROGEN_GEN_TOOLS_MAP_LEGEND_H
#define OROGEN_GEN_TOOLS_MAP_LEGEND_H

#include "common/image/picture.h"
#include "gen/tools/map/map.h"

extern const Color LEGEND_BACKGROUND;

/* Where the panel goes, in the map's pixels; known before the map is drawn. It is wider than a
 * very narrow map, and narrower than a very wide one. */
Rect legend_place(const Map *map);

Picture *legend_draw(const Map *map, const MapTally *tally, Error *error);

/* For a scale bar: the largest of 1, 2, 5, 10, 20 and so on that is at most `limit`, or else 1. */
int64_t legend_round_length(int64_t limit);

#endif
