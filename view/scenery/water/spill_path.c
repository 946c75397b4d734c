#include "view/scenery/water/spill_path.h"

#include <stdlib.h>

enum {
    SPAN = 2 * SPILL_PATH_REACH + 1,
    STREAM_STEPS = 6, /* within which a drop draws water to it */
    PUDDLE_STEPS = 2,
    FALLS_MAX = 16,
};

_Static_assert(SPAN <= 64, "a row of columns fits a word");

typedef struct {
    const SimWorld *world;
    BlockPos start;
    SpillPath *path;
    uint64_t taken[WORLD_HEIGHT_MAX][SPAN]; /* by y and z, a bit for each x of the path's cells */
} SpillPlanner;

bool spill_path_is_open(const SimWorld *world, BlockPos pos)
{
    BlockId block;

    return pos.y < world->height && sim_world_get(world, pos, &block) &&
           (block == BLOCK_AIR || (world->blocks->info[block].kind == BLOCK_KIND_PLANT &&
                                   !sim_block_is_water(world, block)));
}

static bool is_in_reach(const SpillPlanner *planner, BlockPos pos)
{
    return pos.y >= 0 && abs(pos.x - planner->start.x) <= SPILL_PATH_REACH &&
           abs(pos.z - planner->start.z) <= SPILL_PATH_REACH;
}

static bool is_taken(const SpillPlanner *planner, BlockPos pos)
{
    return is_in_reach(planner, pos) &&
           (planner->taken[pos.y][pos.z - planner->start.z + SPILL_PATH_REACH] >>
                (pos.x - planner->start.x + SPILL_PATH_REACH) &
            1);
}

static void flip(SpillPlanner *planner, BlockPos pos)
{
    planner->taken[pos.y][pos.z - planner->start.z + SPILL_PATH_REACH] ^=
        (uint64_t)1 << (pos.x - planner->start.x + SPILL_PATH_REACH);
}

static bool is_free(const SpillPlanner *planner, BlockPos pos)
{
    return !is_taken(planner, pos) && spill_path_is_open(planner->world, pos);
}

static bool is_on_other_water(const SpillPlanner *planner, BlockPos pos)
{
    BlockId block;

    return sim_world_get(planner->world, block_below(pos), &block) &&
           sim_block_is_water(planner->world, block);
}

static void take(SpillPlanner *planner, BlockPos pos, int wave)
{
    planner->path->cells[planner->path->count++] = (SpillCell){pos, (uint16_t)wave};
    flip(planner, pos);
}

static void take_back(SpillPlanner *planner, int count)
{
    while (planner->path->count > count) {
        flip(planner, planner->path->cells[--planner->path->count].pos);
    }
}

/* Takes the column from its floor up to `top`. */
static void pour(SpillPlanner *planner, BlockPos top, int wave)
{
    BlockPos pos = top;

    while (is_free(planner, block_below(pos))) {
        pos.y--;
    }
    for (; pos.y <= top.y; pos.y++) {
        take(planner, pos, wave);
    }
}

static bool has_room(const SpillPlanner *planner, BlockPos pos)
{
    return is_in_reach(planner, pos) && planner->path->count < SPILL_PATH_BLOCKS;
}

static int last_wave(const SpillPlanner *planner)
{
    return planner->path->cells[planner->path->count - 1].wave;
}

/* False if water would get out of bounds, or into what is not loaded. */
static bool pour_around(SpillPlanner *planner, SpillCell cell)
{
    for (int side = 0; side < 4; side++) {
        BlockPos pos = block_beside(cell.pos, side);
        BlockId block;

        if (is_free(planner, pos) && has_room(planner, pos)) {
            pour(planner, pos, cell.wave + 1);
        } else if (is_free(planner, pos) || !sim_world_get(planner->world, pos, &block)) {
            return false;
        }
    }
    return true;
}

/* Takes all that water at `from` reaches without rising, or nothing if that does not hold it. */
static bool fill_hollow(SpillPlanner *planner, BlockPos from)
{
    const SpillPath *path = planner->path;
    int first = path->count;
    bool held = pour_around(planner, (SpillCell){from, (uint16_t)last_wave(planner)});

    for (int i = first; held && i < path->count; i++) {
        held = pour_around(planner, path->cells[i]);
    }
    if (!held) {
        take_back(planner, first);
    }
    return held;
}

/* Takes the level ground within STREAM_STEPS of `from`, until it finds a drop or other water,
 * which it leaves untaken in `edge`. Waves count the steps from 1. */
static bool spread(SpillPlanner *planner, BlockPos from, SpillCell *edge)
{
    const SpillPath *path = planner->path;
    int next = path->count;

    for (SpillCell cell = {from, 0}; cell.wave < STREAM_STEPS; cell = path->cells[next++]) {
        for (int side = 0; side < 4; side++) {
            BlockPos pos = block_beside(cell.pos, side);
            if (!has_room(planner, pos) || !is_free(planner, pos)) {
                continue;
            }
            if (is_free(planner, block_below(pos)) || is_on_other_water(planner, pos)) {
                *edge = (SpillCell){pos, (uint16_t)(cell.wave + 1)};
                return true;
            }
            take(planner, pos, cell.wave + 1);
        }
        if (next == path->count) {
            break;
        }
    }
    return false;
}

/* Of the cells that spread() took from `first` on, keeps one shortest path to `edge`. */
static void keep_path(SpillPlanner *planner, int first, SpillCell edge)
{
    const SpillPath *path = planner->path;
    BlockPos route[STREAM_STEPS] = {0};
    SpillCell reached = edge;

    for (int i = path->count - 1; i >= first; i--) {
        SpillCell cell = path->cells[i];
        if (cell.wave + 1 == reached.wave &&
            abs(cell.pos.x - reached.pos.x) + abs(cell.pos.z - reached.pos.z) == 1) {
            route[cell.wave] = cell.pos;
            reached = cell;
        }
    }
    take_back(planner, first);
    for (int step = 1; step < edge.wave; step++) {
        take(planner, route[step], last_wave(planner) + 1);
    }
}

/* Of the cells that spread() took from `first` on, keeps the nearest. */
static void keep_puddle(SpillPlanner *planner, int first)
{
    SpillPath *path = planner->path;
    int end = first;

    for (; end < path->count && path->cells[end].wave <= PUDDLE_STEPS; end++) {
        path->cells[end].wave += path->cells[first - 1].wave;
    }
    take_back(planner, end);
}

/* Lets water fall at `*top`. If it runs on to another drop, moves `*top` there and returns true. */
static bool fall(SpillPlanner *planner, BlockPos *top, int wave)
{
    const SpillPath *path = planner->path;
    int first = path->count;
    SpillCell edge;

    pour(planner, *top, wave);

    BlockPos level = path->cells[first].pos;
    int floor_y = level.y;
    while (level.y <= top->y && fill_hollow(planner, level)) {
        level.y++;
    }
    if (level.y > top->y || (level.y == floor_y && is_on_other_water(planner, level))) {
        return false;
    }
    first = path->count;
    if (!spread(planner, level, &edge)) {
        keep_puddle(planner, first);
        return false;
    }
    keep_path(planner, first, edge);
    *top = edge.pos;
    return is_free(planner, block_below(edge.pos));
}

void spill_path_plan(const SimWorld *world, BlockPos start, SpillPath *out)
{
    SpillPlanner planner = {.world = world, .start = start, .path = out};
    BlockPos top = start;

    out->count = 0;
    bool runs_on = fall(&planner, &top, 0);
    for (int falls = 1; runs_on && falls < FALLS_MAX; falls++) {
        runs_on = fall(&planner, &top, last_wave(&planner) + 1);
    }
}
