/* The third dimension of a tile: the densities of the config's volumes, and its cave biomes. */
#ifndef OROGEN_GEN_ENGINE_TERRAIN_VOLUMES_H
#define OROGEN_GEN_ENGINE_TERRAIN_VOLUMES_H

#include "gen/engine/terrain/density.h"
#include "gen/engine/terrain/forest.h"

/* Shared by threads. Starts zeroed. */
typedef struct {
    const FieldPrograms *fields;
    uint64_t seed;
    LatticeProgram densities[CONFIG_VOLUMES_MAX];
    LatticeProgram biomes;
    int biome_results[CONFIG_CAVE_BIOMES_MAX]; /* equal conditions share a result */
    int biome_from, biome_to;                  /* levels, `biome_to` excluded */
    int field_count;
    bool has_trees, reads_terrain;
    int margin; /* blocks of lattice around a tile, for the trees that reach into it */
    TreeVariants trees[CONFIG_VOLUMES_MAX][VOLUME_TREES_MAX];
} Volumes;

/* For one thread. */
typedef struct {
    const Volumes *volumes;
    Lattice3 lattice;
    float *densities[CONFIG_VOLUMES_MAX]; /* see density_cells() */
    uint8_t *biomes; /* by level from biome_from, then lattice column: a cave biome plus 1, or 0 */
} VolumeTile;

static inline bool volumes_in_use(const Config *config)
{
    return config->volume_count > 0 || config->cave_biome_count > 0;
}

/* Call volumes_free() after a failure too. */
bool volumes_init(Volumes *volumes, const FieldPrograms *fields, Error *error);
void volumes_free(Volumes *volumes);

/* NULL when out of memory. */
VolumeTile *volume_tile_create(const Volumes *volumes);
void volume_tile_destroy(VolumeTile *tile);

/* Samples the tile that starts at x, z, with the help of `spare`. */
void volume_tile_sample(VolumeTile *tile, int32_t x, int32_t z, Columns *spare);

static inline DensityCells volume_tile_cells(const VolumeTile *tile, int volume, int32_t x,
                                             int32_t z)
{
    return density_cells(&tile->volumes->fields->config->volumes[volume], &tile->lattice,
                         tile->densities[volume], x, z);
}

/* The highest y of a column that is out of sight of the surface, and holds no water in. */
static inline int column_buried_top(const Columns *columns, const Roofs *roofs, int at)
{
    const Overhang *overhang = &columns->overhangs[at];
    const int open = overhang->count
                         ? overhang->gaps[overhang->count - 1].low - 1
                         : columns->ground[at] - (roofs->thickness[at] == 0 ? MOUTH_DEPTH_MAX : 0);

    return min_int(open - ROOF_THICKNESS, columns->seal_low[at] - 1);
}

/* The north-west column of one of a chunk's columns of cells; see biome_cell_column(). */
static inline BlockPos chunk_view_cell_corner(const ChunkView *view, int cell)
{
    const int side = CHUNK_SIDE / BIOME_CELL;

    return (BlockPos){view->x + cell % side * BIOME_CELL, 0, view->z + cell / side * BIOME_CELL};
}

/* The passes, in their order. */

/* Sets the chunk's cells, and lays their walls. It comes before ores. */
void cave_biomes_lay(const VolumeTile *tile, const Roofs *roofs, const ChunkView *view);
/* Carves, and fills lakes. It comes after the other caves, which it seals off from the lakes. */
void volumes_carve(const VolumeTile *tile, const Roofs *roofs, const ChunkView *view);
/* Covers floors and ceilings. `is_rock` is by block. */
void cave_biomes_cover(const VolumeTile *tile, const bool *is_rock, const ChunkView *view);
void volumes_fill(const VolumeTile *tile, const ChunkView *view);

/* Adds the trees on filled volumes that reach the tile. */
void volumes_find_trees(const VolumeTile *tile, const Columns *columns, TreeList *tree_list);

#endif
