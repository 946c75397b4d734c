#include "view/scenery/water/spills.h"

#include <stdlib.h>
#include <string.h>

#include "view/scenery/water/course.h"

#define WAVE_SECONDS 0.18
/* The least between two blocks. SPILL_STEP_BLOCKS a frame keep up from 8 frames a second. */
#define BLOCK_SECONDS (1.0 / 180)

typedef enum {
    SPILL_UNUSED,
    SPILL_SETTLED,
    SPILL_WAITING, /* for its course to be planned */
    SPILL_FLOWING,
    SPILL_DRYING,
} SpillState;

typedef struct {
    SpillState state;
    int64_t number; /* later ones have higher */
    BlockPos cause;
    bool placed;   /* the cause is a water block that the player put there */
    int reached;   /* cells of the course that it has got to */
    double credit; /* seconds not yet spent on them */
    Course course;
    BlockId washed[COURSE_CAPACITY]; /* what each of those held; water if it was left alone */
} Spill;

struct Spills {
    int64_t begun;
    Spill all[SPILLS_REMEMBERED];
};

Spills *spills_create(Error *error)
{
    Spills *spills = calloc(1, sizeof *spills);

    if (!spills) {
        (void)error_no_memory(error);
    }
    return spills;
}

void spills_destroy(Spills *spills)
{
    free(spills);
}

static BlockPos moved(BlockPos pos, BlockPos by)
{
    return (BlockPos){pos.x + by.x, pos.y + by.y, pos.z + by.z};
}

static bool is_water(const SimWorld *world, BlockPos pos)
{
    BlockId block;

    return sim_world_get(world, pos, &block) && block == BLOCK_WATER;
}

static bool is_under_water(const SimWorld *world, BlockPos pos)
{
    return is_water(world, moved(pos, (BlockPos){0, 1, 0}));
}

static bool is_beside_water(const SimWorld *world, BlockPos pos)
{
    for (int side = 0; side < 4; side++) {
        if (is_water(world, moved(pos, COURSE_SIDES[side]))) {
            return true;
        }
    }
    return false;
}

static bool is_moving(const Spill *spill)
{
    return spill->state != SPILL_UNUSED && spill->state != SPILL_SETTLED;
}

/* An unused one, or else the oldest that has settled, or else the oldest. */
static Spill *least_needed(Spills *spills)
{
    Spill *least = spills->all;

    for (Spill *spill = spills->all; spill < spills->all + SPILLS_REMEMBERED; spill++) {
        if (spill->state == SPILL_UNUSED) {
            return spill;
        }
        if (is_moving(spill) == is_moving(least) ? spill->number < least->number
                                                 : is_moving(least)) {
            least = spill;
        }
    }
    return least;
}

static void begin(Spills *spills, const SimWorld *world, BlockPos pos)
{
    Spill *spill = least_needed(spills);

    spill->state = SPILL_WAITING;
    spill->number = spills->begun++;
    spill->cause = pos;
    spill->placed = is_water(world, pos);
    spill->reached = 0;
    spill->credit = 0;
}

/* A place that the player has changed is the player's, and no spill may dry it. */
static void disown(Spill *spill, BlockPos pos)
{
    for (int i = 0; i < spill->reached; i++) {
        if (memcmp(&spill->course.cells[i].pos, &pos, sizeof pos) == 0) {
            spill->washed[i] = BLOCK_WATER;
        }
    }
}

void spills_notice(Spills *spills, const SimWorld *world, BlockPos pos)
{
    bool taken_away = false; /* placed water, which its own spill must not put back */

    for (Spill *spill = spills->all; spill < spills->all + SPILLS_REMEMBERED; spill++) {
        if (spill->state == SPILL_UNUSED) {
            continue;
        }
        if (spill->state != SPILL_DRYING && memcmp(&spill->cause, &pos, sizeof pos) == 0) {
            taken_away |= spill->placed;
            spill->state = SPILL_DRYING;
            spill->credit = 0;
        }
        disown(spill, pos);
    }
    bool fed = is_under_water(world, pos) || (!taken_away && is_beside_water(world, pos));
    if (is_water(world, pos) || (fed && course_is_open(world, pos))) {
        begin(spills, world, pos);
    }
}

/* The world may have changed since the course was planned. */
static void wet_next(Spill *spill, const SimWorld *world)
{
    BlockPos pos = spill->course.cells[spill->reached].pos;
    BlockId before = BLOCK_AIR;
    bool wetted = course_is_open(world, pos) &&
                  !course_is_open(world, moved(pos, (BlockPos){0, -1, 0})) &&
                  sim_world_get(world, pos, &before) && sim_world_set(world, pos, BLOCK_WATER);

    spill->washed[spill->reached++] = wetted ? before : BLOCK_WATER;
}

/* Water that holds up other water stays, and a plant comes back only to ground. */
static void dry_last(Spill *spill, const SimWorld *world)
{
    BlockPos pos = spill->course.cells[--spill->reached].pos;
    BlockId washed = spill->washed[spill->reached];
    BlockId ground;

    if (washed != BLOCK_WATER && is_water(world, pos) && !is_under_water(world, pos)) {
        bool rooted = sim_world_get(world, moved(pos, (BlockPos){0, -1, 0}), &ground) &&
                      sim_block_is_obstacle(world, ground);
        sim_world_set(world, pos, rooted ? washed : BLOCK_AIR);
    }
}

static double next_delay(const Spill *spill)
{
    const CourseCell *cells = spill->course.cells;
    int next = spill->reached;
    bool new_wave =
        spill->state == SPILL_FLOWING && next > 0 && cells[next].wave != cells[next - 1].wave;

    return new_wave ? WAVE_SECONDS : BLOCK_SECONDS;
}

static void advance(Spill *spill, const SimWorld *world, int *budget)
{
    bool flowing = spill->state == SPILL_FLOWING;
    int end = flowing ? spill->course.count : 0;

    for (; spill->reached != end && *budget > 0 && spill->credit >= next_delay(spill); --*budget) {
        spill->credit -= next_delay(spill);
        (flowing ? wet_next : dry_last)(spill, world);
    }
    if (spill->reached == end) {
        spill->state = flowing ? SPILL_SETTLED : SPILL_UNUSED;
    }
}

static Spill *latest_drying(Spills *spills)
{
    Spill *latest = NULL;

    for (Spill *spill = spills->all; spill < spills->all + SPILLS_REMEMBERED; spill++) {
        if (spill->state == SPILL_DRYING && (!latest || spill->number > latest->number)) {
            latest = spill;
        }
    }
    return latest;
}

/* Spills dry one at a time, since a later one may rest on an earlier. Flowing waits for that, or a
 * redone edit would find its course still wet, and then lose it. */
bool spills_step(Spills *spills, const SimWorld *world, double seconds)
{
    int budget = SPILL_STEP_BLOCKS;
    Spill *drying = latest_drying(spills);
    bool planned = false; /* one course a step bounds the work */
    bool moving = false;

    if (drying) {
        drying->credit += seconds;
        advance(drying, world, &budget);
        return true;
    }
    for (Spill *spill = spills->all; spill < spills->all + SPILLS_REMEMBERED; spill++) {
        if (spill->state == SPILL_WAITING && !planned) {
            course_plan(world, spill->cause, &spill->course);
            planned = true;
            spill->state = SPILL_FLOWING;
        }
        if (spill->state == SPILL_FLOWING) {
            spill->credit += seconds;
            advance(spill, world, &budget);
        }
        moving |= is_moving(spill);
    }
    return moving;
}
