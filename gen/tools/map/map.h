/* What a map shows. render.h turns it into pixels, and write.h into a PNG file. */
#ifndef OROGEN_GEN_TOOLS_MAP_MAP_H
#define OROGEN_GEN_TOOLS_MAP_MAP_H

#include "common/image/png_writer.h"
#include "gen/tools/map/patch.h"

typedef enum {
    MAP_BIOME,
    MAP_HEIGHT,
    MAP_RELIEF,
    MAP_TOP,
    MAP_RIVERS,
    MAP_FIELD,      /* one of the config's layers, in false colour */
    MAP_FIELD_GREY, /* the same in 16-bit grey */
} MapLayer;

enum {
    MAP_SCALE_MAX = 1 << 20, /* blocks per pixel; the world is then under 2,048 pixels wide */
    MAP_CLASSES = BLOCK_ID_COUNT,
};

typedef struct {
    float low, high;
} MapRange;

typedef struct {
    const Config *config;
    const Source *source;      /* supplies the columns, unless `collected` does */
    const MapPatch *collected; /* columns already in memory, for biome, height and relief */
    Grid grid;                 /* pixel i, j shows the grid's column i, j */
    MapLayer layer;
    int field;      /* for a field layer: an index into Config.layers */
    MapRange range; /* for a field layer: the values at the ends of the ramp */
    bool fast;      /* estimates the columns from the source's config; not for the top layer */
    const Generator *rivers; /* draws river lines over `collected`; or NULL */
    bool draft; /* with `fast`: quicker still, as it leaves out trunk rivers and their valleys */
    const SurfaceOverlay *overlay; /* where columns are read from blocks; or NULL */
    PatchFields extra;             /* for map_renderer_column(), beyond what the layer needs */
} Map;

/* What the pixels showed. */
typedef struct {
    /* Pixels by biome id for the biome layer, block id for top and WaterKind for rivers. */
    int64_t counts[MAP_CLASSES];
    int64_t missing; /* pixels of chunks that are not stored */
    MapRange seen;   /* of heights or field values; low is above high if there was none */
} MapTally;

/* One thing that a tally counts. */
typedef struct {
    const char *name;
    Color color;
    double share; /* of the pixels that are not missing, 0..1 */
} MapShare;

/* The grid that covers an area: its last pixels may stand for less than `scale` blocks. */
Grid map_grid(Area area, int scale);

/* Sets `layer` and `field` from a built-in layer's name or else one of map->config. The prefix
 * "layer:" picks the config's. */
bool map_choose_layer(Map *map, const char *name, Error *error);
const char *map_layer_name(const Map *map);

static inline bool map_is_field(const Map *map)
{
    return map->layer == MAP_FIELD || map->layer == MAP_FIELD_GREY;
}

MapTally map_tally_empty(void);
void map_tally_add(MapTally *sum, const MapTally *part);

/* Lists what the layer counts, largest first, and returns how many: every biome, every kind of
 * water, the blocks that were seen, or nothing. */
int map_shares(const Map *map, const MapTally *tally, MapShare out[MAP_CLASSES]);

#endif
