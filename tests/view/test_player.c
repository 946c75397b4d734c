#include <math.h>
#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>

#include <cmocka.h>

#include "common/base/random.h"
#include "tests/view/toy_world.h"
#include "view/sim/player.h"

static ToyWorld toy;

/* On the floor of a fresh world, facing east. */
static Player start(int32_t centre)
{
    toy_init(&toy, centre);
    return (Player){
        .position = {centre + 0.5, TOY_FLOOR, centre + 0.5}, .yaw = 90, .on_ground = true};
}

/* Returns the greatest height reached. */
static double run(Player *player, PlayerInput input, double seconds, int frame_rate)
{
    double top = player->position[1];

    for (long frame = lround(seconds * frame_rate); frame > 0; frame--) {
        player_step(player, &input, &toy.sim, 1.0 / frame_rate);
        top = fmax(top, player->position[1]);
    }
    return top;
}

static double ridge(void *context, double x, double z)
{
    (void)context, (void)z;
    return TOY_FLOOR + 10 - fabs(x - 10) / 2;
}

static void a_walker_keeps_to_smooth_ground_up_and_down(void **state)
{
    Player player = start(0);

    (void)state;
    toy.sim.floor = ridge;
    for (int frame = 0; frame < 60; frame++) {
        run(&player, (PlayerInput){.forward = 1}, 1.0 / 15, 15);
        assert_true(player.on_ground);
        assert_near(player.position[1], ridge(NULL, player.position[0], 0), 1e-9);
    }
    assert_true(player.position[0] > 20);
    assert_near(run(&player, (PlayerInput){.up = true}, 0.5, 60) - ridge(NULL, 21.5, 0), 1.8, 0.2);
}

static void a_jump_rises_as_gravity_says(void **state)
{
    Player player = start(0);

    (void)state;
    run(&player, (PlayerInput){.up = true}, 0.1, 60);
    assert_near(run(&player, (PlayerInput){0}, 1, 240) - TOY_FLOOR, 8.5 * 8.5 / (2 * 20), 1e-3);
    assert_true(player.on_ground);
    assert_near(player.position[1], TOY_FLOOR, 0);
}

static void the_top_speed_is_the_same_in_every_direction(void **state)
{
    Player player = start(0);

    (void)state;
    run(&player, (PlayerInput){.forward = 1, .right = 1, .fast = true}, 2, 60);
    assert_near(player.velocity[0], 10.5 / sqrt(2), 1e-6);
    assert_near(player.velocity[2], 10.5 / sqrt(2), 1e-6); /* to the right of east is south */
}

static void a_wall_stops_one_axis_and_the_player_slides_along_it(void **state)
{
    Player player = start(0);

    (void)state;
    toy_fill(&toy, (BlockPos){3, 0, -20}, (BlockPos){3, 20, 20}, BLOCK_GLASS);
    *toy_block(&toy, 1, TOY_FLOOR, 0) = BLOCK_POPPY;
    run(&player, (PlayerInput){.forward = 1, .right = -1}, 3, 60);
    assert_near(player.position[0], 2.7, 1e-9);
    assert_true(player.position[2] < -9);
}

static void one_block_can_be_jumped_but_not_two(void **state)
{
    Player player = start(0);

    (void)state;
    toy_fill(&toy, (BlockPos){2, 0, -2}, (BlockPos){9, TOY_FLOOR, 2}, BLOCK_STONE);
    toy_fill(&toy, (BlockPos){9, 0, -2}, (BlockPos){9, TOY_FLOOR + 2, 2}, BLOCK_STONE);
    run(&player, (PlayerInput){.forward = 1, .up = true}, 6, 60);
    assert_near(player.position[0], 8.7, 1e-9);
}

static void nothing_tunnels_at_two_frames_a_second(void **state)
{
    Player player = start(0);

    (void)state;
    *toy_block(&toy, 0, 20, 0) = BLOCK_GLASS;
    player.position[1] = 500;
    run(&player, (PlayerInput){0}, 15, 2);
    assert_near(player.position[1], 21, 0);

    *toy_block(&toy, 20, 21, 0) = BLOCK_GLASS;
    player_toggle_flight(&player);
    run(&player, (PlayerInput){.forward = 1, .fast = true, .fly_speed = 2000}, 1, 2);
    assert_near(player.position[0], 19.7, 1e-9);
}

static bool is_in_stone(const Player *player)
{
    for (int corner = 0; corner < 12; corner++) {
        double point[3] = {player->position[0] + (corner & 1 ? 0.299 : -0.299),
                           player->position[1] + 0.001 + 0.899 * (corner >> 2),
                           player->position[2] + (corner & 2 ? 0.299 : -0.299)};
        BlockId block;

        if (!sim_world_get(&toy.sim, sim_block_at(point), &block) || block == BLOCK_STONE) {
            return true;
        }
    }
    return false;
}

/* Twelve seconds of random keys among random stone and water. */
static Player wander(uint64_t seed, int32_t centre, int frame_rate)
{
    Player player = start(centre);
    Random random = {seed};

    for (int i = 0; i < 900; i++) {
        int x = random_between(&random, -20, 20);
        int z = random_between(&random, -20, 20);
        int y = random_between(&random, TOY_FLOOR, TOY_FLOOR + 3);

        *toy_block(&toy, x, y, z) = i % 3 ? BLOCK_STONE : BLOCK_WATER;
    }
    for (int turn = 0; turn < 60; turn++) {
        uint64_t keys = random_next(&random);

        player_turn(&player, 120 * random_float(&random) - 60, 0);
        run(&player, (PlayerInput){.forward = 1, .up = keys & 1, .fast = keys & 2}, 0.2,
            frame_rate);
        assert_false(is_in_stone(&player));
    }
    return player;
}

static void a_walk_is_the_same_at_any_frame_rate_and_far_out(void **state)
{
    const int32_t far_out = -900000000;

    (void)state;
    for (uint64_t seed = 0; seed < 10; seed++) {
        Player smooth = wander(seed, 0, 240);
        Player jerky = wander(seed, 0, 15);
        Player far = wander(seed, far_out, 60);

        assert_true(hypot(smooth.position[0], smooth.position[2]) > 1);
        for (int axis = 0; axis < 3; axis++) {
            assert_near(jerky.position[axis], smooth.position[axis], 1e-9);
            assert_near(far.position[axis] - (axis == 1 ? 0 : far_out), smooth.position[axis],
                        1e-3);
        }
    }
}

static void a_walker_waits_for_chunks_and_a_flier_does_not(void **state)
{
    Player player = start(0);

    (void)state;
    player.position[1] = 100;
    toy.loaded = false;
    run(&player, (PlayerInput){.forward = 1}, 5, 60);
    assert_near(player.position[1], 100, 0);

    toy.loaded = true;
    run(&player, (PlayerInput){.forward = 1, .fast = true}, 10, 60);
    assert_near(player.position[0], TOY_REACH - 0.3, 1e-9);
    assert_near(player.position[1], TOY_FLOOR, 0);

    player_toggle_flight(&player);
    run(&player, (PlayerInput){.forward = 1, .fly_speed = 7.5}, 2, 60);
    assert_true(player.position[0] > TOY_REACH + 10);
}

static void a_buried_player_is_lifted_to_the_first_gap_that_fits(void **state)
{
    Player player = start(0);

    (void)state;
    *toy_block(&toy, 0, 3, 0) = BLOCK_AIR;
    player.position[1] = -40;
    run(&player, (PlayerInput){0}, 0.1, 60);
    assert_near(player.position[1], TOY_FLOOR, 0);
}

static void a_swimmer_sinks_slowly_floats_and_climbs_a_bank(void **state)
{
    Player player = start(0);

    (void)state;
    toy_fill(&toy, (BlockPos){-4, 1, -4}, (BlockPos){4, TOY_FLOOR - 1, 4}, BLOCK_WATER);
    toy_fill(&toy, (BlockPos){5, 0, -4}, (BlockPos){30, TOY_FLOOR, 4}, BLOCK_SAND);
    run(&player, (PlayerInput){0}, 3, 60);
    assert_true(player.swimming);
    assert_near(player.velocity[1], -0.8, 0.01);

    run(&player, (PlayerInput){.up = true}, 4, 60);
    for (int i = 0; i < 60; i++) {
        run(&player, (PlayerInput){.up = true}, 0.05, 60);
        assert_true(player.swimming && player.position[1] + PLAYER_EYE_HEIGHT > TOY_FLOOR);
    }
    run(&player, (PlayerInput){.forward = 1, .up = true}, 4, 60);
    run(&player, (PlayerInput){0}, 1, 60);
    assert_near(player.position[1], TOY_FLOOR + 1, 0);
}

static void flight_holds_its_height_and_ends_on_landing(void **state)
{
    Player player = start(0);

    (void)state;
    player_toggle_flight(&player);
    run(&player, (PlayerInput){.up = true, .fly_speed = 7.5}, 1, 60);
    run(&player, (PlayerInput){0}, 3, 60);
    assert_near(player.position[1], TOY_FLOOR + 7.5, 1e-6);
    assert_int_equal(player.mode, PLAYER_FLYING);
    run(&player, (PlayerInput){.down = true, .fly_speed = 7.5}, 2, 60);
    assert_int_equal(player.mode, PLAYER_WALKING);
}

static void turning_wraps_and_stops_short_of_straight_up(void **state)
{
    Player player = {0};

    (void)state;
    player_turn(&player, -450, 200);
    assert_near(player.yaw, 270, 0);
    assert_near(player.pitch, 89, 0);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_walker_keeps_to_smooth_ground_up_and_down),
        cmocka_unit_test(a_jump_rises_as_gravity_says),
        cmocka_unit_test(the_top_speed_is_the_same_in_every_direction),
        cmocka_unit_test(a_wall_stops_one_axis_and_the_player_slides_along_it),
        cmocka_unit_test(one_block_can_be_jumped_but_not_two),
        cmocka_unit_test(nothing_tunnels_at_two_frames_a_second),
        cmocka_unit_test(a_walk_is_the_same_at_any_frame_rate_and_far_out),
        cmocka_unit_test(a_walker_waits_for_chunks_and_a_flier_does_not),
        cmocka_unit_test(a_buried_player_is_lifted_to_the_first_gap_that_fits),
        cmocka_unit_test(a_swimmer_sinks_slowly_floats_and_climbs_a_bank),
        cmocka_unit_test(flight_holds_its_height_and_ends_on_landing),
        cmocka_unit_test(turning_wraps_and_stops_short_of_straight_up),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
