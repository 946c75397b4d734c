/* What the season shaders need from the loaded chunks: the height of the top block, and the
 * climate. The renderer lays the tiles out on two layers that wrap after SEASON_MAP_SIDE texels:
 * the cover has one texel per column, and the climate one per CLIMATE_STEP columns. */
#ifndef OROGEN_VIEW_SCENERY_SEASON_MAP_H
#define OROGEN_VIEW_SCENERY_SEASON_MAP_H

#include "common/voxel/chunk.h"

enum {
    SEASON_MAP_SIDE = 1024,
    SEASON_TILES_SIDE = 128,
    SEASON_RADIUS_MAX = SEASON_TILES_SIDE / 2 - 1, /* chunks */
    CLIMATE_STEP = 8,
    CLIMATE_CELLS = CHUNK_SIDE / CLIMATE_STEP, /* along a chunk */
};

typedef struct {
    uint16_t cover[CHUNK_COLUMNS]; /* the y above the top solid or liquid block; x runs fastest */
    uint16_t climate[CLIMATE_CELLS * CLIMATE_CELLS]; /* season_climate(), with UINT16_MAX for 1 */
} SeasonTile;

typedef struct {
    uint64_t stamp; /* a hash of the place and the tile; 0 while there is no tile */
    ChunkPos pos;
    bool loaded;
    float guess; /* the climate that it was given, if it was not loaded */
} SeasonSlot;

/* Starts zeroed. Both arrays are indexed by season_map_slot(). */
typedef struct {
    ChunkPos centre;
    int radius; /* of the square that is kept */
    SeasonSlot slots[SEASON_TILES_SIDE * SEASON_TILES_SIDE];
    SeasonTile tiles[SEASON_TILES_SIDE * SEASON_TILES_SIDE];
} SeasonMap;

typedef struct {
    const float *climates; /* by BiomeId */
    void *context;
    const ChunkSurface *(*surface)(void *context, ChunkPos pos); /* NULL where not loaded */
    float guess;                                                 /* the climate there */
    const BlockTable *blocks;
} SeasonSource;

/* Where a chunk falls in a square of `side` chunks, a power of two, that wraps. */
static inline int season_map_slot(ChunkPos pos, int side)
{
    return (pos.z & (side - 1)) * side + (pos.x & (side - 1));
}

/* Fills up to `budget` of the tiles that are missing or out of date. */
void season_map_update(SeasonMap *map, const SeasonSource *source, ChunkPos centre, int radius,
                       int budget);

/* Makes the next update read an edited chunk again. */
void season_map_forget(SeasonMap *map, ChunkPos pos);

#endif
