#include "view/scenery/water/course.h"

#include <stdlib.h>

enum {
    SPAN = 2 * COURSE_REACH + 1,
    BROOK_STEPS = 6, /* within which a drop draws water to it */
    PUDDLE_STEPS = 2,
    FALLS_MAX = 16,
};

_Static_assert(SPAN <= 64, "a row of columns fits a word");

const BlockPos COURSE_SIDES[4] = {{1, 0, 0}, {-1, 0, 0}, {0, 0, 1}, {0, 0, -1}};

typedef struct {
    const SimWorld *world;
    BlockPos start;
    Course *course;
    uint64_t taken[WORLD_HEIGHT_MAX][SPAN]; /* by y and z, a bit for each x of the course's cells */
} Planner;

bool course_is_open(const SimWorld *world, BlockPos pos)
{
    BlockId block;

    return pos.y < world->height && sim_world_get(world, pos, &block) &&
           (block == BLOCK_AIR || world->blocks->info[block].kind == BLOCK_KIND_PLANT);
}

static BlockPos below(BlockPos pos)
{
    return (BlockPos){pos.x, pos.y - 1, pos.z};
}

static BlockPos beside(BlockPos pos, int side)
{
    return (BlockPos){pos.x + COURSE_SIDES[side].x, pos.y, pos.z + COURSE_SIDES[side].z};
}

static bool is_in_reach(const Planner *planner, BlockPos pos)
{
    return pos.y >= 0 && abs(pos.x - planner->start.x) <= COURSE_REACH &&
           abs(pos.z - planner->start.z) <= COURSE_REACH;
}

static bool is_taken(const Planner *planner, BlockPos pos)
{
    return is_in_reach(planner, pos) &&
           (planner->taken[pos.y][pos.z - planner->start.z + COURSE_REACH] >>
                (pos.x - planner->start.x + COURSE_REACH) &
            1);
}

static void flip(Planner *planner, BlockPos pos)
{
    planner->taken[pos.y][pos.z - planner->start.z + COURSE_REACH] ^=
        (uint64_t)1 << (pos.x - planner->start.x + COURSE_REACH);
}

static bool is_free(const Planner *planner, BlockPos pos)
{
    return !is_taken(planner, pos) && course_is_open(planner->world, pos);
}

static bool is_on_other_water(const Planner *planner, BlockPos pos)
{
    BlockId block;

    return sim_world_get(planner->world, below(pos), &block) && block == BLOCK_WATER;
}

static void take(Planner *planner, BlockPos pos, int wave)
{
    planner->course->cells[planner->course->count++] = (CourseCell){pos, (uint16_t)wave};
    flip(planner, pos);
}

static void take_back(Planner *planner, int count)
{
    while (planner->course->count > count) {
        flip(planner, planner->course->cells[--planner->course->count].pos);
    }
}

/* Takes the column from its floor up to `top`. */
static void pour(Planner *planner, BlockPos top, int wave)
{
    BlockPos pos = top;

    while (is_free(planner, below(pos))) {
        pos.y--;
    }
    for (; pos.y <= top.y; pos.y++) {
        take(planner, pos, wave);
    }
}

static bool has_room(const Planner *planner, BlockPos pos)
{
    return is_in_reach(planner, pos) && planner->course->count < COURSE_BLOCKS;
}

static int last_wave(const Planner *planner)
{
    return planner->course->cells[planner->course->count - 1].wave;
}

/* False if water would get out of bounds, or into what is not loaded. */
static bool pour_around(Planner *planner, CourseCell cell)
{
    for (int side = 0; side < 4; side++) {
        BlockPos pos = beside(cell.pos, side);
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
static bool fill_hollow(Planner *planner, BlockPos from)
{
    const Course *course = planner->course;
    int first = course->count;
    bool held = pour_around(planner, (CourseCell){from, (uint16_t)last_wave(planner)});

    for (int i = first; held && i < course->count; i++) {
        held = pour_around(planner, course->cells[i]);
    }
    if (!held) {
        take_back(planner, first);
    }
    return held;
}

/* Takes the level ground within BROOK_STEPS of `from`, until it finds a drop or other water,
 * which it leaves untaken in `edge`. Waves count the steps from 1. */
static bool spread(Planner *planner, BlockPos from, CourseCell *edge)
{
    const Course *course = planner->course;
    int next = course->count;

    for (CourseCell cell = {from, 0}; cell.wave < BROOK_STEPS; cell = course->cells[next++]) {
        for (int side = 0; side < 4; side++) {
            BlockPos pos = beside(cell.pos, side);
            if (!has_room(planner, pos) || !is_free(planner, pos)) {
                continue;
            }
            if (is_free(planner, below(pos)) || is_on_other_water(planner, pos)) {
                *edge = (CourseCell){pos, (uint16_t)(cell.wave + 1)};
                return true;
            }
            take(planner, pos, cell.wave + 1);
        }
        if (next == course->count) {
            break;
        }
    }
    return false;
}

/* Of the cells that spread() took from `first` on, keeps one shortest path to `edge`. */
static void keep_path(Planner *planner, int first, CourseCell edge)
{
    const Course *course = planner->course;
    BlockPos path[BROOK_STEPS] = {0};
    CourseCell reached = edge;

    for (int i = course->count - 1; i >= first; i--) {
        CourseCell cell = course->cells[i];
        if (cell.wave + 1 == reached.wave &&
            abs(cell.pos.x - reached.pos.x) + abs(cell.pos.z - reached.pos.z) == 1) {
            path[cell.wave] = cell.pos;
            reached = cell;
        }
    }
    take_back(planner, first);
    for (int step = 1; step < edge.wave; step++) {
        take(planner, path[step], last_wave(planner) + 1);
    }
}

/* Of the cells that spread() took from `first` on, keeps the nearest. */
static void keep_puddle(Planner *planner, int first)
{
    Course *course = planner->course;
    int end = first;

    for (; end < course->count && course->cells[end].wave <= PUDDLE_STEPS; end++) {
        course->cells[end].wave += course->cells[first - 1].wave;
    }
    take_back(planner, end);
}

/* Lets water fall at `*top`. If it runs on to another drop, moves `*top` there and returns true. */
static bool fall(Planner *planner, BlockPos *top, int wave)
{
    const Course *course = planner->course;
    int first = course->count;
    CourseCell edge;

    pour(planner, *top, wave);

    BlockPos level = course->cells[first].pos;
    int floor_y = level.y;
    while (level.y <= top->y && fill_hollow(planner, level)) {
        level.y++;
    }
    if (level.y > top->y || (level.y == floor_y && is_on_other_water(planner, level))) {
        return false;
    }
    first = course->count;
    if (!spread(planner, level, &edge)) {
        keep_puddle(planner, first);
        return false;
    }
    keep_path(planner, first, edge);
    *top = edge.pos;
    return is_free(planner, below(edge.pos));
}

void course_plan(const SimWorld *world, BlockPos start, Course *out)
{
    Planner planner = {.world = world, .start = start, .course = out};
    BlockPos top = start;

    out->count = 0;
    bool runs_on = fall(&planner, &top, 0);
    for (int falls = 1; runs_on && falls < FALLS_MAX; falls++) {
        runs_on = fall(&planner, &top, last_wave(&planner) + 1);
    }
}
