#include "view/sim/tools/flood.h"

#include <stdlib.h>

#include "view/sim/tools/land.h"

enum {
    FLOW_DIRECTIONS = 5
};

static const BlockPos FLOWS[FLOW_DIRECTIONS] = {
    {1, 0, 0}, {-1, 0, 0}, {0, 0, 1}, {0, 0, -1}, {0, -1, 0}};

typedef struct {
    const BlockInfo *info;
    const BlockGrid *before, *after;
    int *queue;
    int *visit; /* by cell: the number of the last search that reached it, or 0 */
    int searches;
} FloodFill;

static bool is_open(const FloodFill *flood, const BlockGrid *grid, BlockPos at)
{
    return block_is_open(&flood->info[*grid_cell(grid, at)]);
}

/* The liquid that would flow from one cell into another and would not have before; or air. */
static BlockId new_inflow(const FloodFill *flood, BlockPos from, BlockPos to)
{
    if (!grid_holds(flood->after, from)) {
        return BLOCK_AIR;
    }
    const BlockId block = *grid_cell(flood->after, from);

    if (!block_holds_liquid(&flood->info[block]) ||
        (is_open(flood, flood->before, to) &&
         block_holds_liquid(&flood->info[*grid_cell(flood->before, from)]))) {
        return BLOCK_AIR;
    }
    return flood->info[block].waterlogged ? BLOCK_WATER : block;
}

/* A breadth-first search, which lists the hollow's cells in the queue. Returns their number, or 0
 * if it leaks. An open cell that an earlier search reached is part of a hollow that leaked. */
static int find_hollow(FloodFill *flood, BlockPos start)
{
    const int search = ++flood->searches;
    int count = 0;

    flood->queue[count++] = grid_index(flood->after, start);
    flood->visit[flood->queue[0]] = search;
    for (int next = 0; next < count; next++) {
        const BlockPos at = grid_position(flood->after, flood->queue[next]);

        if (grid_on_border(flood->after, at)) {
            return 0;
        }
        for (int i = 0; i < FLOW_DIRECTIONS; i++) {
            const BlockPos to = pos_add(at, FLOWS[i]);
            const int index = grid_index(flood->after, to);

            if (flood->visit[index] == search || !is_open(flood, flood->after, to)) {
                continue;
            }
            if (flood->visit[index]) {
                return 0;
            }
            flood->visit[index] = search;
            flood->queue[count++] = index;
        }
    }
    return count;
}

/* It reaches down through what was dug, and is made of the ground that it stands on. */
static void build_bank(const FloodFill *flood, BlockPos top)
{
    BlockId *column = template_column(&flood->after->box, top.x, top.z);
    BlockPos under = {top.x, top.y - 1, top.z};

    while (under.y > 0 && is_open(flood, flood->after, under) &&
           !is_open(flood, flood->before, under)) {
        under.y--;
    }
    const BlockId base = column[max_int(under.y, 0)];
    const bool usable = block_is_ground(&flood->info[base]) && base != BLOCK_BEDROCK;

    for (int y = under.y + 1; y <= top.y; y++) {
        column[y] = usable ? base : BLOCK_STONE;
    }
}

/* What was dug from under a liquid always fills, so that a bed can be deepened beside a cave. */
static void fill_from_above(FloodFill *flood, BlockPos at)
{
    const BlockId liquid = new_inflow(flood, (BlockPos){at.x, at.y + 1, at.z}, at);

    if (liquid != BLOCK_AIR && !is_open(flood, flood->before, at)) {
        *grid_cell(flood->after, at) = liquid;
    }
}

static void fill_or_bank(FloodFill *flood, BlockPos at)
{
    BlockId liquid = BLOCK_AIR;

    for (int i = 0; i < FLOW_DIRECTIONS && liquid == BLOCK_AIR; i++) {
        liquid = new_inflow(flood, pos_subtract(at, FLOWS[i]), at);
    }
    if (liquid == BLOCK_AIR) {
        return;
    }
    const int count = find_hollow(flood, at);

    for (int i = 0; i < count; i++) {
        flood->after->box.cells[flood->queue[i]] = liquid;
    }
    if (count == 0) {
        build_bank(flood, at);
    }
}

/* Visits the open cells of a layer that are within one block of the bounds. */
static void visit_layer(FloodFill *flood, Cuboid bounds, int y,
                        void (*visit)(FloodFill *flood, BlockPos at))
{
    for (int z = bounds.min.z - 1; z <= bounds.max.z + 1; z++) {
        for (int x = bounds.min.x - 1; x <= bounds.max.x + 1; x++) {
            const BlockPos at = {x, y, z};

            if (grid_holds(flood->after, at) && is_open(flood, flood->after, at)) {
                visit(flood, at);
            }
        }
    }
}

bool flood_or_bank(const BlockTable *blocks, const BlockGrid *before, const BlockGrid *after,
                   Error *error)
{
    const size_t volume = template_volume(&after->box);
    Cuboid bounds;

    if (!grid_changed_bounds(before, after, &bounds)) {
        return true;
    }
    FloodFill flood = {blocks->info, before, after, .queue = malloc(volume * sizeof(int)),
                       .visit = calloc(volume, sizeof(int))};
    const bool ok = flood.queue && flood.visit;

    for (int y = bounds.max.y; ok && y >= bounds.min.y - 1; y--) {
        visit_layer(&flood, bounds, y, fill_from_above);
        visit_layer(&flood, bounds, y, fill_or_bank);
    }
    free(flood.queue);
    free(flood.visit);
    return ok || error_no_memory(error);
}
