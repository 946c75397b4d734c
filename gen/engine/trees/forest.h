/* Which trees stand where. A tree depends on its own column alone, so every tile that it reaches
 * finds the same tree, and it is whole across any border. */
#ifndef OROGEN_GEN_ENGINE_TREES_FOREST_H
#define OROGEN_GEN_ENGINE_TREES_FOREST_H

#include <pthread.h>

#include "gen/engine/terrain/caves.h"
#include "gen/engine/trees/model.h"
#include "gen/engine/trees/sites.h"

enum {
    STAND_SIDE = TILE_SIDE + 2 * TREE_REACH_MAX,
    STAND_TREES_MAX = STAND_SIDE * STAND_SIDE / 4,
};

typedef struct {
    TreeModel variants[TREE_VARIANTS];
    int reach; /* of any of them; they are grown only if a biome uses the species */
} Nursery;

/* Grown by the first survey, since many commands make no blocks, and never changed after that. */
typedef struct {
    pthread_mutex_t lock;
    Sites *sites; /* NULL until all is grown */
    Nursery nurseries[CONFIG_SPECIES_MAX];
    /* Each biome's trees, widest first: these get the lowest ranks, which lie furthest apart. */
    uint8_t order[CONFIG_BIOMES_MAX][BIOME_TREES_MAX];
    /* By distance: no tree at a site of this rank or more reaches that far. */
    float rank_limit[TREE_REACH_MAX + 1];
} ForestStock;

typedef struct {
    const Fields *fields;
    const Carver *carver;
    uint64_t seed;
    ForestStock *stock;
} Forest;

typedef struct {
    const TreeModel *model;
    PlacedTree placed;
} Tree;

/* The trees that reach one tile. */
typedef struct {
    int count;
    Tree trees[STAND_TREES_MAX];
} Stand;

/* Columns and their roofs. */
typedef struct {
    Columns *columns;
    Roofs roofs;
} Plot;

/* `forest` starts zeroed, and is to be freed even after a failure. */
bool forest_init(Forest *forest, const Fields *fields, const Carver *carver, Error *error);
void forest_free(Forest *forest);

uint64_t forest_variant_seed(const Config *config, const Species *species, int variant);

/* Finds the trees of the tile in `tile`. Those that stand outside it are sampled into `spare`.
 * Safe from any thread. */
bool forest_survey(const Forest *forest, const Plot *tile, Plot *spare, CaveCache *caves,
                   Stand *stand, Error *error);

/* Puts the part of each tree that lies in the chunk there. */
void stand_stamp(const Stand *stand, const ChunkView *view);

#endif
