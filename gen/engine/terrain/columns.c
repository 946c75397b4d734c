#include "gen/engine/terrain/columns.h"

#include <stdlib.h>
#include <string.h>

#include "gen/engine/terrain/column_kernels.h"
#include "gen/engine/terrain/overhangs.h"

static const int SIDE_X[SIDE_COUNT] = {-1, 1, 0, 0};
static const int SIDE_Z[SIDE_COUNT] = {0, 0, -1, 1};

Columns *columns_create(const FieldPrograms *fields, DrainageReader *drainage)
{
    Columns *columns = aligned_zeros(sizeof *columns);

    if (columns &&
        !(heightfield_init(&columns->heightfield, fields, drainage) &&
          heightfield_init(&columns->neighbours_outside.heightfield, fields, drainage))) {
        columns_destroy(columns);
        return NULL;
    }
    return columns;
}

void columns_destroy(Columns *columns)
{
    if (columns) {
        heightfield_free(&columns->heightfield);
        heightfield_free(&columns->neighbours_outside.heightfield);
        aligned_free(columns);
    }
}

static void finish(Columns *columns, const FieldPrograms *fields, const Neighbours *neighbours,
                   ColumnsDetail detail)
{
    const ColumnKernels *kernels = SIMD_PICK(column_kernels, fields->path);

    kernels->raise_banks(columns, neighbours);
    memset(heightfield_field(&columns->heightfield, FIELD_BIOME_RANK) + columns->first, 0,
           (size_t)columns->count * sizeof(float));
    heightfield_run(&columns->heightfield, &fields->programs[STAGE_BIOME], columns->first,
                    columns->count);
    kernels->choose_biomes(columns, fields);
    if (detail >= COLUMNS_GROUND) {
        heightfield_run(&columns->heightfield, &fields->programs[STAGE_OVERHANGS], columns->first,
                        columns->count);
        if (!fields->fast) {
            overhangs_carve(columns, fields);
        }
    }
    if (detail >= COLUMNS_COVER) {
        heightfield_run(&columns->heightfield, &fields->programs[STAGE_COVER], columns->first,
                        columns->count);
        kernels->find_rock(columns, fields);
    }
    if (detail == COLUMNS_BLOCKS) {
        kernels->seal(columns, neighbours, fields->config);
        heightfield_run(&columns->heightfield, &fields->programs[STAGE_DETAIL], columns->first,
                        columns->count);
    }
}

static bool needs_all_neighbours(const FieldPrograms *fields, ColumnsDetail detail)
{
    return detail >= COLUMNS_SLOPE || fields->biomes_need_slope ||
           (detail >= COLUMNS_GROUND && !fields->fast &&
            fields->config->overhangs.amount != NODE_NONE);
}

/* Some of the columns: `count` of them, `step` apart in the arrays. */
typedef struct {
    int first, step, count;
} ColumnRun;

/* Samples the neighbours of a run of columns on one side. Unless `all` is set, a column serves as
 * its own neighbour, except near a river or lake, where it may need a bank. */
static void sample_side(Columns *columns, const FieldPrograms *fields, int side, ColumnRun line,
                        bool all)
{
    const Heightfield *own = &columns->heightfield;
    const float *wetness = heightfield_field(own, FIELD_WETNESS);
    NeighbourSamples *neighbours_outside = &columns->neighbours_outside;
    Heightfield *heightfield = &neighbours_outside->heightfield;
    int count = 0;

    for (int i = 0, at = line.first; i < line.count; i++, at += line.step) {
        neighbours_outside->height[side][at] = own->height[at];
        neighbours_outside->level[side][at] = own->level[at];
        neighbours_outside->owner[count] = at;
        count += all || wetness[at] > 0;
    }
    heightfield->count = count;
    for (int i = 0; i < count; i++) {
        heightfield->x[i] = own->x[neighbours_outside->owner[i]] + SIDE_X[side];
        heightfield->z[i] = own->z[neighbours_outside->owner[i]] + SIDE_Z[side];
    }
    heightfield_sample(heightfield, fields);
    for (int i = 0; i < count; i++) {
        neighbours_outside->height[side][neighbours_outside->owner[i]] = heightfield->height[i];
        neighbours_outside->level[side][neighbours_outside->owner[i]] = heightfield->level[i];
    }
}

static void finish_surrounded(Columns *columns, const FieldPrograms *fields, ColumnsDetail detail)
{
    Neighbours neighbours;

    for (int side = 0; side < SIDE_COUNT; side++) {
        neighbours.height[side] = columns->neighbours_outside.height[side];
        neighbours.level[side] = columns->neighbours_outside.level[side];
    }
    finish(columns, fields, &neighbours, detail);
}

void columns_sample_points(Columns *columns, const FieldPrograms *fields, ColumnsDetail detail)
{
    columns->first = 0;
    columns->count = columns->heightfield.count;
    heightfield_sample(&columns->heightfield, fields);
    for (int side = 0; side < SIDE_COUNT; side++) {
        sample_side(columns, fields, side, (ColumnRun){0, 1, columns->count},
                    needs_all_neighbours(fields, detail));
    }
    finish_surrounded(columns, fields, detail);
}

void columns_lay_out(Columns *columns, const FieldPrograms *fields, Grid grid)
{
    SIMD_PICK(column_kernels, fields->path)->lay_out(&columns->heightfield, grid);
    columns->stride = grid.width;
    columns->first = 0;
    columns->count = columns->heightfield.count;
}

/* Adjacent columns are each other's neighbours, so they need only a border one column wide. */
static void sample_adjacent(Columns *columns, const FieldPrograms *fields, Grid grid,
                            ColumnsDetail detail)
{
    Heightfield *heightfield = &columns->heightfield;
    Grid bordered = {grid.x - 1, grid.z - 1, 1, grid.width + 2, grid.depth + 2};
    Neighbours neighbours;

    columns_lay_out(columns, fields, bordered);
    columns->first = bordered.width + 1;
    columns->count = heightfield->count - 2 * columns->first;
    heightfield_sample(heightfield, fields);
    for (int side = 0; side < SIDE_COUNT; side++) {
        int at = columns_at(columns, SIDE_X[side], SIDE_Z[side]);

        neighbours.height[side] = heightfield->height + at;
        neighbours.level[side] = heightfield->level + at;
    }
    finish(columns, fields, &neighbours, detail);
}

/* The same, where few of the border's columns matter. */
static void sample_borderless(Columns *columns, const FieldPrograms *fields, Grid grid,
                              ColumnsDetail detail)
{
    const int count = grid.width * grid.depth;
    const ColumnRun edges[SIDE_COUNT] = {{0, grid.width, grid.depth},
                                         {grid.width - 1, grid.width, grid.depth},
                                         {0, 1, grid.width},
                                         {count - grid.width, 1, grid.width}};

    columns_lay_out(columns, fields, grid);
    heightfield_sample(&columns->heightfield, fields);
    for (int side = 0; side < SIDE_COUNT; side++) {
        const int offset = columns_at(columns, SIDE_X[side], SIDE_Z[side]);
        const int to = max_int(-offset, 0);
        const size_t shared = (size_t)(count - abs(offset));

        memcpy(columns->neighbours_outside.height[side] + to,
               columns->heightfield.height + to + offset, shared * sizeof(float));
        memcpy(columns->neighbours_outside.level[side] + to,
               columns->heightfield.level + to + offset, shared * sizeof(int32_t));
        sample_side(columns, fields, side, edges[side], false);
    }
    finish_surrounded(columns, fields, detail);
}

/* Samples the neighbours on one side, and continues the slope to the opposite side. */
static void sample_axis(Columns *columns, const FieldPrograms *fields, int side)
{
    const Heightfield *own = &columns->heightfield;
    NeighbourSamples *outside = &columns->neighbours_outside;
    Grid grid = own->grid;

    grid.x += SIDE_X[side];
    grid.z += SIDE_Z[side];
    SIMD_PICK(column_kernels, fields->path)->lay_out(&outside->heightfield, grid);
    heightfield_sample(&outside->heightfield, fields);
    for (int i = 0; i < own->count; i++) {
        outside->height[side][i] = outside->heightfield.height[i];
        outside->height[side + 1][i] = 2 * own->height[i] - outside->heightfield.height[i];
    }
}

/* Neighbours serve only for the slope: they have the column's own water level, so raise no bank. */
static void sample_fast(Columns *columns, const FieldPrograms *fields, Grid grid,
                        ColumnsDetail detail)
{
    const bool sloped = needs_all_neighbours(fields, detail);
    Neighbours neighbours;

    columns_lay_out(columns, fields, grid);
    heightfield_sample(&columns->heightfield, fields);
    for (int side = 0; side < SIDE_COUNT; side++) {
        if (sloped && side % 2 == 0) {
            sample_axis(columns, fields, side);
        }
        neighbours.height[side] =
            sloped ? columns->neighbours_outside.height[side] : columns->heightfield.height;
        neighbours.level[side] = columns->heightfield.level;
    }
    finish(columns, fields, &neighbours, detail);
}

void columns_sample_grid(Columns *columns, const FieldPrograms *fields, Grid grid,
                         ColumnsDetail detail)
{
    if (fields->fast) {
        sample_fast(columns, fields, grid, detail);
    } else if (grid.step > 1) {
        columns_lay_out(columns, fields, grid);
        columns_sample_points(columns, fields, detail);
    } else if (needs_all_neighbours(fields, detail)) {
        sample_adjacent(columns, fields, grid, detail);
    } else {
        sample_borderless(columns, fields, grid, detail);
    }
}
