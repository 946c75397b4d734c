#include "gen/engine/terrain/columns.h"

#include <stdlib.h>
#include <string.h>

#include "gen/engine/terrain/column_kernels.h"
#include "gen/engine/terrain/overhangs.h"

static const int SIDE_X[SIDE_COUNT] = {-1, 1, 0, 0};
static const int SIDE_Z[SIDE_COUNT] = {0, 0, -1, 1};

Columns *columns_create(const Fields *fields, DrainageReader *drainage)
{
    Columns *columns = aligned_zeros(sizeof *columns);

    if (columns && !(relief_init(&columns->relief, fields, drainage) &&
                     relief_init(&columns->around.relief, fields, drainage))) {
        columns_destroy(columns);
        return NULL;
    }
    return columns;
}

void columns_destroy(Columns *columns)
{
    if (columns) {
        relief_free(&columns->relief);
        relief_free(&columns->around.relief);
        free(columns);
    }
}

static void finish(Columns *columns, const Fields *fields, const Neighbours *neighbours,
                   ColumnsDetail detail)
{
    const ColumnKernels *kernels = SIMD_PICK(column_kernels, fields->path);

    kernels->settle(columns, neighbours);
    relief_run(&columns->relief, &fields->programs[STAGE_BIOME], columns->first, columns->count);
    kernels->choose_biomes(columns, fields);
    if (detail >= COLUMNS_GROUND) {
        relief_run(&columns->relief, &fields->programs[STAGE_WEAR], columns->first, columns->count);
        overhangs_wear(columns, fields);
    }
    if (detail >= COLUMNS_COVER) {
        relief_run(&columns->relief, &fields->programs[STAGE_COVER], columns->first,
                   columns->count);
        kernels->find_rock(columns, fields);
    }
    if (detail == COLUMNS_BLOCKS) {
        kernels->seal(columns, neighbours, fields->config);
        relief_run(&columns->relief, &fields->programs[STAGE_DETAIL], columns->first,
                   columns->count);
    }
}

static bool needs_all_neighbours(const Fields *fields, ColumnsDetail detail)
{
    return detail >= COLUMNS_SLOPE || fields->biomes_need_slope ||
           (detail >= COLUMNS_GROUND && fields->config->overhangs.amount != NODE_NONE);
}

/* Some of the columns: `count` of them, `step` apart in the arrays. */
typedef struct {
    int first, step, count;
} Line;

/* Finds the neighbours of a line's columns on one side. Unless `all` are wanted, a column stands in
 * for its own, but where it may need a bank: beside water above the sea. */
static void sample_side(Columns *columns, const Fields *fields, int side, Line line, bool all)
{
    const Relief *own = &columns->relief;
    const float *wetness = relief_field(own, FIELD_WETNESS);
    Surroundings *around = &columns->around;
    Relief *relief = &around->relief;
    int count = 0;

    for (int i = 0, at = line.first; i < line.count; i++, at += line.step) {
        around->height[side][at] = own->height[at];
        around->level[side][at] = own->level[at];
        around->owner[count] = at;
        count += all || wetness[at] > 0;
    }
    relief->count = count;
    for (int i = 0; i < count; i++) {
        relief->x[i] = own->x[around->owner[i]] + SIDE_X[side];
        relief->z[i] = own->z[around->owner[i]] + SIDE_Z[side];
    }
    relief_shape(relief, fields);
    for (int i = 0; i < count; i++) {
        around->height[side][around->owner[i]] = relief->height[i];
        around->level[side][around->owner[i]] = relief->level[i];
    }
}

static void finish_surrounded(Columns *columns, const Fields *fields, ColumnsDetail detail)
{
    Neighbours neighbours;

    for (int side = 0; side < SIDE_COUNT; side++) {
        neighbours.height[side] = columns->around.height[side];
        neighbours.level[side] = columns->around.level[side];
    }
    finish(columns, fields, &neighbours, detail);
}

void columns_sample_points(Columns *columns, const Fields *fields, ColumnsDetail detail)
{
    columns->first = 0;
    columns->count = columns->relief.count;
    relief_shape(&columns->relief, fields);
    for (int side = 0; side < SIDE_COUNT; side++) {
        sample_side(columns, fields, side, (Line){0, 1, columns->count},
                    needs_all_neighbours(fields, detail));
    }
    finish_surrounded(columns, fields, detail);
}

void columns_lay_out(Columns *columns, const Fields *fields, Grid grid)
{
    SIMD_PICK(column_kernels, fields->path)->lay_out(&columns->relief, grid);
    columns->stride = grid.width;
    columns->first = 0;
    columns->count = columns->relief.count;
}

/* Adjacent columns are each other's neighbours, so a border of one is all that they lack. */
static void sample_adjacent(Columns *columns, const Fields *fields, Grid grid, ColumnsDetail detail)
{
    Relief *relief = &columns->relief;
    Grid bordered = {grid.x - 1, grid.z - 1, 1, grid.width + 2, grid.depth + 2};
    Neighbours neighbours;

    columns_lay_out(columns, fields, bordered);
    columns->first = bordered.width + 1;
    columns->count = relief->count - 2 * columns->first;
    relief_shape(relief, fields);
    for (int side = 0; side < SIDE_COUNT; side++) {
        int at = columns_at(columns, SIDE_X[side], SIDE_Z[side]);

        neighbours.height[side] = relief->height + at;
        neighbours.level[side] = relief->level + at;
    }
    finish(columns, fields, &neighbours, detail);
}

/* The same, where few of the border's columns matter. */
static void sample_borderless(Columns *columns, const Fields *fields, Grid grid,
                              ColumnsDetail detail)
{
    const int count = grid.width * grid.depth;
    const Line edges[SIDE_COUNT] = {{0, grid.width, grid.depth},
                                    {grid.width - 1, grid.width, grid.depth},
                                    {0, 1, grid.width},
                                    {count - grid.width, 1, grid.width}};

    columns_lay_out(columns, fields, grid);
    relief_shape(&columns->relief, fields);
    for (int side = 0; side < SIDE_COUNT; side++) {
        const int offset = columns_at(columns, SIDE_X[side], SIDE_Z[side]);
        const int to = max_int(-offset, 0);
        const size_t shared = (size_t)(count - abs(offset));

        memcpy(columns->around.height[side] + to, columns->relief.height + to + offset,
               shared * sizeof(float));
        memcpy(columns->around.level[side] + to, columns->relief.level + to + offset,
               shared * sizeof(int32_t));
        sample_side(columns, fields, side, edges[side], false);
    }
    finish_surrounded(columns, fields, detail);
}

void columns_sample_grid(Columns *columns, const Fields *fields, Grid grid, ColumnsDetail detail)
{
    if (grid.step > 1) {
        columns_lay_out(columns, fields, grid);
        columns_sample_points(columns, fields, detail);
    } else if (needs_all_neighbours(fields, detail)) {
        sample_adjacent(columns, fields, grid, detail);
    } else {
        sample_borderless(columns, fields, grid, detail);
    }
}
