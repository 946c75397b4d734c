#include <math.h>
#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <string.h>

#include <cmocka.h>

#include "common/base/random.h"
#include "tests/view/toy_world.h"
#include "view/sim/editor.h"

static ToyWorld toy;
static BlockEditor editor;
static Player player;

/* The player stands on the floor, and looks at the top of the block two to the east. */
static BlockId *start(void)
{
    toy_init(&toy, 0);
    editor_init(&editor);
    player = (Player){.position = {0.5, TOY_FLOOR, 0.5}, .yaw = 90, .pitch = -39};
    return toy_block(&toy, 2, TOY_FLOOR - 1, 0);
}

static const char *step(EditorInput input, double seconds)
{
    return editor_step(&editor, &input, &player, &toy.sim, seconds);
}

static void rays_along_the_axes_hit_the_near_face(void **state)
{
    RayHit hit;

    (void)state;
    for (int i = 0; i < 6; i++) {
        int axis = i / 2;
        int sign = i % 2 ? 1 : -1;
        int cell[3] = {-5, 20, -5};
        double direction[3] = {-0.0, 0, -0.0};

        toy_init(&toy, 0);
        cell[axis] += 3 * sign;
        direction[axis] = sign;
        *toy_block(&toy, cell[0], cell[1], cell[2]) = BLOCK_SAND;
        assert_true(ray_cast(&toy.sim, (double[]){-5, 20, -5}, direction, 7, &hit));
        assert_near(hit.distance, sign > 0 ? 3 : 2, 0);
        assert_int_equal(((int[]){hit.normal.x, hit.normal.y, hit.normal.z})[axis], -sign);
        assert_false(ray_cast(&toy.sim, (double[]){-5, 20, -5}, direction, 1.9, &hit));
    }
}

/* By clipping the ray to the block's three slabs; infinite for a miss. */
static double distance_to_block(const double origin[3], const double direction[3],
                                const int cell[3])
{
    double enter = 0;
    double leave = INFINITY;

    for (int axis = 0; axis < 3; axis++) {
        double low = (cell[axis] - origin[axis]) / direction[axis];
        double high = (cell[axis] + 1 - origin[axis]) / direction[axis];

        enter = fmax(enter, fmin(low, high));
        leave = fmin(leave, fmax(low, high));
    }
    return enter <= leave ? enter : INFINITY;
}

static void rays_agree_with_trying_every_block_even_far_out(void **state)
{
    Random random = {1};
    int hits = 0;

    (void)state;
    for (int trial = 0; trial < 400; trial++) {
        int32_t centre = (trial % 3 - 1) * 900000000;
        double origin[3];
        double direction[3];
        double nearest = INFINITY;
        RayHit hit;

        toy_init(&toy, centre);
        for (int axis = 0; axis < 3; axis++) {
            origin[axis] = (axis == 1 ? 20 : 0) + random_between(&random, -64, 64) / 64.0;
        }
        player.yaw = 360 * random_float(&random);
        player.pitch = 178 * random_float(&random) - 89;
        player_direction(&player, direction);
        for (int i = 0; i < 300; i++) {
            int cell[3];

            for (int axis = 0; axis < 3; axis++) {
                cell[axis] = (axis == 1 ? 20 : 0) + random_between(&random, -7, 7);
            }
            *toy_block(&toy, cell[0], cell[1], cell[2]) = BLOCK_SAND;
            nearest = fmin(nearest, distance_to_block(origin, direction, cell));
        }
        origin[0] += centre;
        origin[2] += centre;
        assert_int_equal(ray_cast(&toy.sim, origin, direction, 7, &hit), nearest <= 7);
        if (nearest <= 7) {
            assert_near(hit.distance, nearest, 1e-9);
            hits++;
        }
    }
    assert_in_range(hits, 100, 350);
}

static void breaking_takes_its_time_through_water_and_starts_again_when_let_go(void **state)
{
    BlockId *target = start();

    (void)state;
    target[1] = BLOCK_WATER;
    step((EditorInput){.breaking = true}, 0.3);
    step((EditorInput){0}, 0.01);
    step((EditorInput){.breaking = true}, 0.175);
    assert_near(editor.progress, 0.5, 1e-9);
    step((EditorInput){.breaking = true}, 0.17);
    assert_int_equal(*target, BLOCK_STONE);
    step((EditorInput){.breaking = true}, 0.01);
    assert_int_equal(*target, BLOCK_AIR);
}

static void the_buttons_do_nothing_while_another_tool_has_them(void **state)
{
    (void)state;
    start();
    editor.suspended = true;
    step((EditorInput){.breaking = true, .place = true, .slot = 4}, 1);
    assert_int_equal(toy.clicks, 0);
    assert_int_equal(editor.hotbar.selected, 3);
}

static void looking_away_loses_progress(void **state)
{
    (void)state;
    start();
    step((EditorInput){.breaking = true}, 0.3);
    player.yaw = 0;
    step((EditorInput){.breaking = true}, 0.07);
    assert_near(editor.progress, 0.2, 1e-9);
}

static void a_block_goes_on_the_face_but_never_in_the_player(void **state)
{
    BlockId *target = start();

    (void)state;
    step((EditorInput){.place = true, .slot = 4}, 0);
    assert_int_equal(target[1], BLOCK_PLANKS);
    player.pitch = -89;
    step((EditorInput){.place = true}, 0);
    assert_int_equal(*toy_block(&toy, 0, TOY_FLOOR, 0), BLOCK_AIR);
    player.position[1] += 1;
    step((EditorInput){.place = true}, 0);
    assert_int_equal(*toy_block(&toy, 0, TOY_FLOOR, 0), BLOCK_PLANKS);
}

static void nothing_goes_above_the_world_and_no_plant_on_a_wall(void **state)
{
    (void)state;
    start();
    *toy_block(&toy, 2, TOY_HEIGHT - 1, 0) = BLOCK_STONE;
    player.position[1] = TOY_HEIGHT;
    assert_non_null(strstr(step((EditorInput){.place = true}, 0), "top of the world"));
    player.position[1] = TOY_HEIGHT - 2;
    player.pitch = 0;
    hotbar_take(&editor.hotbar, BLOCK_FERN);
    assert_non_null(strstr(step((EditorInput){.place = true}, 0), "ground"));
    assert_int_equal(toy.clicks, 0);
}

static void a_plant_goes_with_its_ground_in_one_step(void **state)
{
    BlockId *ground = start() + 2;

    (void)state;
    ground[0] = BLOCK_GRASS;
    ground[1] = BLOCK_POPPY;
    player.pitch = 0;
    toy.writes_left = 0;
    assert_string_equal(step((EditorInput){.breaking = true}, 1),
                        "That block cannot be changed now");
    assert_null(step((EditorInput){.breaking = true}, 1));
    assert_true(ground[0] == BLOCK_AIR && ground[1] == BLOCK_AIR);
    assert_int_equal(toy.clicks, 1);
}

static void picking_prefers_a_slot_that_has_the_block(void **state)
{
    BlockId *target = start();

    (void)state;
    step((EditorInput){.slot = 5, .pick = true}, 0);
    assert_int_equal(editor.hotbar.selected, 0);
    *target = BLOCK_GOLD_ORE;
    step((EditorInput){.slot = 5, .pick = true}, 0);
    assert_int_equal(editor.hotbar.slots[4], BLOCK_GOLD_ORE);
}

static void wheel_fractions_add_up_and_wrap_around(void **state)
{
    Hotbar hotbar;

    (void)state;
    hotbar_init(&hotbar);
    for (int i = 0; i < 10; i++) {
        assert_int_equal(hotbar.selected, 0);
        hotbar_scroll(&hotbar, 0.1);
    }
    assert_int_equal(hotbar.selected, 8);
    hotbar_scroll(&hotbar, -20);
    assert_int_equal(hotbar.selected, 1);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(rays_along_the_axes_hit_the_near_face),
        cmocka_unit_test(rays_agree_with_trying_every_block_even_far_out),
        cmocka_unit_test(breaking_takes_its_time_through_water_and_starts_again_when_let_go),
        cmocka_unit_test(the_buttons_do_nothing_while_another_tool_has_them),
        cmocka_unit_test(looking_away_loses_progress),
        cmocka_unit_test(a_block_goes_on_the_face_but_never_in_the_player),
        cmocka_unit_test(nothing_goes_above_the_world_and_no_plant_on_a_wall),
        cmocka_unit_test(a_plant_goes_with_its_ground_in_one_step),
        cmocka_unit_test(picking_prefers_a_slot_that_has_the_block),
        cmocka_unit_test(wheel_fractions_add_up_and_wrap_around),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
