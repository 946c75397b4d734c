#include "gen/engine/generator_state.h"

#include <math.h>
#include <stdlib.h>

Generator *generator_create(const Config *config, Error *error)
{
    SimdPath path = SIMD_SCALAR;

    if (!simd_choose(&path, error)) {
        return NULL;
    }

    Generator *gen = calloc(1, sizeof *gen);
    LevelCache *cache = level_cache_create();

    if (!gen || !cache) {
        free(gen);
        level_cache_destroy(cache);
        error_no_memory(error);
        return NULL;
    }
    gen->config = config;
    gen->cache = cache;
    ground_init(&gen->ground, config);
    ores_init(&gen->ores, config);
    carver_init(&gen->carver, config, path);
    plants_init(&gen->plants, config, path);
    if (!drainage_init(&gen->drainage, config, path, cache, error) ||
        !fields_init(&gen->fields, config, path, error) ||
        !volumes_init(&gen->volumes, &gen->fields, error) ||
        !forest_init(&gen->forest, &gen->fields, &gen->carver, error)) {
        generator_destroy(gen);
        return NULL;
    }
    structures_init(&gen->structures, &gen->fields, &gen->drainage, cache);
    return gen;
}

void generator_destroy(Generator *gen)
{
    if (gen) {
        level_cache_destroy(gen->cache);
        structures_free(&gen->structures);
        volumes_free(&gen->volumes);
        forest_free(&gen->forest);
        drainage_free(&gen->drainage);
        fields_free(&gen->fields);
        free(gen);
    }
}

void generator_watch(Generator *gen, const Monitor *monitor)
{
    gen->monitor = monitor;
    level_cache_watch(gen->cache, monitor ? monitor->cancel : NULL);
}

Scratch *scratch_create(const Generator *gen, Error *error)
{
    Scratch *scratch = calloc(1, sizeof *scratch);

    if (scratch) {
        scratch->fields = &gen->fields;
        scratch->drainage.drainage = &gen->drainage;
        scratch->tile.columns = columns_create(&gen->fields, &scratch->drainage);
        scratch->spare.columns = columns_create(&gen->fields, &scratch->drainage);
    }
    if (!scratch || !scratch->tile.columns || !scratch->spare.columns) {
        scratch_destroy(scratch);
        error_no_memory(error);
        return NULL;
    }
    return scratch;
}

int32_t generator_trunk_step_max(const Generator *gen, TrunkDetail detail)
{
    static const float basin_nodes_per_step[] = {
        [TRUNKS_NEVER] = 0, [TRUNKS_IF_CHEAP] = 0.125F, [TRUNKS_IF_VISIBLE] = 2};

    return (int32_t)(gen->drainage.inputs.basin_spacing * basin_nodes_per_step[detail]);
}

Scratch *scratch_create_fast(const Generator *gen, TrunkDetail detail, Error *error)
{
    Scratch *scratch = calloc(1, sizeof *scratch);

    if (scratch && fields_init_fast(&scratch->fast_fields, gen->config, gen->fields.path, error)) {
        scratch->fields = &scratch->fast_fields;
        scratch->drainage.drainage = &gen->drainage;
        scratch->drainage.trunk_step_max = generator_trunk_step_max(gen, detail);
        scratch->spare.columns = columns_create(scratch->fields, &scratch->drainage);
    }
    if (!scratch || !scratch->spare.columns) {
        scratch_destroy(scratch);
        error_no_memory(error);
        return NULL;
    }
    return scratch;
}

void scratch_destroy(Scratch *scratch)
{
    if (scratch) {
        columns_destroy(scratch->tile.columns);
        columns_destroy(scratch->spare.columns);
        drainage_reader_free(&scratch->drainage);
        volume_tile_destroy(scratch->volume_tile);
        tile_works_free(&scratch->works);
        fields_free(&scratch->fast_fields);
        free(scratch);
    }
}

void generator_prepare(const Generator *gen, ChunkPos pos)
{
    if (gen->drainage.enabled) {
        drainage_tile_prepare(&gen->drainage.catchments, pos.x * CHUNK_SIDE >> COARSE_SHIFT,
                              pos.z * CHUNK_SIDE >> COARSE_SHIFT);
    }
}

void generator_expect_sweep(const Generator *gen, int64_t width, int64_t stride)
{
    const double square_side = SQUARE_COARSE_NODES * COARSE_SPACING;
    const double catchment_bytes = 900 << 10; /* a usual one's */
    const double catchments_max = 72;
    /* Catchments reach beyond their squares, and so into the band from either side. */
    const double catchments =
        (ceil((double)width / square_side) + 2) * ((double)stride / square_side + 2.5);

    const double basin_bytes = gen->drainage.catchments.has_basins ? 12 << 20 : 0;

    level_cache_limit(gen->cache,
                      (size_t)(fmin(catchments, catchments_max) * catchment_bytes + basin_bytes));
}

static bool sample_volumes(const Generator *gen, Grid grid, Scratch *scratch, Error *error)
{
    if (!scratch->volume_tile) {
        scratch->volume_tile = volume_tile_create(&gen->volumes);
    }
    if (!scratch->volume_tile) {
        return error_no_memory(error);
    }
    volume_tile_sample(scratch->volume_tile, grid.x, grid.z, scratch->spare.columns);
    volumes_find_trees(scratch->volume_tile, scratch->tile.columns, &scratch->tree_list);
    return true;
}

/* Does nothing if the scratch holds that tile. */
static bool sample_tile(const Generator *gen, ChunkPos corner, Scratch *scratch, Error *error)
{
    Grid grid = {corner.x * CHUNK_SIDE, corner.z * CHUNK_SIDE, 1, TILE_SIDE, TILE_SIDE};

    if (scratch->has_tile && chunk_pos_equal(scratch->tile_corner, corner)) {
        return true;
    }
    columns_sample_grid(scratch->tile.columns, &gen->fields, grid, COLUMNS_BLOCKS);
    carver_measure_roofs(&gen->carver, scratch->tile.columns, &scratch->tile.roofs);

    bool found = forest_find_trees(&gen->forest, &scratch->tile, &scratch->spare, &scratch->caves,
                                   &scratch->tree_list, error);

    found = found && (gen->config->structure_count == 0 ||
                      tile_works_prepare(&scratch->works, &gen->structures, &scratch->tile,
                                         &scratch->tree_list) ||
                      error_no_memory(error));
    found = found && (!volumes_in_use(gen->config) || sample_volumes(gen, grid, scratch, error));
    scratch->tile_corner = corner;
    scratch->has_tile = scratch_check(gen, scratch, error) && found;
    return scratch->has_tile;
}

bool generator_list_trees(const Generator *gen, ChunkPos chunk, Scratch *scratch, PlacedTree *out,
                          int *count, Error *error)
{
    ChunkPos corner = tile_corner_of(chunk);

    *count = 0;
    if (!sample_tile(gen, corner, scratch, error)) {
        return false;
    }
    for (int i = 0; i < scratch->tree_list.count; i++) {
        PlacedTree tree = scratch->tree_list.trees[i].placed;
        ChunkPos home = tile_corner_of(chunk_of_column(tree.foot.x, tree.foot.z));

        if (chunk_pos_equal(home, corner)) {
            out[(*count)++] = tree;
        }
    }
    return true;
}

uint64_t generator_tree_seed(const Config *config, const Species *species, int variant)
{
    return forest_variant_seed(config, species, variant);
}

bool generator_fill_chunk(const Generator *gen, ChunkPos pos, Scratch *scratch, Chunk *out,
                          Error *error)
{
    ChunkPos corner = tile_corner_of(pos);

    if (out->height != gen->config->height) {
        return error_set(error, "the chunk is %d blocks high, and the world %d", out->height,
                         gen->config->height);
    }
    if (!sample_tile(gen, corner, scratch, error)) {
        return false;
    }

    ChunkView view = {.config = gen->config,
                      .fields = &gen->fields,
                      .columns = scratch->tile.columns,
                      .corner = columns_at(scratch->tile.columns, (pos.x - corner.x) * CHUNK_SIDE,
                                           (pos.z - corner.z) * CHUNK_SIDE),
                      .x = pos.x * CHUNK_SIDE,
                      .z = pos.z * CHUNK_SIDE,
                      .chunk = out};

    out->pos = pos;
    ground_lay(&gen->ground, &view);
    if (scratch->volume_tile) {
        cave_biomes_lay(scratch->volume_tile, &scratch->tile.roofs, &view);
    }
    ores_scatter(&gen->ores, &gen->ground, &view);
    carver_carve(&gen->carver, &scratch->caves, &scratch->tile.roofs, &view);
    if (scratch->volume_tile) {
        volumes_carve(scratch->volume_tile, &scratch->tile.roofs, &view);
        cave_biomes_cover(scratch->volume_tile, gen->ground.is_rock, &view);
        volumes_fill(scratch->volume_tile, &view);
    }
    tree_list_stamp(&scratch->tree_list, &view);
    plants_grow(&gen->plants, &view);
    tile_works_build(&scratch->works, &view);
    return true;
}
