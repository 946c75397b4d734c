/* The generated ground height, water level and river flow around the camera, sampled by a
 * background thread. The map wraps around, so a tile keeps its slot while the camera moves. */
#ifndef OROGEN_VIEW_SCENERY_WATER_FLOW_MAP_H
#define OROGEN_VIEW_SCENERY_WATER_FLOW_MAP_H

#include "gen/engine/generator.h"
#include "view/render/scene/camera.h"
#include "view/scenery/water/water_scene.h"

/* The y of the top block of each. */
typedef struct {
    int ground, water; /* the second may be NO_WATER */
} ChartColumn;

typedef struct Chart Chart;

/* Tiles have `side` samples per side, at most CHART_TILE_SIDE, which lie `step` blocks apart. `gen`
 * must outlive the flow map. Nothing is sampled before the first chart_update(). */
Chart *chart_create(const Generator *gen, int side, int step, Error *error);
void chart_destroy(Chart *map); /* accepts NULL */

/* Drops the tiles left behind, takes in finished ones and asks for more. It does not wait. */
void chart_update(Chart *map, Vec3 camera);

/* The same until every tile is there. */
bool chart_complete(Chart *map, Vec3 camera, Error *error);

/* Slot s holds a tile whose x is s modulo FLOW_MAP_TILES, and whose z is s / FLOW_MAP_TILES
 * likewise. */
const FlowMapTile *chart_tiles(const Chart *map);

/* The sample at or before this column; false if the flow map does not hold it. */
bool chart_column(const Chart *map, int32_t x, int32_t z, ChartColumn *out);

#endif
