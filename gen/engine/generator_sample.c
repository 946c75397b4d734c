/* The half of generator.h that gives fields without making blocks. */
#include <math.h>
#include <stdlib.h>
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
} GridRow;

static GridRow row_of(const GridWalk *walk, const Columns *columns, int j)
{
    return (GridRow){columns_at(columns, 0, j), walk->part.width,
                     walk->offset + (size_t)j * (size_t)walk->whole.width};
}

static void copy_water(const Columns *columns, GridRow row, const Samples *out)
{
    for (int i = 0; i < row.count && out->water; i++) {
        out->water[row.to + (size_t)i] = (int16_t)columns->water[row.from + i];
    }
    for (int i = 0; i < row.count && out->water_kind; i++) {
        bool dry = columns->water[row.from + i] == NO_WATER;

        out->water_kind[row.to + (size_t)i] =
            (uint8_t)(dry ? WATER_NONE : columns->heightfield.kind[row.from + i]);
    }
    for (int i = 0; i < row.count && out->flow; i++) {
        int at = row.from + i;
        bool flows = columns->heightfield.kind[at] == WATER_RIVER;

        out->flow[row.to + (size_t)i] =
            flows ? (Flow){columns->heightfield.flow_x[at], columns->heightfield.flow_z[at]}
                  : (Flow){0, 0};
    }
}

static void copy_land(const Generator *gen, Scratch *scratch, GridRow row, const Samples *out)
{
    const Columns *columns = scratch->spare.columns;

    if (out->biome) {
        memcpy(out->biome + row.to, columns->biome + row.from, (size_t)row.count * sizeof(BiomeId));
    }
    for (int i = 0; i < row.count && out->height; i++) {
        int top = scratch->fields->fast ? columns->ground[row.from + i]
                                        : carver_top(&gen->carver, &scratch->caves, columns,
                                                     &scratch->spare.roofs, row.from + i);

        out->height[row.to + (size_t)i] = (int16_t)top;
    }
    for (int i = 0; i < row.count && out->smooth_height; i++) {
        float shaped = columns->heightfield.height[row.from + i];
        float banked = (float)columns->ground[row.from + i];

        out->smooth_height[row.to + (size_t)i] = shaped > banked ? shaped : banked;
    }
    for (int i = 0; i < row.count && out->ground; i++) {
        out->ground[row.to + (size_t)i] =
            ground_top_block(&gen->ground, scratch->fields, columns, row.from + i);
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
        columns_sample_grid(columns, scratch->fields, walk.part, detail_for(out));
        if (!scratch_check(gen, scratch, error) || !monitor_check(gen->monitor, error)) {
            return false;
        }
        if (out->height && !scratch->fields->fast) {
            carver_measure_roofs(&gen->carver, columns, &scratch->spare.roofs);
        }
        for (int j = 0; j < walk.part.depth; j++) {
            copy_water(columns, row_of(&walk, columns, j), out);
            copy_land(gen, scratch, row_of(&walk, columns, j), out);
        }
    }
    return scratch_check(gen, scratch, error);
}

/* Whether the layer reads this terrain input, or one that is computed later. */
static bool layer_reads(const Config *config, int layer, Op input)
{
    return graph_find_input(&config->graph, config->layers[layer].node, input) != NODE_NONE;
}

/* `values` holds those of the nodes before this one. */
static double exact_value(const Node *node, const double *values, int32_t x, int32_t z)
{
    double args[OP_ARGS_MAX] = {0};

    if (node->op == OP_X || node->op == OP_Z) {
        return node->op == OP_X ? x : z;
    }
    if (!node->exact || node->op < OP_ADD) {
        return node->value;
    }
    for (int i = 0; i < OP_ARGS_MAX && node->args[i] != NODE_NONE; i++) {
        args[i] = values[node->args[i]];
    }
    return op_apply(node->op, args[0], args[1], args[2]);
}

/* A program has no raw output for an exact node, so this interprets the graph. */
static bool sample_exact(const Graph *graph, Grid grid, NodeId last, float *out, Error *error)
{
    double *values = calloc((size_t)last + 1, sizeof *values);

    if (!values) {
        return error_no_memory(error);
    }
    for (int at = 0; at < grid.width * grid.depth; at++) {
        const int32_t x = grid.x + at % grid.width * grid.step;
        const int32_t z = grid.z + at / grid.width * grid.step;

        for (NodeId id = 0; id <= last; id++) {
            values[id] = exact_value(&graph->nodes[id], values, x, z);
        }
        out[at] = (float)values[last];
    }
    free(values);
    return true;
}

bool generator_sample_node(const Generator *gen, Grid grid, NodeId node, bool raw, Scratch *scratch,
                           float *out, Error *error)
{
    bool needs_terrain = graph_find_input(&gen->config->graph, node, OP_HEIGHT) != NODE_NONE;
    bool needs_sea = graph_find_input(&gen->config->graph, node, OP_SEA_DISTANCE) != NODE_NONE;
    Columns *columns = scratch->spare.columns;
    Program program;

    if (raw && gen->config->graph.nodes[node].exact) {
        return sample_exact(&gen->config->graph, grid, node, out, error);
    }
    if (!fields_compile_layer(scratch->fields, node, raw, &program, error)) {
        return false;
    }
    for (GridWalk walk = {.whole = grid}; next_part(&walk);) {
        if (needs_terrain) {
            columns_sample_grid(columns, scratch->fields, walk.part, COLUMNS_SLOPE);
        } else {
            columns_lay_out(columns, scratch->fields, walk.part);
            if (needs_sea) {
                heightfield_sample_shape(&columns->heightfield, scratch->fields);
            }
        }
        heightfield_run(&columns->heightfield, &program, columns->first, columns->count);
        for (int j = 0; j < walk.part.depth; j++) {
            GridRow row = row_of(&walk, columns, j);

            memcpy(out + row.to, heightfield_field(&columns->heightfield, FIELD_LAYER) + row.from,
                   (size_t)row.count * sizeof *out);
        }
    }
    program_free(&program);
    return scratch_check(gen, scratch, error);
}

bool generator_sample_layer(const Generator *gen, Grid grid, int layer, Scratch *scratch,
                            float *out, Error *error)
{
    return generator_sample_node(gen, grid, gen->config->layers[layer].node, false, scratch, out,
                                 error);
}

/* How many squares of this side hold a column of the grid. */
static double count_squares(Grid grid, double side)
{
    const double per_step = fmin(grid.step / side, 1);

    return ceil(grid.width * per_step) * ceil(grid.depth * per_step);
}

double generator_planning_seconds(const Generator *gen, Grid grid, int layer)
{
    const double catchment_seconds = 0.05;
    const double sea_tile_seconds = 0.003;
    const bool drains =
        gen->drainage.enabled && (layer < 0 || layer_reads(gen->config, layer, OP_HEIGHT));
    const bool measures_sea = gen->fields.reads_sea_distance &&
                              (layer < 0 || layer_reads(gen->config, layer, OP_SEA_DISTANCE));

    return (drains ? catchment_seconds * count_squares(grid, SQUARE_COARSE_NODES * COARSE_SPACING)
                   : 0) +
           (measures_sea ? sea_tile_seconds * count_squares(grid, SEA_TILE_BLOCKS) : 0);
}

bool generator_visit_reaches(const Generator *gen, Area area, ReachVisitor visit, void *context,
                             Error *error)
{
    const int32_t last_x = (area.x + area.width - 1) >> COARSE_SHIFT;
    const int32_t last_z = (area.z + area.depth - 1) >> COARSE_SHIFT;
    DrainageTile tile = {0};
    bool ok = true;

    if (!gen->drainage.enabled) {
        return error_set(error, "the config has no drainage rivers");
    }
    for (int32_t z = area.z >> COARSE_SHIFT; ok && z <= last_z; z++) {
        for (int32_t x = area.x >> COARSE_SHIFT; ok && x <= last_x; x++) {
            ok = monitor_check(gen->monitor, error) &&
                 drainage_tile_load(&tile, &gen->drainage.catchments, x, z);
            for (int i = 0; ok && i < tile.reaches.count; i++) {
                visit(&tile.reaches.items[i], context);
            }
        }
    }
    drainage_tile_free(&tile);
    return ok || generator_fail(gen, error);
}

bool generator_loses_all_rivers(const Generator *gen, Area area, bool *out, Error *error)
{
    const int32_t last_x = (area.x + area.width - 1) >> COARSE_SHIFT;
    const int32_t last_z = (area.z + area.depth - 1) >> COARSE_SHIFT;
    DrainageTile tile = {0};
    bool lost = false;
    bool kept = false;
    bool ok = true;

    for (int32_t z = area.z >> COARSE_SHIFT; ok && !kept && z <= last_z; z++) {
        for (int32_t x = area.x >> COARSE_SHIFT; ok && !kept && x <= last_x; x++) {
            ok = drainage_tile_load(&tile, &gen->drainage.catchments, x, z);
            kept = tile.reaches.count > 0;
            lost |= tile.has_lost_river;
        }
    }
    *out = lost && !kept;
    drainage_tile_free(&tile);
    return ok || generator_fail(gen, error);
}

bool generator_visit_trunk_reaches(const Generator *gen, Area area, int32_t length,
                                   ReachVisitor visit, void *context, Error *error)
{
    const PointBounds bounds = {area.x, area.z, area.x + area.width - 1, area.z + area.depth - 1};
    ReachList rivers = {0};
    const bool ok =
        basins_gather(&gen->drainage.catchments.basins, bounds, (float)length, NULL, &rivers);

    for (int i = 0; ok && i < rivers.count; i++) {
        visit(&rivers.items[i], context);
    }
    free(rivers.items);
    return ok || generator_fail(gen, error);
}

static Wood tree_density_at(const FieldPrograms *fields, const Columns *columns, int at)
{
    Wood trees = {.biome = columns->biome[at]};
    const Biome *biome = &fields->config->biomes[trees.biome];

    if (biome->tree_count > 0 && columns->water[at] == NO_WATER &&
        columns_cover(columns, fields, at).fertile) {
        for (int i = 0; i < biome->tree_count; i++) {
            trees.density[i] = (float)biome->trees[i].density *
                               columns_share(columns, fields, biome->trees[i].where, at);
        }
    }
    return trees;
}

bool generator_sample_woods(const Generator *gen, Grid grid, Scratch *scratch, Wood *out,
                            Error *error)
{
    Columns *columns = scratch->spare.columns;

    if (grid.width > TILE_SIDE || grid.depth > TILE_SIDE) {
        return error_set(error, "woods are sampled in grids of at most %d columns per side",
                         TILE_SIDE);
    }
    columns_sample_grid(columns, scratch->fields, grid, COLUMNS_BLOCKS);
    for (int j = 0; j < grid.depth; j++) {
        for (int i = 0; i < grid.width; i++) {
            out[j * grid.width + i] =
                tree_density_at(scratch->fields, columns, columns_at(columns, i, j));
        }
    }
    return scratch_check(gen, scratch, error);
}
