#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdlib.h>

#include <cmocka.h>

#include "common/base/random.h"
#include "tests/view/toy_world.h"
#include "view/scenery/water/fluid_sim.h"
#include "view/scenery/water/spill_path.h"

enum {
    TOP = TOY_FLOOR - 1, /* of the ground */
    EDGE = TOY_REACH - 1,
    FRAMES_MAX = 1000,
};

static ToyWorld toy, before;
static FluidSim *fluid;

/* A sea three deep lies west of x = 0, level with the ground. */
static void start(int32_t centre)
{
    Error error;

    toy_init(&toy, centre);
    toy_fill(&toy, (BlockPos){-TOY_REACH, TOP - 2, -TOY_REACH}, (BlockPos){-1, TOP, EDGE},
             BLOCK_WATER);
    fluid_sim_destroy(fluid);
    fluid = fluid_sim_create(&error);
    assert_non_null(fluid);
}

static void edit(int x, int y, int z, BlockId block)
{
    *toy_block(&toy, x, y, z) = block;
    fluid_sim_notice(fluid, &toy.sim, (BlockPos){toy.centre + x, y, toy.centre + z});
}

static void settle(void)
{
    for (int frame = 0; fluid_sim_step(fluid, &toy.sim, 0.1); frame++) {
        assert_true(frame < FRAMES_MAX);
    }
}

typedef struct {
    int gained, lost; /* water, against `before` */
    int hanging;
    int furthest; /* of that gained, along x or z from the centre */
} WaterCount;

static WaterCount count_water(void)
{
    WaterCount found = {0};

    for (int z = -TOY_REACH; z <= EDGE; z++) {
        for (int x = -TOY_REACH; x <= EDGE; x++) {
            const BlockId *now = toy_block(&toy, x, 0, z);
            const BlockId *was = toy_block(&before, x, 0, z);
            for (int y = 1; y < TOY_HEIGHT; y++) {
                if (now[y] == BLOCK_WATER && was[y] != BLOCK_WATER) {
                    found.gained++;
                    found.furthest = max_int(found.furthest, max_int(abs(x), abs(z)));
                }
                found.lost += now[y] != BLOCK_WATER && was[y] == BLOCK_WATER;
                found.hanging += now[y] == BLOCK_WATER && now[y - 1] == BLOCK_AIR;
            }
        }
    }
    return found;
}

/* 8 x 7 x 4 blocks, behind a wall one thick. */
static void start_with_pit(int32_t centre)
{
    start(centre);
    toy_fill(&toy, (BlockPos){1, TOP - 3, -3}, (BlockPos){8, TOP, 3}, BLOCK_AIR);
    *toy_block(&toy, 4, TOP - 3, 0) = BLOCK_POPPY;
    before = toy;
}

static void a_breach_fills_a_pit_to_its_own_level_anywhere(void **state)
{
    (void)state;
    for (int depth = 0; depth < 3; depth++) {
        start_with_pit(depth * 450000000);
        edit(0, TOP - depth, 0, BLOCK_AIR);
        settle();
        assert_int_equal(count_water().gained, 1 + 8 * 7 * (4 - depth));
        assert_int_equal(count_water().lost, 0);
    }
}

static void undoing_takes_the_water_back_and_redoing_brings_it_again(void **state)
{
    (void)state;
    start_with_pit(0);
    edit(0, TOP, 0, BLOCK_AIR);
    settle();
    edit(0, TOP, 0, BLOCK_STONE);
    fluid_sim_step(fluid, &toy.sim, 0.1);
    edit(0, TOP, 0, BLOCK_AIR);
    settle();
    assert_int_equal(count_water().gained, 1 + 8 * 7 * 4);
    edit(0, TOP, 0, BLOCK_STONE);
    settle();
    assert_memory_equal(toy.blocks, before.blocks, sizeof toy.blocks);
}

static void water_placed_over_level_ground_falls_and_makes_a_puddle(void **state)
{
    (void)state;
    start(0);
    before = toy;
    edit(15, TOP + 5, 0, BLOCK_WATER);
    settle();
    assert_int_equal(count_water().gained, 4 + 13);
    assert_int_equal(count_water().hanging, 0);
    edit(15, TOP + 5, 0, BLOCK_AIR);
    settle();
    assert_int_equal(count_water().gained, 0);
}

static void a_stream_runs_down_steps_and_ends_at_the_sea(void **state)
{
    (void)state;
    start(0);
    toy_fill(&toy, (BlockPos){3, TOP, -20}, (BlockPos){EDGE, TOP + 1, 20}, BLOCK_STONE);
    toy_fill(&toy, (BlockPos){6, TOP, -20}, (BlockPos){EDGE, TOP + 3, 20}, BLOCK_STONE);
    before = toy;
    edit(8, TOP + 4, 0, BLOCK_WATER);
    settle();
    for (int x = 0; x <= 8; x++) {
        assert_int_equal(*toy_block(&toy, x, TOP + (x < 3 ? 1 : x < 6 ? 2 : 4), 0), BLOCK_WATER);
    }
    assert_int_equal(count_water().gained, 9 + 2 + 1);
}

static void a_valley_below_the_sea_is_not_flooded(void **state)
{
    (void)state;
    start(0);
    toy_fill(&toy, (BlockPos){1, 2, -25}, (BlockPos){25, TOP, 25}, BLOCK_AIR);
    before = toy;
    edit(0, TOP, 0, BLOCK_AIR);
    settle();
    assert_in_range(count_water().gained, 1 + 6, 1 + 6 + 12);
    assert_int_equal(count_water().lost, 0);
}

static void a_step_in_a_river_stays_as_it_is_when_a_block_is_put_in_and_taken_out(void **state)
{
    (void)state;
    start(0);
    toy_fill(&toy, (BlockPos){0, TOP + 1, -2}, (BlockPos){9, TOP + 1, 2}, BLOCK_STONE);
    toy_fill(&toy, (BlockPos){0, TOP, -1}, (BlockPos){8, TOP + 1, 1}, BLOCK_WATER);
    before = toy;
    for (int i = 0; i < 2; i++) {
        edit(0, TOP + 1, 0, BLOCK_STONE);
        settle();
        edit(0, TOP + 1, 0, i ? BLOCK_AIR : BLOCK_WATER);
        settle();
        assert_memory_equal(toy.blocks, before.blocks, sizeof toy.blocks);
    }
}

static int gained_per_second(int frames)
{
    start_with_pit(0);
    edit(0, TOP, 0, BLOCK_AIR);
    for (int i = 0; i < frames; i++) {
        fluid_sim_step(fluid, &toy.sim, 1.0 / frames);
    }
    return count_water().gained;
}

static void the_pace_is_the_same_at_any_frame_rate_and_a_frame_does_little(void **state)
{
    (void)state;
    assert_in_range(gained_per_second(15), SPILL_STEP_BLOCKS + 1, 8 * 7 * 2);
    assert_int_equal(gained_per_second(15), gained_per_second(240));
    assert_int_equal(gained_per_second(1), SPILL_STEP_BLOCKS);
}

static int random_below(uint64_t *seed, int limit)
{
    *seed = random_fork(*seed, 1);
    return (int)(*seed % (uint64_t)limit);
}

static void in_any_ground_it_ends_within_bounds_never_hangs_and_can_be_undone(void **state)
{
    int most = 0;

    (void)state;
    for (uint64_t round = 0; round < 40; round++) {
        uint64_t seed = round;
        start(0);
        for (int i = 0; i < 2 + 3 * (int)round; i++) {
            BlockPos low = {1, 1, -12};
            low.x += random_below(&seed, i ? 20 : 1);
            low.y += random_below(&seed, TOP);
            low.z += i ? random_below(&seed, 24) : 11;
            int side = 1 + random_below(&seed, 5);
            toy_fill(&toy, low, (BlockPos){low.x + side, i % 2 ? low.y : TOP, low.z + side},
                     BLOCK_AIR);
        }
        before = toy;
        edit(0, TOP, 0, BLOCK_AIR);
        fluid_sim_step(fluid, &toy.sim, 0.3);
        assert_int_equal(count_water().hanging, 0);
        settle();

        WaterCount found = count_water();
        assert_int_equal(found.hanging + found.lost, 0);
        assert_in_range(found.furthest, 1, SPILL_PATH_REACH);
        assert_in_range(found.gained, 2, SPILL_PATH_BLOCKS + TOY_HEIGHT);
        most = max_int(most, found.gained);
        edit(0, TOP, 0, BLOCK_STONE);
        settle();
        assert_memory_equal(toy.blocks, before.blocks, sizeof toy.blocks);
    }
    assert_true(most > SPILL_PATH_BLOCKS / 2);
}

static void a_chunk_that_unloads_ends_the_flow(void **state)
{
    (void)state;
    start_with_pit(0);
    edit(0, TOP, 0, BLOCK_AIR);
    fluid_sim_step(fluid, &toy.sim, 0.5);
    before = toy;
    toy.loaded = false;
    settle();
    assert_int_equal(count_water().gained + count_water().hanging, 0);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_breach_fills_a_pit_to_its_own_level_anywhere),
        cmocka_unit_test(undoing_takes_the_water_back_and_redoing_brings_it_again),
        cmocka_unit_test(water_placed_over_level_ground_falls_and_makes_a_puddle),
        cmocka_unit_test(a_stream_runs_down_steps_and_ends_at_the_sea),
        cmocka_unit_test(a_valley_below_the_sea_is_not_flooded),
        cmocka_unit_test(a_step_in_a_river_stays_as_it_is_when_a_block_is_put_in_and_taken_out),
        cmocka_unit_test(the_pace_is_the_same_at_any_frame_rate_and_a_frame_does_little),
        cmocka_unit_test(in_any_ground_it_ends_within_bounds_never_hangs_and_can_be_undone),
        cmocka_unit_test(a_chunk_that_unloads_ends_the_flow),
    };
    int failed = cmocka_run_group_tests(tests, NULL, NULL);

    fluid_sim_destroy(fluid);
    return failed;
}
