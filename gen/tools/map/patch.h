/* What a map needs to know about the columns of a grid, wherever that comes from. */
#ifndef OROGEN_GEN_TOOLS_MAP_PATCH_H
#define OROGEN_GEN_TOOLS_MAP_PATCH_H

#include "gen/world/source/source.h"

typedef enum {
    PATCH_HEIGHT = 1 << 0,
    PATCH_GROUND = 1 << 1, /* water, ground, and height if terraced or else smooth_height */
    PATCH_TOP = 1 << 2,    /* top and top_y, which need blocks */
    PATCH_VALUES = 1 << 3,
    PATCH_BIOME = 1 << 4, /* a patch has the array regardless, to mark missing columns */
} PatchFields;

enum {
    BIOME_MISSING = BIOME_ID_COUNT - 1 /* no config has this many biomes */
};

typedef struct {
    bool present;
    ChunkSurface surface;
} OverlayChunk;

/* Surfaces that take the place of a source's own, such as those of edits that are not saved yet. */
typedef struct {
    ChunkRange range;
    OverlayChunk *chunks; /* row by row over the range; or NULL for none */
} SurfaceOverlay;

/* Arrays are indexed [j * grid.width + i], and NULL if not asked for. Where the biome is
 * BIOME_MISSING, the other arrays hold stale values. */
typedef struct {
    Grid grid;
    PatchFields fields;
    bool terraced;   /* it came from blocks, so smooth_height and water_kind are not set */
    Samples samples; /* as the generator fills them */
    int16_t *top_y;
    BlockId *top;
    float *values;                 /* of a config layer */
    float *river_lines;            /* from river_lines_draw(), or NULL; whoever sets it owns it */
    const SurfaceOverlay *overlay; /* for patch_read(); or NULL */
} MapPatch;

/* Makes room for `capacity` columns. Call patch_free() after a failure too. */
bool patch_init(MapPatch *patch, PatchFields fields, size_t capacity, Error *error);
void patch_free(MapPatch *patch);

/* Moves the patch to `grid`, with every column missing. */
void patch_clear(MapPatch *patch, Grid grid);

/* Whether every column is missing. */
bool patch_is_empty(const MapPatch *patch);

/* Whether the chunk holds any column of the grid. */
bool patch_touches(const MapPatch *patch, ChunkPos pos);

/* Takes the columns that the chunk holds. Threads may add different chunks at once. */
void patch_add_surface(MapPatch *patch, ChunkPos pos, const ChunkSurface *surface,
                       const BlockTable *blocks);

/* Each of these moves the patch to `grid` and fills it. */
bool patch_read(MapPatch *patch, Grid grid, const Source *source, SourceReader *reader,
                Error *error);
bool patch_sample(MapPatch *patch, Grid grid, const Generator *gen, Scratch *scratch, Error *error);
/* `from` is terraced and has PATCH_GROUND, and its columns line up with the grid's. */
void patch_copy(MapPatch *patch, Grid grid, const MapPatch *from);

#endif
