#include "view/sim/tools/grid.h"

#include <stdlib.h>
#include <string.h>

Cuboid cuboid_union(Cuboid a, Cuboid b)
{
    return (Cuboid){
        {min_int(a.min.x, b.min.x), min_int(a.min.y, b.min.y), min_int(a.min.z, b.min.z)},
        {max_int(a.max.x, b.max.x), max_int(a.max.y, b.max.y), max_int(a.max.z, b.max.z)}};
}

Cuboid cuboid_between(BlockPos a, BlockPos b)
{
    return cuboid_union((Cuboid){a, a}, (Cuboid){b, b});
}

int64_t cuboid_volume(Cuboid box)
{
    const BlockPos size = cuboid_size(box);
    const int64_t columns = (int64_t)size.x * size.z;

    return columns > INT64_MAX / size.y ? INT64_MAX : columns * size.y;
}

bool grid_on_border(const BlockGrid *grid, BlockPos at)
{
    return at.x == 0 || at.y == 0 || at.z == 0 || at.x == grid->box.width - 1 ||
           at.y == grid->box.height - 1 || at.z == grid->box.depth - 1;
}

static bool allocate(BlockGrid *out, Cuboid bounds, Error *error)
{
    const BlockPos size = cuboid_size(bounds);
    const int64_t volume = cuboid_volume(bounds);
    BlockId *cells = volume <= INT32_MAX ? malloc((size_t)volume * sizeof *cells) : NULL;

    *out = (BlockGrid){0};
    if (!cells) {
        return error_no_memory(error);
    }
    *out = (BlockGrid){bounds.min, {size.x, size.y, size.z, .cells = cells}};
    return true;
}

bool grid_create(BlockGrid *out, Cuboid bounds, BlockId block, Error *error)
{
    if (!allocate(out, bounds, error)) {
        return false;
    }
    for (int i = 0, volume = grid_volume(out); i < volume; i++) {
        out->box.cells[i] = block;
    }
    return true;
}

bool grid_copy(BlockGrid *out, const BlockGrid *grid, Error *error)
{
    if (!allocate(out, cuboid_at(grid->corner, grid_size(grid)), error)) {
        return false;
    }
    memcpy(out->box.cells, grid->box.cells, template_volume(&grid->box) * sizeof(BlockId));
    return true;
}

void grid_free(BlockGrid *grid)
{
    free(grid->box.cells);
    *grid = (BlockGrid){0};
}

void grid_overlay(const BlockGrid *to, const BlockGrid *from)
{
    const BlockPos offset = pos_subtract(from->corner, to->corner);

    for (int z = 0; z < from->box.depth; z++) {
        for (int x = 0; x < from->box.width; x++) {
            const BlockId *source = template_column(&from->box, x, z);
            BlockId *target = grid_cell(to, pos_add(offset, (BlockPos){x, 0, z}));

            for (int y = 0; y < from->box.height; y++) {
                target[y] = source[y] == TEMPLATE_KEEP ? target[y] : source[y];
            }
        }
    }
}

bool grid_changed_bounds(const BlockGrid *before, const BlockGrid *after, Cuboid *out)
{
    const int height = before->box.height;
    bool found = false;

    for (int start = 0; start < grid_volume(before); start += height) {
        const BlockId *old = before->box.cells + start;
        const BlockId *now = after->box.cells + start;
        int low = 0;
        int high = height - 1;

        if (memcmp(old, now, (size_t)height * sizeof *old) == 0) {
            continue;
        }
        while (old[low] == now[low]) {
            low++;
        }
        while (old[high] == now[high]) {
            high--;
        }
        const Cuboid run = {grid_position(before, start + low),
                            grid_position(before, start + high)};

        *out = found ? cuboid_union(*out, run) : run;
        found = true;
    }
    return found;
}

bool grid_changes(const BlockGrid *before, const BlockGrid *after, BlockGrid *out, Error *error)
{
    Cuboid bounds;

    *out = (BlockGrid){0};
    if (!grid_changed_bounds(before, after, &bounds)) {
        return true;
    }
    if (!allocate(out, bounds, error)) {
        return false;
    }
    for (int start = 0; start < grid_volume(out); start += out->box.height) {
        const BlockPos foot = pos_add(bounds.min, grid_position(out, start));
        const BlockId *old = grid_cell(before, foot);
        const BlockId *now = grid_cell(after, foot);

        for (int y = 0; y < out->box.height; y++) {
            out->box.cells[start + y] = old[y] == now[y] ? TEMPLATE_KEEP : now[y];
        }
    }
    out->corner = pos_add(before->corner, bounds.min);
    return true;
}
