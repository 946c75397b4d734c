#include "view/scenery/water/fluid_sim.h"

#include <stdlib.h>
#include <string.h>

#include "view/scenery/water/spill_path.h"

#define WAVE_SECONDS 0.18
/* The shortest time between two blocks. At 8 frames per second or more, the limit of
 * SPILL_STEP_BLOCKS per frame does not slow the flow. */
#define BLOCK_SECONDS (1.0 / 180)

typedef enum {
    SPILL_UNUSED,
    SPILL_SETTLED,
    SPILL_WAITING, /* for its path to be planned */
    SPILL_FLOWING,
    SPILL_DRYING,
} SpillState;

typedef struct {
    SpillState state;
    int64_t number; /* higher for later spills */
    BlockPos cause;
    bool placed;          /* the cause is a water block that the player put there */
    int reached;          /* cells of the path that it has got to */
    double spare_seconds; /* seconds not yet spent on them */
    SpillPath path;
    BlockId
        replaced[SPILL_PATH_CAPACITY]; /* what each reached cell held before; water if left alone */
} Spill;

struct FluidSim {
    int64_t begun;
    Spill all[SPILLS_REMEMBERED];
};

FluidSim *fluid_sim_create(Error *error)
{
    FluidSim *fluid = calloc(1, sizeof *fluid);

    if (!fluid) {
        (void)error_no_memory(error);
    }
    return fluid;
}

void fluid_sim_destroy(FluidSim *fluid)
{
    free(fluid);
}

static bool is_water(const SimWorld *world, BlockPos pos)
{
    BlockId block;

    return sim_world_get(world, pos, &block) && sim_block_is_water(world, block);
}

static bool is_under_water(const SimWorld *world, BlockPos pos)
{
    return is_water(world, (BlockPos){pos.x, pos.y + 1, pos.z});
}

static bool is_beside_water(const SimWorld *world, BlockPos pos)
{
    for (int side = 0; side < 4; side++) {
        if (is_water(world, block_beside(pos, side))) {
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
static Spill *least_needed(FluidSim *fluid)
{
    Spill *least = fluid->all;

    for (Spill *spill = fluid->all; spill < fluid->all + SPILLS_REMEMBERED; spill++) {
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

static void begin(FluidSim *fluid, const SimWorld *world, BlockPos pos)
{
    Spill *spill = least_needed(fluid);

    spill->state = SPILL_WAITING;
    spill->number = fluid->begun++;
    spill->cause = pos;
    spill->placed = is_water(world, pos);
    spill->reached = 0;
    spill->spare_seconds = 0;
}

/* Stops the spill from drying a block that the player has changed since. */
static void release_block(Spill *spill, BlockPos pos)
{
    for (int i = 0; i < spill->reached; i++) {
        if (memcmp(&spill->path.cells[i].pos, &pos, sizeof pos) == 0) {
            spill->replaced[i] = BLOCK_WATER;
        }
    }
}

void fluid_sim_notice(FluidSim *fluid, const SimWorld *world, BlockPos pos)
{
    bool taken_away = false; /* placed water, which its own spill must not put back */

    for (Spill *spill = fluid->all; spill < fluid->all + SPILLS_REMEMBERED; spill++) {
        if (spill->state == SPILL_UNUSED) {
            continue;
        }
        if (spill->state != SPILL_DRYING && memcmp(&spill->cause, &pos, sizeof pos) == 0) {
            taken_away |= spill->placed;
            spill->state = SPILL_DRYING;
            spill->spare_seconds = 0;
        }
        release_block(spill, pos);
    }
    bool fed = is_under_water(world, pos) || (!taken_away && is_beside_water(world, pos));
    if (is_water(world, pos) || (fed && spill_path_is_open(world, pos))) {
        begin(fluid, world, pos);
    }
}

/* The world may have changed since the path was planned. */
static void wet_next(Spill *spill, const SimWorld *world)
{
    BlockPos pos = spill->path.cells[spill->reached].pos;
    BlockId before = BLOCK_AIR;
    bool wetted = spill_path_is_open(world, pos) && !spill_path_is_open(world, block_below(pos)) &&
                  sim_world_get(world, pos, &before) && sim_world_set(world, pos, BLOCK_WATER);

    spill->replaced[spill->reached++] = wetted ? before : BLOCK_WATER;
}

/* Water that holds up other water stays, and a plant comes back only to ground. */
static void dry_last(Spill *spill, const SimWorld *world)
{
    BlockPos pos = spill->path.cells[--spill->reached].pos;
    BlockId replaced = spill->replaced[spill->reached];
    BlockId ground;

    if (replaced != BLOCK_WATER && is_water(world, pos) && !is_under_water(world, pos)) {
        bool rooted =
            sim_world_get(world, block_below(pos), &ground) && sim_block_is_obstacle(world, ground);
        sim_world_set(world, pos, rooted ? replaced : BLOCK_AIR);
    }
}

static double next_delay(const Spill *spill)
{
    const SpillCell *cells = spill->path.cells;
    int next = spill->reached;
    bool new_wave =
        spill->state == SPILL_FLOWING && next > 0 && cells[next].wave != cells[next - 1].wave;

    return new_wave ? WAVE_SECONDS : BLOCK_SECONDS;
}

static void advance(Spill *spill, const SimWorld *world, int *budget)
{
    bool flowing = spill->state == SPILL_FLOWING;
    int end = flowing ? spill->path.count : 0;

    for (; spill->reached != end && *budget > 0 && spill->spare_seconds >= next_delay(spill);
         --*budget) {
        spill->spare_seconds -= next_delay(spill);
        (flowing ? wet_next : dry_last)(spill, world);
    }
    if (spill->reached == end) {
        spill->state = flowing ? SPILL_SETTLED : SPILL_UNUSED;
    }
}

static Spill *latest_drying(FluidSim *fluid)
{
    Spill *latest = NULL;

    for (Spill *spill = fluid->all; spill < fluid->all + SPILLS_REMEMBERED; spill++) {
        if (spill->state == SPILL_DRYING && (!latest || spill->number > latest->number)) {
            latest = spill;
        }
    }
    return latest;
}

/* Spills dry one at a time, since a later one may rest on an earlier. Flowing waits until drying is
 * done; otherwise a redone edit would find its path still wet, and then lose the water. */
bool fluid_sim_step(FluidSim *fluid, const SimWorld *world, double seconds)
{
    int budget = SPILL_STEP_BLOCKS;
    Spill *drying = latest_drying(fluid);
    bool planned = false; /* planning one path per step bounds the work */
    bool moving = false;

    if (drying) {
        drying->spare_seconds += seconds;
        advance(drying, world, &budget);
        return true;
    }
    for (Spill *spill = fluid->all; spill < fluid->all + SPILLS_REMEMBERED; spill++) {
        if (spill->state == SPILL_WAITING && !planned) {
            spill_path_plan(world, spill->cause, &spill->path);
            planned = true;
            spill->state = SPILL_FLOWING;
        }
        if (spill->state == SPILL_FLOWING) {
            spill->spare_seconds += seconds;
            advance(spill, world, &budget);
        }
        moving |= is_moving(spill);
    }
    return moving;
}
