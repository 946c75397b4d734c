/* Which trees stand where. A tree depends on its own column alone, so every tile that it reaches
 * finds the same tree, and it is whole across any border. */
#ifndef OROGEN_GEN_ENGINE_TERRAIN_FOREST_H
#define OROGEN_GEN_ENGINE_TERRAIN_FOREST_H

#include "common/os/thread.h"
#include "gen/engine/terrain/caves.h"
#include "gen/engine/terrain/tree_sites.h"
#include "gen/engine/trees/model.h"

enum {
    TREE_AREA_SIDE = TILE_SIDE + 2 * TREE_REACH_MAX,
    TREE_LIST_MAX = TREE_AREA_SIDE * TREE_AREA_SIDE / 4,
};

typedef struct {
    TreeModel variants[TREE_VARIANTS];
    int reach; /* of any of them; they are grown only if a biome uses the species */
} TreeVariants;

/* Grown on first use, since many commands make no blocks, and never changed after that. */
typedef struct {
    Mutex lock;
    TreeSites *sites; /* NULL until all is grown */
    TreeVariants species[CONFIG_SPECIES_MAX];
    /* Each biome's trees, widest first: these get the lowest ranks, which lie furthest apart. */
    uint8_t order[CONFIG_BIOMES_MAX][BIOME_TREES_MAX];
    /* By distance: no tree at a site of this rank or more reaches that far. */
    float rank_limit[TREE_REACH_MAX + 1];
} ForestModels;

typedef struct {
    const FieldPrograms *fields;
    const CaveCarver *carver;
    uint64_t seed;
    ForestModels *models;
} Forest;

typedef struct {
    const TreeModel *model;
    PlacedTree placed;
} ForestTree;

/* The trees that reach one tile. */
typedef struct {
    int count;
    ForestTree trees[TREE_LIST_MAX];
} TreeList;

/* Columns, and the thickness of their cave roofs. */
typedef struct {
    Columns *columns;
    Roofs roofs;
} SampledColumns;

/* `forest` starts zeroed, and is to be freed even after a failure. */
bool forest_init(Forest *forest, const FieldPrograms *fields, const CaveCarver *carver,
                 Error *error);
void forest_free(Forest *forest);

uint64_t forest_variant_seed(const Config *config, const Species *species, int variant);

/* Finds the trees of the tile in `tile`. Those that stand outside it are sampled into `spare`.
 * Safe from any thread. */
bool forest_find_trees(const Forest *forest, const SampledColumns *tile, SampledColumns *spare,
                       CaveCache *caves, TreeList *tree_list, Error *error);

/* Puts the part of each tree that lies in the chunk there. */
void tree_list_stamp(const TreeList *tree_list, const ChunkView *view);

#endif
