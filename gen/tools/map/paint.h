/* The painters: each turns the columns of one tile into one layer's pixels. For render.c. */
#ifndef OROGEN_GEN_TOOLS_MAP_PAINT_H
#define OROGEN_GEN_TOOLS_MAP_PAINT_H

#include "gen/tools/map/map.h"
#include "gen/tools/map/shade.h"

enum {
    TOP_REACH = 6,                    /* pixels to the north and west that can cast a shadow */
    MISSING_INDEX = PALETTE_SIZE - 2, /* every palette ends with MISSING_COLORS */
    MISSING_GREY = 1,                 /* no height gives this value */
};

/* One row of a tile. */
typedef struct {
    const Map *map;
    const MapColors *colors;
    const MapPatch *patch;
    const Shading *shading;
    MapTally *tally;
    int begin, end; /* its columns, as indices into the patch */
} PaintRow;

/* Each writes the row's pixels and tallies them. What they write for missing columns is painted
 * over. */
void paint_biome(const PaintRow *row, uint8_t *out);
void paint_height(const PaintRow *row, uint8_t *out);
void paint_field(const PaintRow *row, uint8_t *out);
void paint_relief(const PaintRow *row, uint8_t *out);
void paint_rivers(const PaintRow *row, uint8_t *out);
void paint_top(const PaintRow *row, uint8_t *out);

/* Called once per tile, before its rows are painted. */
void prepare_relief(Shading *shading, const MapPatch *patch, const MapColors *colors);
void prepare_top(Shading *shading, const MapPatch *patch, const MapColors *colors);
void prepare_rivers(Shading *shading, const MapPatch *patch, const MapColors *colors);

/* Each fills the entries below MISSING_INDEX that its layer uses. */
void biome_palette(const Config *config, Color *out);
void field_palette(const Config *config, Color *out);
void rivers_palette(const Config *config, Color *out);

#endif
