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
} FlowMapColumn;

typedef struct FlowMap FlowMap;

/* Tiles have `side` samples per side, at most FLOW_MAP_TILE_SIDE, which lie `step` blocks apart.
 * `gen` must outlive the flow map. Nothing is sampled before the first flow_map_update(). */
FlowMap *flow_map_create(const Generator *gen, int side, int step, Error *error);
void flow_map_destroy(FlowMap *map); /* accepts NULL */

/* Drops the tiles left behind, takes in finished ones and asks for more. It does not wait. */
void flow_map_update(FlowMap *map, Vec3 camera);

/* The same until every tile is there. */
bool flow_map_complete(FlowMap *map, Vec3 camera, Error *error);

/* Slot s holds a tile whose x is s modulo FLOW_MAP_TILES, and whose z is s / FLOW_MAP_TILES
 * likewise. */
const FlowMapTile *flow_map_tiles(const FlowMap *map);

/* The sample at or before this column; false if the flow map does not hold it. */
bool flow_map_column(const FlowMap *map, int32_t x, int32_t z, FlowMapColumn *out);

#endif
