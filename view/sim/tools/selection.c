#include "view/sim/tools/selection.h"

#include "common/voxel/block_foreign.h"
#include "view/sim/tools/flood.h"
#include "view/sim/tools/land.h"

Orientation orientation_then(Orientation first, Orientation second)
{
    /* A mirror reverses the turns that came before it. */
    const int turns = second.turns + (second.mirrored ? -first.turns : first.turns);

    return (Orientation){(uint8_t)floor_mod(turns, FACING_COUNT),
                         first.mirrored != second.mirrored};
}

Orientation orientation_mirror(Facing facing)
{
    return (Orientation){facing_x(facing) ? 2 : 0, true};
}

Cuboid selection_oriented_bounds(Cuboid bounds, Orientation orientation)
{
    const BlockPos size = cuboid_size(bounds);
    const int shift = (size.x - size.z) / 2;

    if (orientation.turns % 2 == 0) {
        return bounds;
    }
    return cuboid_at(pos_add(bounds.min, (BlockPos){shift, 0, -shift}),
                     (BlockPos){size.z, size.y, size.x});
}

bool selection_orient(const BlockTable *blocks, const BlockGrid *grid, Orientation orientation,
                      BlockGrid *out, Error *error)
{
    const Cuboid bounds = cuboid_at(grid->corner, grid_size(grid));
    BlockId placed[BLOCK_ID_COUNT] = {0}; /* air until it is first needed */

    if (!grid_create(out, selection_oriented_bounds(bounds, orientation), TEMPLATE_KEEP, error)) {
        return false;
    }
    for (int start = 0; start < grid_volume(out); start += out->box.height) {
        const BlockPos at = grid_position(out, start);
        const BlockId *column = template_placed_column(&grid->box, orientation, at.x, at.z);

        for (int y = 0; y < out->box.height; y++) {
            const BlockId block = column[y];

            if (block == TEMPLATE_KEEP) {
                continue;
            }
            if (block != BLOCK_AIR && placed[block] == BLOCK_AIR) {
                placed[block] = block_placed(blocks, block, orientation);
            }
            out->box.cells[start + y] = placed[block];
        }
    }
    return true;
}

bool selection_orient_in_place(const BlockTable *blocks, const BlockGrid *grid,
                               Orientation orientation, BlockGrid *out, Error *error)
{
    const Cuboid bounds = cuboid_at(grid->corner, grid_size(grid));
    const Cuboid both = cuboid_union(bounds, selection_oriented_bounds(bounds, orientation));
    BlockGrid air = {0};
    BlockGrid turned = {0};

    *out = (BlockGrid){0};

    const bool ok = grid_create(&air, bounds, BLOCK_AIR, error) &&
                    selection_orient(blocks, grid, orientation, &turned, error) &&
                    grid_create(out, both, TEMPLATE_KEEP, error);

    if (ok) {
        grid_overlay(out, &air);
        grid_overlay(out, &turned);
    }
    grid_free(&air);
    grid_free(&turned);
    return ok;
}

int selection_replace(const BlockTable *blocks, const BlockGrid *grid, BlockId from, BlockId to)
{
    const BlockId base = blocks->info[from].base;
    const bool alike = blocks->info[from].shape == blocks->info[to].shape;
    int count = 0;

    for (int i = 0, volume = grid_volume(grid); i < volume; i++) {
        BlockId *cell = &grid->box.cells[i];
        const BlockInfo *info = &blocks->info[*cell];
        BlockId block = *cell;

        if (info->base == base) {
            block = alike && block != base ? block_in_state(blocks, to, info->state) : to;
        }
        count += block != *cell;
        *cell = block != *cell ? block : TEMPLATE_KEEP;
    }
    return count;
}

static bool is_new_liquid(const BlockTable *blocks, BlockId before, BlockId after)
{
    return block_holds_liquid(&blocks->info[after]) && !block_holds_liquid(&blocks->info[before]);
}

bool selection_let_water_in(const BlockTable *blocks, const BlockGrid *around,
                            const BlockGrid *paste, BlockGrid *out, Error *error)
{
    const BlockId *before = around->box.cells;
    const int volume = grid_volume(around);
    BlockGrid pasted = {0};
    BlockGrid flooded = {0};
    bool ok = grid_copy(&pasted, around, error) && grid_copy(&flooded, around, error);

    *out = (BlockGrid){0};
    if (ok) {
        const BlockId *after = pasted.box.cells;
        BlockId *cells = flooded.box.cells;

        grid_overlay(&pasted, paste);
        /* Stone stands in for the paste's own liquid, which then neither flows nor gets a bank. */
        for (int i = 0; i < volume; i++) {
            cells[i] = is_new_liquid(blocks, before[i], after[i]) ? BLOCK_STONE : after[i];
        }
        ok = flood_or_bank(blocks, around, &flooded, error);
        for (int i = 0; i < volume; i++) {
            cells[i] = is_new_liquid(blocks, before[i], after[i]) ? after[i] : cells[i];
        }
    }
    ok = ok && grid_changes(around, &flooded, out, error);
    grid_free(&pasted);
    grid_free(&flooded);
    return ok;
}

bool selection_includes_ground(const BlockTable *blocks, const BlockGrid *grid)
{
    int count = 0;

    for (int start = 0; start < grid_volume(grid); start += grid->box.height) {
        const BlockId block = grid->box.cells[start];

        count += block != TEMPLATE_KEEP && (block_is_soil(blocks, block) || block == BLOCK_SAND ||
                                            block == BLOCK_RED_SAND || block == BLOCK_SNOW);
    }
    return count > grid->box.width * grid->box.depth / 2;
}

void selection_skip_air(const BlockGrid *grid)
{
    for (int i = 0, volume = grid_volume(grid); i < volume; i++) {
        grid->box.cells[i] = grid->box.cells[i] == BLOCK_AIR ? TEMPLATE_KEEP : grid->box.cells[i];
    }
}
