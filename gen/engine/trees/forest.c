#include "gen/engine/trees/forest.h"

#include <math.h>
#include <stdlib.h>

#include "common/base/random.h"

enum {
    ORIENTATIONS = 8
};

static const float SLOPE_MAX = 1.2F; /* for a tree, in a biome that names no cliffs too */
/* Each repeat of the sites scales their ranks by 1, give or take this, which hides the pattern. */
static const float RANK_JITTER = 0.2F;

static uint64_t forest_seed(const Config *config)
{
    return random_named(config->seed, "trees");
}

uint64_t forest_variant_seed(const Config *config, const Species *species, int variant)
{
    return random_fork(random_named(forest_seed(config), species->name), (uint64_t)variant);
}

static bool grow_nursery(const Forest *forest, int index, Error *error)
{
    const Species *species = &forest->fields->config->species[index];
    Nursery *nursery = &forest->stock->nurseries[index];

    for (int i = 0; i < TREE_VARIANTS; i++) {
        uint64_t seed = forest_variant_seed(forest->fields->config, species, i);

        if (!nursery->variants[i].runs &&
            !tree_model_grow(&nursery->variants[i], species, seed, error)) {
            return false;
        }
        nursery->reach = max_int(nursery->reach, nursery->variants[i].reach);
    }
    return true;
}

static int reach_of(const Forest *forest, const BiomeTree *tree)
{
    return forest->stock->nurseries[tree->species].reach;
}

static void rank_trees(const Forest *forest, const Biome *biome, uint8_t *order)
{
    float total = 0;

    for (int i = 0; i < biome->tree_count; i++) {
        int place = i;

        for (; place > 0 && reach_of(forest, &biome->trees[order[place - 1]]) <
                                reach_of(forest, &biome->trees[i]);
             place--) {
            order[place] = order[place - 1];
        }
        order[place] = (uint8_t)i;
    }
    for (int i = 0; i < biome->tree_count; i++) {
        const BiomeTree *tree = &biome->trees[order[i]];

        total += (float)tree->density;
        for (int distance = 0; distance <= reach_of(forest, tree); distance++) {
            forest->stock->rank_limit[distance] = fmaxf(forest->stock->rank_limit[distance], total);
        }
    }
}

/* After a failure, another call goes on where this one stopped. */
static bool grow_stock(const Forest *forest, Error *error)
{
    const Config *config = forest->fields->config;
    ForestStock *stock = forest->stock;

    for (int i = 0; i < config->biome_count; i++) {
        const Biome *biome = &config->biomes[i];

        for (int k = 0; k < biome->tree_count; k++) {
            if (!grow_nursery(forest, biome->trees[k].species, error)) {
                return false;
            }
        }
        rank_trees(forest, biome, stock->order[i]);
    }
    stock->sites = sites_create(forest->seed, stock->rank_limit[0] / (1 - RANK_JITTER));
    return stock->sites || error_no_memory(error);
}

static bool need_stock(const Forest *forest, Error *error)
{
    pthread_mutex_lock(&forest->stock->lock);

    bool grown = forest->stock->sites || grow_stock(forest, error);

    pthread_mutex_unlock(&forest->stock->lock);
    return grown;
}

bool forest_init(Forest *forest, const Fields *fields, const Carver *carver, Error *error)
{
    *forest = (Forest){fields, carver, forest_seed(fields->config), calloc(1, sizeof(ForestStock))};
    if (!forest->stock) {
        return error_no_memory(error);
    }
    pthread_mutex_init(&forest->stock->lock, NULL);
    return true;
}

void forest_free(Forest *forest)
{
    ForestStock *stock = forest->stock;

    if (!stock) {
        return;
    }
    for (int i = 0; i < CONFIG_SPECIES_MAX; i++) {
        for (int k = 0; k < TREE_VARIANTS; k++) {
            tree_model_free(&stock->nurseries[i].variants[k]);
        }
    }
    sites_destroy(stock->sites);
    pthread_mutex_destroy(&stock->lock);
    free(stock);
}

/* Dry, gentle ground, with no water beside it and no overhang's edge near. */
static bool can_root(const Forest *forest, const Plot *plot, int at)
{
    const Columns *columns = plot->columns;

    return columns->seal_high[at] == NO_WATER && !columns->undercuts[at].brittle &&
           columns_value(columns, FIELD_SLOPE, at) < SLOPE_MAX &&
           columns_cover(columns, forest->fields, at).fertile;
}

static const Nursery *choose_species(const Forest *forest, const Plot *plot, int at, float rank)
{
    int biome_id = plot->columns->biome[at];
    const Biome *biome = &forest->fields->config->biomes[biome_id];
    float total = 0;

    for (int i = 0; i < biome->tree_count; i++) {
        const BiomeTree *tree = &biome->trees[forest->stock->order[biome_id][i]];

        total +=
            (float)tree->density * columns_share(plot->columns, forest->fields, tree->where, at);
        if (rank < total) {
            return can_root(forest, plot, at) ? &forest->stock->nurseries[tree->species] : NULL;
        }
    }
    return NULL;
}

typedef struct {
    const Forest *forest;
    const Plot *tile;
    int32_t x, z;                 /* of the tile's corner */
    Relief *outside;              /* sites beyond the tile, still to be sampled */
    float ranks[STAND_TREES_MAX]; /* and their ranks */
    CaveCache *caves;
    Stand *stand;
} SiteSearch;

static void try_site(const SiteSearch *search, const Plot *plot, int at, float rank)
{
    const Forest *forest = search->forest;
    Stand *stand = search->stand;
    const Nursery *nursery = choose_species(forest, plot, at, rank);
    const Columns *columns = plot->columns;

    if (!nursery || !carver_spares(forest->carver, search->caves, columns, &plot->roofs, at)) {
        return;
    }

    BlockPos foot = {columns->relief.x[at], columns->ground[at] + 1, columns->relief.z[at]};
    uint32_t bits = (uint32_t)random_at(forest->seed, foot.x, foot.z);
    PlacedTree placed = {foot, (uint8_t)(nursery - forest->stock->nurseries),
                         (uint8_t)(bits / ORIENTATIONS % TREE_VARIANTS),
                         (uint8_t)(bits % ORIENTATIONS), columns->biome[at]};
    const TreeModel *model = &nursery->variants[placed.variant];

    if (foot.y + model->height <= forest->fields->config->height) {
        stand->trees[stand->count++] = (Tree){model, placed};
    }
}

static int distance_outside_tile(int offset)
{
    return max_int(max_int(-offset, offset - (TILE_SIDE - 1)), 0);
}

/* Visits the sites of the tile that starts `east` and `south` blocks from the surveyed one. */
static void survey_sites(SiteSearch *search, int east, int south)
{
    const Forest *forest = search->forest;
    const SiteTile *tile = sites_of_tile(forest->stock->sites, search->x + east, search->z + south);

    for (const Site *site = tile->sites; site < tile->sites + tile->count; site++) {
        int i = east + site->x;
        int j = south + site->z;
        int distance = max_int(distance_outside_tile(i), distance_outside_tile(j));

        if (distance > TREE_REACH_MAX ||
            site->rank * (1 - RANK_JITTER) >= forest->stock->rank_limit[distance]) {
            continue;
        }

        float draw = random_unit(random_at(forest->seed, search->x + i, search->z + j));
        float rank = site->rank * (1 - RANK_JITTER + 2 * RANK_JITTER * draw);

        if (distance == 0) {
            try_site(search, search->tile, columns_at(search->tile->columns, i, j), rank);
        } else if (rank < forest->stock->rank_limit[distance]) {
            search->outside->x[search->outside->count] = search->x + i;
            search->outside->z[search->outside->count] = search->z + j;
            search->ranks[search->outside->count++] = rank;
        }
    }
}

bool forest_survey(const Forest *forest, const Plot *tile, Plot *spare, CaveCache *caves,
                   Stand *stand, Error *error)
{
    SiteSearch search;

    if (!need_stock(forest, error)) {
        return false;
    }
    search.forest = forest;
    search.tile = tile;
    search.x = tile->columns->relief.x[tile->columns->first];
    search.z = tile->columns->relief.z[tile->columns->first];
    search.outside = &spare->columns->relief;
    search.outside->count = 0;
    search.caves = caves;
    search.stand = stand;
    stand->count = 0;
    for (int south = -TILE_SIDE; south <= TILE_SIDE; south += TILE_SIDE) {
        for (int east = -TILE_SIDE; east <= TILE_SIDE; east += TILE_SIDE) {
            survey_sites(&search, east, south);
        }
    }

    int count = search.outside->count;

    columns_sample_points(spare->columns, forest->fields, COLUMNS_BLOCKS);
    carver_measure_roofs(forest->carver, spare->columns, &spare->roofs);
    for (int at = 0; at < count; at++) {
        try_site(&search, spare, at, search.ranks[at]);
    }
    return true;
}
