/* Where trees may stand: a pattern of points, each with a rank, such that the points ranked below
 * any density have that density and keep their distance. The pattern repeats. */
#ifndef OROGEN_GEN_ENGINE_TREES_SITES_H
#define OROGEN_GEN_ENGINE_TREES_SITES_H

#include "gen/engine/generator.h"

enum {
    SITES_TILES = 8,
    SITES_PERIOD = SITES_TILES * TILE_SIDE,
    SITES_PER_TILE_MAX = TILE_COLUMNS / 4, /* no two sites touch, even at a corner */
};

#define SITES_DENSITY_MAX 0.12 /* a column; beyond this, trunks would touch */

typedef struct {
    uint8_t x, z; /* within the tile */
    float rank;
} Site;

typedef struct {
    int count;
    Site sites[SITES_PER_TILE_MAX]; /* by rising rank */
} SiteTile;

typedef struct {
    SiteTile tiles[SITES_TILES][SITES_TILES];
} Sites;

/* Makes the sites up to a density. Those below it are the same whatever it is. */
Sites *sites_create(uint64_t seed, double density);
void sites_destroy(Sites *sites);

/* The sites of the tile whose corner is at x, z. */
static inline const SiteTile *sites_of_tile(const Sites *sites, int32_t x, int32_t z)
{
    return &sites->tiles[(uint32_t)z / TILE_SIDE % SITES_TILES]
                        [(uint32_t)x / TILE_SIDE % SITES_TILES];
}

#endif
