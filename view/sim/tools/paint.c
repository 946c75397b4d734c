/* The brushes that lay down the block in hand: on the surface, or as a sphere. */
#include <math.h>

#include "common/base/random.h"
#include "view/sim/tools/brush.h"
#include "view/sim/tools/standing_trees.h"

#define FRAYED_SHARE 0.3F /* of the radius, over which paint thins out */

/* Depends on the place and not on the dab, so that holding the button keeps the frayed rim. */
static bool takes_paint(const BrushDab *dab, int x, int z)
{
    const float distance = sqrtf((float)(x * x + z * z)) / ((float)dab->radius + 0.5F);
    const uint64_t bits =
        random_at(random_named(dab->config->seed, "paint"), dab->centre.x + x, dab->centre.z + z);

    return distance <= 1 - FRAYED_SHARE * random_unit(bits);
}

static void paint_column(const LandEdit *edit, BlockPos ground, BlockId block)
{
    const BlockTable *blocks = edit->blocks;
    BlockId *cell = grid_cell(&edit->after, ground);
    const bool has_above = ground.y + 1 < edit->after.box.height;
    const BlockInfo *above = &blocks->info[has_above ? cell[1] : BLOCK_AIR];
    const bool turf = block_is_turf(blocks, block);

    if (*cell == block || *cell == BLOCK_BEDROCK || (turf && block_holds_liquid(above))) {
        return;
    }
    *cell = block;
    if (turf && ground.y > 0 && block_is_ground(&blocks->info[cell[-1]]) &&
        cell[-1] != BLOCK_BEDROCK) {
        cell[-1] = BLOCK_DIRT;
    }
    if (block_is_cover(above) && !above->waterlogged &&
        (above->shape == SHAPE_LAYER || !block_is_soil(blocks, block))) {
        cell[1] = BLOCK_AIR;
    }
}

bool brush_paint(const BrushDab *dab, const LandEdit *edit, Error *error)
{
    const BlockPos aim = brush_aim(dab, edit);

    if (!block_is_ground(&edit->blocks->info[dab->block])) {
        return error_set(error, "hold a solid block to paint with, such as sand or stone");
    }
    for (int z = -dab->radius; z <= dab->radius; z++) {
        for (int x = -dab->radius; x <= dab->radius; x++) {
            const int y = land_ground(edit, aim, aim.x + x, aim.z + z);

            if (y != NO_GROUND && takes_paint(dab, x, z)) {
                paint_column(edit, (BlockPos){aim.x + x, y, aim.z + z}, dab->block);
            }
        }
    }
    return true;
}

/* Air leaves liquids where they are, as the rest of a lake would only run in. */
static void put_in_sphere(const LandEdit *edit, BlockPos at, BlockId block)
{
    if (!grid_holds(&edit->after, at)) {
        return;
    }
    BlockId *cell = grid_cell(&edit->after, at);
    const BlockInfo *info = &edit->blocks->info[*cell];

    if (block == BLOCK_AIR && block_holds_liquid(info)) {
        *cell = info->waterlogged ? BLOCK_WATER : *cell;
    } else if (*cell != BLOCK_BEDROCK) {
        *cell = block;
    }
}

static void fill_sphere(const BrushDab *dab, const LandEdit *edit, BlockId block)
{
    const BlockPos aim = brush_aim(dab, edit);

    for (int z = -dab->radius; z <= dab->radius; z++) {
        for (int x = -dab->radius; x <= dab->radius; x++) {
            for (int y = -dab->radius; y <= dab->radius; y++) {
                if (brush_covers(dab->radius, x, y, z)) {
                    put_in_sphere(edit, pos_add(aim, (BlockPos){x, y, z}), block);
                }
            }
        }
    }
}

bool brush_add_sphere(const BrushDab *dab, const LandEdit *edit, Error *error)
{
    const BlockKind kind = edit->blocks->info[dab->block].kind;

    if (kind != BLOCK_KIND_SOLID && kind != BLOCK_KIND_LOG && kind != BLOCK_KIND_LEAVES) {
        return error_set(error, "hold a whole block to make a sphere of, such as stone or glass");
    }
    fill_sphere(dab, edit, dab->block);
    return true;
}

bool brush_remove_sphere(const BrushDab *dab, const LandEdit *edit, Error *error)
{
    StandingTrees trees;

    fill_sphere(dab, edit, BLOCK_AIR);

    const bool ok = standing_trees_find(&trees, edit->blocks, edit->before, error) &&
                    standing_trees_prune(&trees, edit, error);

    standing_trees_free(&trees);
    return ok;
}
