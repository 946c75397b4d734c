#include "gen/engine/generator_woods.h"

#include "gen/engine/generator_state.h"

static Wood wood_at(const Generator *gen, const Columns *columns, int at)
{
    Wood wood = {.biome = columns->biome[at]};
    const Biome *biome = &gen->config->biomes[wood.biome];

    if (biome->tree_count > 0 && columns->water[at] == NO_WATER &&
        columns_cover(columns, &gen->fields, at).fertile) {
        for (int i = 0; i < biome->tree_count; i++) {
            wood.density[i] = (float)biome->trees[i].density *
                              columns_share(columns, &gen->fields, biome->trees[i].where, at);
        }
    }
    return wood;
}

bool generator_sample_woods(const Generator *gen, Grid grid, Scratch *scratch, Wood *out,
                            Error *error)
{
    Columns *columns = scratch->spare.columns;

    columns_sample_grid(columns, &gen->fields, grid, COLUMNS_BLOCKS);
    for (int j = 0; j < grid.depth; j++) {
        for (int i = 0; i < grid.width; i++) {
            out[j * grid.width + i] = wood_at(gen, columns, columns_at(columns, i, j));
        }
    }
    return scratch_check(scratch, error);
}
