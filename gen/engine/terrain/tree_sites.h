/* Where trees may stand: a repeating, progressive Poisson-disc pattern. Each point has a rank, and
 * the points ranked below any density have that density and keep their distance. */
#ifndef OROGEN_GEN_ENGINE_TERRAIN_TREE_SITES_H
#define OROGEN_GEN_ENGINE_TERRAIN_TREE_SITES_H

#include "gen/engine/terrain/placed_tree.h"

enum {
    SITES_TILES = 8,
    SITES_PERIOD = SITES_TILES * TILE_SIDE,
    SITES_PER_TILE_MAX = TILE_COLUMNS / 4, /* no two sites touch, even at a corner */
};

#define SITES_DENSITY_MAX 0.12 /* per column; beyond this, trunks would touch */

typedef struct {
    uint8_t x, z; /* within the tile */
    float rank;
} TreeSite;

typedef struct {
    int count;
    TreeSite sites[SITES_PER_TILE_MAX]; /* by rising rank */
} TreeSiteTile;

typedef struct {
    TreeSiteTile tiles[SITES_TILES][SITES_TILES];
} TreeSites;

/* Makes the sites up to a density. Those below it are the same whatever it is. */
TreeSites *tree_sites_create(uint64_t seed, double density);
void tree_sites_destroy(TreeSites *sites);

/* The sites of the tile whose corner is at x, z. */
static inline const TreeSiteTile *tree_sites_of_tile(const TreeSites *sites, int32_t x, int32_t z)
{
    return &sites->tiles[(uint32_t)z / TILE_SIDE % SITES_TILES]
                        [(uint32_t)x / TILE_SIDE % SITES_TILES];
}

#endif
