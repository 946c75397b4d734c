/* Writes a list of trees into a chunk's blocks. */
#include "gen/engine/terrain/forest.h"

enum {
    ROOT_DEPTH_MAX = 5,
};

/* A block takes the place of a weaker one. Only ground stops a tree, so whatever is cut off from
 * its trunk still rests against the ground. */
static int strength(const BlockTable *blocks, BlockId block)
{
    static const uint8_t by_kind[BLOCK_KIND_COUNT] = {[BLOCK_KIND_PLANT] = 1,
                                                      [BLOCK_KIND_LEAVES] = 2,
                                                      [BLOCK_KIND_LOG] = 3,
                                                      [BLOCK_KIND_SOLID] = 4,
                                                      [BLOCK_KIND_FIXTURE] = 4};

    return by_kind[blocks->info[block].kind];
}

/* On a slope, the downhill side of a thick trunk reaches down to the ground. */
static void take_root(BlockId *foot, int y, BlockId log)
{
    for (int depth = 1; depth <= min_int(y, ROOT_DEPTH_MAX) && foot[-depth] == BLOCK_AIR; depth++) {
        foot[-depth] = log;
    }
}

static void stamp_tree(const ForestTree *tree, const ChunkView *view)
{
    const TreeModel model = *tree->model;
    const BlockTable *table = &view->config->blocks;
    const int foot_x = tree->placed.foot.x - view->x;
    const int foot_z = tree->placed.foot.z - view->z;
    const int sign_x = tree->placed.orientation & TREE_MIRROR_X ? -1 : 1;
    const int sign_z = tree->placed.orientation & TREE_MIRROR_Z ? -1 : 1;
    const bool swap = tree->placed.orientation & TREE_SWAP_AXES;

    for (const TreeRun *run = model.runs; run < model.runs + model.run_count; run++) {
        int x = foot_x + sign_x * (swap ? run->z : run->x);
        int z = foot_z + sign_z * (swap ? run->x : run->z);

        if ((unsigned)(x | z) >= CHUNK_SIDE) {
            continue;
        }

        BlockId *blocks =
            chunk_column(view->chunk, z * CHUNK_SIDE + x) + tree->placed.foot.y + run->y;
        const BlockId block = run->block;
        const int own = strength(table, block);

        for (int i = 0, length = run->length; i < length; i++) {
            blocks[i] = strength(table, blocks[i]) < own ? block : blocks[i];
        }
        if (run->y == 0 && table->info[block].kind == BLOCK_KIND_LOG) {
            take_root(blocks, tree->placed.foot.y, block);
        }
    }
    view->chunk->ceiling = max_int(view->chunk->ceiling, tree->placed.foot.y + model.height);
}

static bool reaches(int32_t foot, int reach, int32_t chunk_start)
{
    return foot + reach >= chunk_start && foot - reach < chunk_start + CHUNK_SIDE;
}

void tree_list_stamp(const TreeList *tree_list, const ChunkView *view)
{
    for (const ForestTree *tree = tree_list->trees; tree < tree_list->trees + tree_list->count;
         tree++) {
        if (reaches(tree->placed.foot.x, tree->model->reach, view->x) &&
            reaches(tree->placed.foot.z, tree->model->reach, view->z)) {
            stamp_tree(tree, view);
        }
    }
}
