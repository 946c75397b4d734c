#include "view/sim/tools/standing_trees.h"

#include <stdlib.h>

enum {
    NEIGHBOURHOOD = 27 /* a cell, and all that touch it, even at a corner */
};

static bool is_log(const BlockInfo *info, const BlockGrid *grid, int cell)
{
    return info[grid->box.cells[cell]].kind == BLOCK_KIND_LOG;
}

static bool is_tree(const BlockInfo *info, const BlockGrid *grid, int cell)
{
    const BlockInfo *block = &info[grid->box.cells[cell]];

    if (block->shape == SHAPE_LAYER) {
        return cell > 0 && info[grid->box.cells[cell - 1]].kind == BLOCK_KIND_LEAVES;
    }
    return block->kind == BLOCK_KIND_LOG || block->kind == BLOCK_KIND_LEAVES ||
           (block->kind == BLOCK_KIND_PLANT && !block_is_cover(block));
}

static bool is_foot(const BlockInfo *info, const BlockGrid *grid, int cell)
{
    return is_log(info, grid, cell) && cell % grid->box.height > 0 &&
           info[grid->box.cells[cell - 1]].kind == BLOCK_KIND_SOLID;
}

static void list_cell(StandingTrees *trees, int cell, int foot)
{
    trees->listed[cell] = true;
    trees->cells[trees->count++] = (TreeCell){cell, foot};
}

typedef bool TreeCellTest(const BlockInfo *info, const BlockGrid *grid, int cell);

/* A breadth-first search from the listed cells, starting with the one at `next`. */
static void spread(StandingTrees *trees, int next, const BlockInfo *info, const BlockGrid *grid,
                   TreeCellTest *belongs)
{
    for (; next < trees->count; next++) {
        const TreeCell from = trees->cells[next];
        const BlockPos at = grid_position(grid, from.cell);

        for (int i = 0; i < NEIGHBOURHOOD; i++) {
            const BlockPos to = pos_add(at, (BlockPos){i % 3 - 1, i / 3 % 3 - 1, i / 3 / 3 - 1});
            const int cell = grid_index(grid, to);

            if (grid_holds(grid, to) && !trees->listed[cell] && belongs(info, grid, cell)) {
                list_cell(trees, cell, from.foot);
            }
        }
    }
}

bool standing_trees_find(StandingTrees *out, const BlockTable *blocks, const BlockGrid *grid,
                         Error *error)
{
    const int volume = grid_volume(grid);

    *out = (StandingTrees){.cells = malloc((size_t)volume * sizeof *out->cells),
                           .listed = calloc((size_t)volume, sizeof *out->listed)};
    if (!out->cells || !out->listed) {
        return error_no_memory(error);
    }
    for (int cell = 0; cell < volume; cell++) {
        if (is_foot(blocks->info, grid, cell) && !out->listed[cell]) {
            list_cell(out, cell, cell);
            spread(out, out->count - 1, blocks->info, grid, is_log);
        }
    }
    for (int cell = 0; cell < volume; cell++) {
        if (is_tree(blocks->info, grid, cell) && !out->listed[cell] &&
            grid_on_border(grid, grid_position(grid, cell))) {
            list_cell(out, cell, cell);
        }
    }
    spread(out, 0, blocks->info, grid, is_tree);
    return true;
}

void standing_trees_free(StandingTrees *trees)
{
    free(trees->cells);
    free(trees->listed);
    *trees = (StandingTrees){0};
}

static int rise_of(const LandEdit *edit, const int *rise, TreeCell cell)
{
    return rise[cell.foot / edit->after.box.height];
}

void standing_trees_lift(const StandingTrees *trees, const LandEdit *edit, const int *rise)
{
    for (int i = 0; i < trees->count; i++) {
        if (rise_of(edit, rise, trees->cells[i])) {
            edit->after.box.cells[trees->cells[i].cell] = BLOCK_AIR;
        }
    }
}

static bool gives_way_to_log(const BlockInfo *info)
{
    return info->kind != BLOCK_KIND_SOLID &&
           (info->kind != BLOCK_KIND_FIXTURE || block_is_cover(info));
}

void standing_trees_put_back(const StandingTrees *trees, const LandEdit *edit, const int *rise)
{
    const BlockInfo *info = edit->blocks->info;
    const int height = edit->after.box.height;

    for (int i = 0; i < trees->count; i++) {
        const int cell = trees->cells[i].cell;
        const BlockId block = edit->before->box.cells[cell];
        BlockId *column = edit->after.box.cells + (cell - cell % height);
        int y = cell % height + rise_of(edit, rise, trees->cells[i]);

        if (y < 0 || y >= height) {
            continue;
        }
        if (info[block].kind == BLOCK_KIND_LOG ? gives_way_to_log(&info[column[y]])
                                               : column[y] == BLOCK_AIR) {
            column[y] = block;
        }
        /* A thick trunk has several feet, and the ground under each moves by its own amount. */
        while (is_foot(info, edit->before, cell) && --y >= 0 &&
               gives_way_to_log(&info[column[y]])) {
            column[y] = block;
        }
    }
}

bool standing_trees_prune(const StandingTrees *trees, const LandEdit *edit, Error *error)
{
    const BlockGrid *after = &edit->after;
    StandingTrees now = {0};
    const bool ok = trees->count == 0 || standing_trees_find(&now, edit->blocks, after, error);

    /* Downwards, so that snow goes before the leaves that make it part of a tree. */
    for (int cell = grid_volume(after) - 1; ok && now.listed && cell >= 0; cell--) {
        if ((trees->listed[cell] || after->box.cells[cell] != edit->before->box.cells[cell]) &&
            !now.listed[cell] && is_tree(edit->blocks->info, after, cell)) {
            after->box.cells[cell] = BLOCK_AIR;
        }
    }
    standing_trees_free(&now);
    return ok;
}
