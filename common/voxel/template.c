#include "common/voxel/template.h"

BlockPos template_place_cell(const Template *template, Orientation orientation, BlockPos cell)
{
    int depth = template->depth;

    cell.x = orientation.mirrored ? template->width - 1 - cell.x : cell.x;
    for (int turn = 0; turn < orientation.turns; turn++) {
        cell = (BlockPos){.x = depth - 1 - cell.z, .y = cell.y, .z = cell.x};
        depth = turn % 2 ? template->depth : template->width;
    }
    return cell;
}

const BlockId *template_placed_column(const Template *template, Orientation orientation, int x,
                                      int z)
{
    for (int turn = orientation.turns; turn > 0; turn--) {
        const int width = turn % 2 ? template->depth : template->width;
        const int turned_x = x;

        x = z;
        z = width - 1 - turned_x;
    }
    return template_column(template, orientation.mirrored ? template->width - 1 - x : x, z);
}

static bool joins(const Template *template, const BlockTable *blocks, BlockShape shape, BlockPos at)
{
    const BlockId block =
        template_holds(template, at.x, at.y, at.z)
            ? template_block(template, template_column(template, at.x, at.z)[at.y], 0)
            : TEMPLATE_KEEP;

    return block != TEMPLATE_KEEP &&
           (blocks->info[block].shape == shape || blocks->info[block].kind == BLOCK_KIND_SOLID ||
            blocks->info[block].kind == BLOCK_KIND_LOG);
}

static BlockId connected(const Template *template, const BlockTable *blocks, BlockId block,
                         BlockPos at)
{
    const BlockShape shape = blocks->info[block].shape;

    for (Facing side = 0; side < FACING_COUNT; side++) {
        const BlockPos beside = {.x = at.x + facing_x(side), .y = at.y, .z = at.z + facing_z(side)};

        block = block_with(blocks, block, property_of_side(side),
                           joins(template, blocks, shape, beside));
    }
    return block;
}

void template_connect(Template *template, const BlockTable *blocks)
{
    for (int column = 0; column < template->width * template->depth; column++) {
        BlockPos at = {.x = column % template->width, .z = column / template->width};

        for (BlockId *cell = template_column(template, at.x, at.z); at.y < template->height;
             at.y++, cell++) {
            const BlockInfo *info = &blocks->info[*cell < BLOCK_ID_COUNT ? *cell : BLOCK_AIR];

            if (info->base == *cell && (info->shape == SHAPE_FENCE || info->shape == SHAPE_PANE)) {
                *cell = connected(template, blocks, *cell, at);
            }
        }
    }
}
