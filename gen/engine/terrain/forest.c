#include "gen/engine/terrain/forest.h"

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

static bool grow_variants(const Forest *forest, int index, Error *error)
{
    const Species *species = &forest->fields->config->species[index];
    TreeVariants *grown = &forest->models->species[index];

    for (int i = 0; i < TREE_VARIANTS; i++) {
        uint64_t seed = forest_variant_seed(forest->fields->config, species, i);

        if (!grown->variants[i].runs &&
            !tree_model_grow(&grown->variants[i], species, seed, error)) {
            return false;
        }
        grown->reach = max_int(grown->reach, grown->variants[i].reach);
    }
    return true;
}

static int reach_of(const Forest *forest, const BiomeTree *tree)
{
    return forest->models->species[tree->species].reach;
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
            forest->models->rank_limit[distance] =
                fmaxf(forest->models->rank_limit[distance], total);
        }
    }
}

/* After a failure, another call goes on where this one stopped. */
static bool grow_models(const Forest *forest, Error *error)
{
    const Config *config = forest->fields->config;
    ForestModels *models = forest->models;

    for (int i = 0; i < config->biome_count; i++) {
        const Biome *biome = &config->biomes[i];

        for (int k = 0; k < biome->tree_count; k++) {
            if (!grow_variants(forest, biome->trees[k].species, error)) {
                return false;
            }
        }
        rank_trees(forest, biome, models->order[i]);
    }
    models->sites = tree_sites_create(forest->seed, models->rank_limit[0] / (1 - RANK_JITTER));
    return models->sites || error_no_memory(error);
}

static bool need_models(const Forest *forest, Error *error)
{
    mutex_lock(&forest->models->lock);

    bool grown = forest->models->sites || grow_models(forest, error);

    mutex_unlock(&forest->models->lock);
    return grown;
}

bool forest_init(Forest *forest, const FieldPrograms *fields, const CaveCarver *carver,
                 Error *error)
{
    *forest =
        (Forest){fields, carver, forest_seed(fields->config), calloc(1, sizeof(ForestModels))};
    if (!forest->models) {
        return error_no_memory(error);
    }
    mutex_init(&forest->models->lock);
    return true;
}

void forest_free(Forest *forest)
{
    ForestModels *models = forest->models;

    if (!models) {
        return;
    }
    for (int i = 0; i < CONFIG_SPECIES_MAX; i++) {
        for (int k = 0; k < TREE_VARIANTS; k++) {
            tree_model_free(&models->species[i].variants[k]);
        }
    }
    tree_sites_destroy(models->sites);
    mutex_destroy(&models->lock);
    free(models);
}

/* Dry, gentle ground, with no water beside it and no overhang's edge near. */
static bool can_root(const Forest *forest, const SampledColumns *sampled, int at)
{
    const Columns *columns = sampled->columns;

    return columns->seal_high[at] == NO_WATER && !columns->overhangs[at].thin_roof &&
           columns_value(columns, FIELD_SLOPE, at) < SLOPE_MAX &&
           columns_cover(columns, forest->fields, at).fertile;
}

static const TreeVariants *choose_species(const Forest *forest, const SampledColumns *sampled,
                                          int at, float rank)
{
    int biome_id = sampled->columns->biome[at];
    const Biome *biome = &forest->fields->config->biomes[biome_id];
    float total = 0;

    for (int i = 0; i < biome->tree_count; i++) {
        const BiomeTree *tree = &biome->trees[forest->models->order[biome_id][i]];

        total +=
            (float)tree->density * columns_share(sampled->columns, forest->fields, tree->where, at);
        if (rank < total) {
            return can_root(forest, sampled, at) ? &forest->models->species[tree->species] : NULL;
        }
    }
    return NULL;
}

typedef struct {
    const Forest *forest;
    const SampledColumns *tile;
    int32_t x, z;               /* of the tile's corner */
    Heightfield *outside;       /* sites beyond the tile, still to be sampled */
    float ranks[TREE_LIST_MAX]; /* and their ranks */
    CaveCache *caves;
    TreeList *tree_list;
} SiteSearch;

static void try_site(const SiteSearch *search, const SampledColumns *sampled, int at, float rank)
{
    const Forest *forest = search->forest;
    TreeList *tree_list = search->tree_list;
    const TreeVariants *grown = choose_species(forest, sampled, at, rank);
    const Columns *columns = sampled->columns;

    if (!grown ||
        !carver_spares_ground(forest->carver, search->caves, columns, &sampled->roofs, at)) {
        return;
    }

    BlockPos foot = {columns->heightfield.x[at], columns->ground[at] + 1,
                     columns->heightfield.z[at]};
    uint32_t bits = (uint32_t)random_at(forest->seed, foot.x, foot.z);
    PlacedTree placed = {foot, (uint8_t)(grown - forest->models->species),
                         (uint8_t)(bits / ORIENTATIONS % TREE_VARIANTS),
                         (uint8_t)(bits % ORIENTATIONS), columns->biome[at]};
    const TreeModel *model = &grown->variants[placed.variant];

    if (foot.y + model->height <= forest->fields->config->height) {
        tree_list->trees[tree_list->count++] = (ForestTree){model, placed};
    }
}

static int distance_outside_tile(int offset)
{
    return max_int(max_int(-offset, offset - (TILE_SIDE - 1)), 0);
}

/* Visits the sites of the tile that starts `east` and `south` blocks from the searched one. */
static void visit_sites(SiteSearch *search, int east, int south)
{
    const Forest *forest = search->forest;
    const TreeSiteTile *tile =
        tree_sites_of_tile(forest->models->sites, search->x + east, search->z + south);

    for (const TreeSite *site = tile->sites; site < tile->sites + tile->count; site++) {
        int i = east + site->x;
        int j = south + site->z;
        int distance = max_int(distance_outside_tile(i), distance_outside_tile(j));

        if (distance > TREE_REACH_MAX ||
            site->rank * (1 - RANK_JITTER) >= forest->models->rank_limit[distance]) {
            continue;
        }

        float draw = random_unit(random_at(forest->seed, search->x + i, search->z + j));
        float rank = site->rank * (1 - RANK_JITTER + 2 * RANK_JITTER * draw);

        if (distance == 0) {
            try_site(search, search->tile, columns_at(search->tile->columns, i, j), rank);
        } else if (rank < forest->models->rank_limit[distance]) {
            search->outside->x[search->outside->count] = search->x + i;
            search->outside->z[search->outside->count] = search->z + j;
            search->ranks[search->outside->count++] = rank;
        }
    }
}

bool forest_find_trees(const Forest *forest, const SampledColumns *tile, SampledColumns *spare,
                       CaveCache *caves, TreeList *tree_list, Error *error)
{
    SiteSearch search;

    if (!need_models(forest, error)) {
        return false;
    }
    search.forest = forest;
    search.tile = tile;
    search.x = tile->columns->heightfield.x[tile->columns->first];
    search.z = tile->columns->heightfield.z[tile->columns->first];
    search.outside = &spare->columns->heightfield;
    search.outside->count = 0;
    search.caves = caves;
    search.tree_list = tree_list;
    tree_list->count = 0;
    for (int south = -TILE_SIDE; south <= TILE_SIDE; south += TILE_SIDE) {
        for (int east = -TILE_SIDE; east <= TILE_SIDE; east += TILE_SIDE) {
            visit_sites(&search, east, south);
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
