/* The half of generator.h that gives fields without making blocks. */
#include <string.h>

#include "gen/engine/generator_state.h"

/* A grid, a tile's worth at a time. Start with `whole` set and the rest zero. */
typedef struct {
    Grid whole;
    Grid part;
    int i, j;      /* of the part's corner */
    size_t offset; /* of that corner in the caller's arrays */
} GridWalk;

static bool next_part(GridWalk *walk)
{
    Grid whole = walk->whole;

    walk->i += walk->part.width;
    if (walk->i >= whole.width) {
        walk->i = 0;
        walk->j += TILE_SIDE;
    }
    if (walk->j >= whole.depth) {
        return false;
    }
    walk->part = (Grid){whole.x + walk->i * whole.step, whole.z + walk->j * whole.step, whole.step,
                        min_int(TILE_SIDE, whole.width - walk->i),
                        min_int(TILE_SIDE, whole.depth - walk->j)};
    walk->offset = (size_t)walk->j * (size_t)whole.width + (size_t)walk->i;
    return true;
}

/* Where a row of a part lies in the columns and in the caller's arrays. */
typedef struct {
    int from, count;
    size_t to;
} Row;

static Row row_of(const GridWalk *walk, const Columns *columns, int j)
{
    return (Row){columns_at(columns, 0, j), walk->part.width,
                 walk->offset + (size_t)j * (size_t)walk->whole.width};
}

static void copy_water(const Columns *columns, Row row, const Samples *out)
{
    for (int i = 0; i < row.count && out->water; i++) {
        out->water[row.to + (size_t)i] = (int16_t)columns->water[row.from + i];
    }
    for (int i = 0; i < row.count && out->water_kind; i++) {
        bool dry = columns->water[row.from + i] == NO_WATER;

        out->water_kind[row.to + (size_t)i] =
            (uint8_t)(dry ? WATER_NONE : columns->relief.kind[row.from + i]);
    }
    for (int i = 0; i < row.count && out->flow; i++) {
        int at = row.from + i;
        bool flows = columns->relief.kind[at] == WATER_RIVER;

        out->flow[row.to + (size_t)i] =
            flows ? (Flow){columns->relief.flow_x[at], columns->relief.flow_z[at]} : (Flow){0, 0};
    }
}

static void copy_land(const Generator *gen, Scratch *scratch, Row row, const Samples *out)
{
    const Columns *columns = scratch->spare.columns;

    if (out->biome) {
        memcpy(out->biome + row.to, columns->biome + row.from, (size_t)row.count * sizeof(BiomeId));
    }
    for (int i = 0; i < row.count && out->height; i++) {
        out->height[row.to + (size_t)i] = (int16_t)carver_top(
            &gen->carver, &scratch->caves, columns, &scratch->spare.roofs, row.from + i);
    }
    for (int i = 0; i < row.count && out->smooth_height; i++) {
        float shaped = columns->relief.height[row.from + i];
        float banked = (float)columns->ground[row.from + i];

        out->smooth_height[row.to + (size_t)i] = shaped > banked ? shaped : banked;
    }
    for (int i = 0; i < row.count && out->ground; i++) {
        out->ground[row.to + (size_t)i] =
            ground_top_block(&gen->ground, &gen->fields, columns, row.from + i);
    }
}

static ColumnsDetail detail_for(const Samples *out)
{
    if (out->ground) {
        return COLUMNS_COVER;
    }
    return out->height || out->smooth_height ? COLUMNS_GROUND : COLUMNS_BIOME;
}

bool generator_sample(const Generator *gen, Grid grid, Scratch *scratch, const Samples *out,
                      Error *error)
{
    Columns *columns = scratch->spare.columns;

    for (GridWalk walk = {.whole = grid}; next_part(&walk);) {
        columns_sample_grid(columns, &gen->fields, walk.part, detail_for(out));
        if (out->height) {
            carver_measure_roofs(&gen->carver, columns, &scratch->spare.roofs);
        }
        for (int j = 0; j < walk.part.depth; j++) {
            copy_water(columns, row_of(&walk, columns, j), out);
            copy_land(gen, scratch, row_of(&walk, columns, j), out);
        }
    }
    return scratch_check(scratch, error);
}

bool generator_sample_layer(const Generator *gen, Grid grid, int layer, Scratch *scratch,
                            float *out, Error *error)
{
    NodeId node = gen->config->layers[layer].node;
    bool needs_terrain = graph_find_terrain_input(&gen->config->graph, node) != NODE_NONE;
    Columns *columns = scratch->spare.columns;
    Program program;

    if (!fields_compile_layer(&gen->fields, node, &program, error)) {
        return false;
    }
    for (GridWalk walk = {.whole = grid}; next_part(&walk);) {
        if (needs_terrain) {
            columns_sample_grid(columns, &gen->fields, walk.part, COLUMNS_SLOPE);
        } else {
            columns_lay_out(columns, &gen->fields, walk.part);
        }
        relief_run(&columns->relief, &program, columns->first, columns->count);
        for (int j = 0; j < walk.part.depth; j++) {
            Row row = row_of(&walk, columns, j);

            memcpy(out + row.to, relief_field(&columns->relief, FIELD_LAYER) + row.from,
                   (size_t)row.count * sizeof *out);
        }
    }
    program_free(&program);
    return scratch_check(scratch, error);
}
