#include "gen/engine/hydrology/trunk_grid.h"

#include <string.h>

enum {
    BLOCK_SIDE = 8, /* columns; the kernels take one block at a time */
    BLOCK_ROOM = TRUNK_RUN_MAX + SIMD_LANES_MAX,
    /* Valleys are listed for a square of this many basin nodes per side. A smaller one would list
     * each valley many times, and a larger one would give each block a long list to search. */
    GATHER_NODES = 8,
};

_Static_assert(BLOCK_SIDE *BLOCK_SIDE <= TRUNK_RUN_MAX, "a block is one run");

/* A rectangle of the grid. */
typedef struct {
    int first; /* the index of its corner */
    int width, depth;
    int stride;
} GridPart;

typedef struct {
    SIMD_ALIGNED int32_t x[BLOCK_ROOM], z[BLOCK_ROOM], level[BLOCK_ROOM], kind[BLOCK_ROOM];
    float height[BLOCK_ROOM], wetness[BLOCK_ROOM], flow_x[BLOCK_ROOM], flow_z[BLOCK_ROOM];
} ColumnBlock;

/* The square of at most `side` columns per side that starts at column i, j of `whole`. */
static GridPart part_of(GridPart whole, int i, int j, int side)
{
    return (GridPart){whole.first + j * whole.stride + i, min_int(side, whole.width - i),
                      min_int(side, whole.depth - j), whole.stride};
}

/* Copies rows of 32-bit values. */
static inline void copy_rows(void *to, int to_stride, const void *from, int from_stride,
                             GridPart part)
{
    for (int j = 0; j < part.depth; j++) {
        int32_t *row = (int32_t *)to + j * to_stride;
        const int32_t *source = (const int32_t *)from + j * from_stride;

        if (part.width == BLOCK_SIDE) { /* the constant size lets it be inlined */
            memcpy(row, source, BLOCK_SIDE * sizeof *row);
        } else {
            memcpy(row, source, (size_t)part.width * sizeof *row);
        }
    }
}

static void copy_columns(const WaterColumns *to, int to_stride, const WaterColumns *from,
                         int from_stride, GridPart part)
{
    copy_rows(to->height, to_stride, from->height, from_stride, part);
    copy_rows(to->wetness, to_stride, from->wetness, from_stride, part);
    copy_rows(to->flow_x, to_stride, from->flow_x, from_stride, part);
    copy_rows(to->flow_z, to_stride, from->flow_z, from_stride, part);
    copy_rows(to->level, to_stride, from->level, from_stride, part);
    copy_rows(to->kind, to_stride, from->kind, from_stride, part);
}

static void shape_block(const DrainageReader *reader, const WaterColumns *columns, GridPart part,
                        ColumnBlock *block)
{
    const SimdPath path = reader->drainage->inputs.path;
    const TrunkKernels *kernels = SIMD_PICK(trunk_kernels, path);
    const int at = part.first;
    const WaterColumns corner = {.height = columns->height + at,
                                 .wetness = columns->wetness + at,
                                 .flow_x = columns->flow_x + at,
                                 .flow_z = columns->flow_z + at,
                                 .level = columns->level + at,
                                 .kind = columns->kind + at};
    const WaterColumns run = {{part.width * part.depth, block->x, block->z},
                              block->height,
                              block->wetness,
                              block->flow_x,
                              block->flow_z,
                              block->level,
                              block->kind};

    copy_rows(block->x, part.width, columns->points.x + at, part.stride, part);
    copy_rows(block->z, part.width, columns->points.z + at, part.stride, part);
    copy_columns(&run, part.width, &corner, part.stride, part);
    kernels->carve_valleys(&reader->trunk, run.points, run.height);
    if (reader->trunk.lakes.count > 0) {
        kernels->fill_lakes(&reader->trunk, &run);
    }
    SIMD_PICK(carve_kernels, path)->carve_rivers(&reader->trunk_rivers, &run, false);
    copy_columns(&corner, part.stride, &run, part.width, part);
}

static bool shape_square(DrainageReader *reader, const WaterColumns *columns, GridPart square,
                         int32_t step)
{
    const Points points = columns->points;
    const int last = square.first + (square.depth - 1) * square.stride + square.width - 1;
    const PointBounds bounds = {points.x[square.first], points.z[square.first], points.x[last],
                                points.z[last]};
    ColumnBlock block = {0};

    reader->trunk_rivers.count = 0;
    if (!basins_gather(&reader->drainage->catchments.basins, bounds, (float)(step - 1),
                       &reader->trunk, &reader->trunk_rivers)) {
        return false;
    }
    if (reader->trunk.valleys.count + reader->trunk.lakes.count + reader->trunk_rivers.count == 0) {
        return true;
    }
    for (int j = 0; j < square.depth; j += BLOCK_SIDE) {
        for (int i = 0; i < square.width; i += BLOCK_SIDE) {
            shape_block(reader, columns, part_of(square, i, j, BLOCK_SIDE), &block);
        }
    }
    return true;
}

void trunk_grid_apply(DrainageReader *reader, const WaterColumns *columns, int width, int32_t step)
{
    const GridPart whole = {0, width, columns->points.count / width, width};
    const int gathered = GATHER_NODES * (int)reader->drainage->inputs.basin_spacing / step;
    const int side = max_int(gathered & -BLOCK_SIDE, BLOCK_SIDE);

    if (step > reader->trunk_step_max) {
        return;
    }
    for (int j = 0; j < whole.depth; j += side) {
        for (int i = 0; i < whole.width && !reader->failed; i += side) {
            reader->failed = !shape_square(reader, columns, part_of(whole, i, j, side), step);
        }
    }
}
