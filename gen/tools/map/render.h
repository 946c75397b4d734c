/* Any part of a map as pixels in memory. */
#ifndef OROGEN_GEN_TOOLS_MAP_RENDER_H
#define OROGEN_GEN_TOOLS_MAP_RENDER_H

#include "common/image/picture.h"
#include "gen/tools/map/map.h"

enum {
    MAP_TILE_SIDE = 256 /* pixels */
};

/* One thread's working memory, for one map. */
typedef struct MapRenderer MapRenderer;

/* The form of a layer's pixels, and for PIXELS_PALETTE their colours. */
PixelFormat map_format(const Map *map);
void map_palette(const Map *map, Color out[PALETTE_SIZE]);

/* Roughly the processor seconds that `fast` would save, or 0 if it would not save most of them. */
double map_fast_saving(const Map *map);

/* Keeps a pointer to `map`. Its grid and range may change between calls, and nothing else. */
MapRenderer *map_renderer_create(const Map *map, Error *error);
void map_renderer_destroy(MapRenderer *renderer);

/* Draws the pixels of `tile`, at most MAP_TILE_SIDE per side, into rows `stride` bytes apart.
 * `format` is the map's own, or PIXELS_RGB for a map with a palette. A pixel's colour does not
 * depend on the tile that it is drawn in. */
bool map_render(MapRenderer *renderer, Rect tile, PixelFormat format, uint8_t *out, size_t stride,
                Error *error);

typedef struct {
    int height;
    BiomeId biome;
    float value; /* of a config's layer */
} MapColumn;

/* What pixel i, j of the last tile shows. The map's `extra` must have PATCH_GROUND and PATCH_BIOME.
 * Without PATCH_HEIGHT, a sampled height ignores cave mouths and overhangs. */
MapColumn map_renderer_column(const MapRenderer *renderer, int i, int j);

/* Covers everything that this renderer has drawn. */
const MapTally *map_renderer_tally(const MapRenderer *renderer);

#endif
