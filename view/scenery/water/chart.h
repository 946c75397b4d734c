/* The generated land and water round the camera, sampled by a thread of its own. The chart is a
 * square of tiles that repeats, so a tile keeps its slot while the camera moves. */
#ifndef OROGEN_VIEW_SCENERY_WATER_CHART_H
#define OROGEN_VIEW_SCENERY_WATER_CHART_H

#include "gen/engine/generator.h"
#include "view/render/scene/camera.h"
#include "view/scenery/water/chart_tile.h"

/* The y of the top block of each. */
typedef struct {
    int ground, water; /* the second may be NO_WATER */
} ChartColumn;

typedef struct Chart Chart;

/* Tiles have `side` samples a side, at most CHART_TILE_SIDE, which lie `step` blocks apart. `gen`
 * must outlive the chart. Nothing is sampled before the first chart_update(). */
Chart *chart_create(const Generator *gen, int side, int step, Error *error);
void chart_destroy(Chart *chart); /* accepts NULL */

/* Drops the tiles left behind, takes in finished ones and asks for more. It does not wait. */
void chart_update(Chart *chart, Vec3 camera);

/* The same until every tile is there. */
bool chart_complete(Chart *chart, Vec3 camera, Error *error);

/* Slot s holds a tile whose x is s modulo CHART_TILES, and whose z is s / CHART_TILES likewise. */
const ChartTile *chart_tiles(const Chart *chart);

/* The sample at or before this column; false if the chart does not hold it. */
bool chart_column(const Chart *chart, int32_t x, int32_t z, ChartColumn *out);

#endif
