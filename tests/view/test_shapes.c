/* Blocks that are not cubes: their boxes, and walking on them, aiming at them and building. */
#include <math.h>
#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <string.h>

#include <cmocka.h>

#include "tests/view/toy_world.h"
#include "view/sim/building.h"

static ToyWorld toy;
static Player player;

/* On the floor, facing east. */
static int start(void **state)
{
    (void)state;
    toy_init(&toy, 0);
    player = (Player){.position = {0.5, TOY_FLOOR, 0.5}, .yaw = 90, .on_ground = true};
    return 0;
}

static BlockId named(const char *name)
{
    int id = block_table_find(&toy.table, name);

    assert_true(id >= 0);
    return (BlockId)id;
}

/* In these, y counts from the floor. */
static void put(int x, int y, int z, const char *name)
{
    *toy_block(&toy, x, TOY_FLOOR + y, z) = named(name);
}

static const char *name_at(int x, int y, int z)
{
    return toy.table.info[*toy_block(&toy, x, TOY_FLOOR + y, z)].name;
}

static void click(BlockPos pos, BlockPos normal, const char *held)
{
    RayHit hit = {
        {pos.x, TOY_FLOOR + pos.y, pos.z}, normal, named(name_at(pos.x, pos.y, pos.z)), 1};
    ClickPlan plan = {0};

    assert_null(building_use(&toy.sim, &player, &hit, named(held), &plan));
    assert_true(toy.sim.apply(&toy, &plan));
}

static void place_on_floor(int x, int z, const char *held)
{
    click((BlockPos){x, -1, z}, (BlockPos){0, 1, 0}, held);
}

static void break_at(int x, int y, int z)
{
    ClickPlan plan = {0};

    building_break(&toy.sim, (BlockPos){x, TOY_FLOOR + y, z}, &plan);
    assert_true(toy.sim.apply(&toy, &plan));
}

static void walk(double seconds)
{
    for (long frame = lround(seconds * 20); frame > 0; frame--) {
        player_step(&player, &(PlayerInput){.forward = 1}, &toy.sim, 0.05);
    }
}

static int boxes_over(const BlockBoxes *boxes, int x, int y, int z)
{
    int count = 0;

    for (const BlockBox *box = boxes->of; box < boxes->of + boxes->count; box++) {
        count += x >= box->min[0] && x < box->max[0] && y >= box->min[1] && y < box->max[1] &&
                 z >= box->min[2] && z < box->max[2];
    }
    return count;
}

static void stairs_rise_the_way_they_face(void **state)
{
    static const struct {
        const char *name, *upper_quarters; /* north-west, north-east, south-west, south-east */
    } CASES[] = {{"oak_stairs", "##.."},
                 {"oak_stairs[facing=east]", ".#.#"},
                 {"oak_stairs[shape=outer_left]", "#..."},
                 {"oak_stairs[facing=south,shape=inner_left]", ".###"},
                 {"oak_stairs[half=top]", "####"}};

    (void)state;
    for (size_t i = 0; i < sizeof CASES / sizeof *CASES; i++) {
        BlockBoxes boxes = block_boxes(&toy.table.info[named(CASES[i].name)]);

        for (int quarter = 0; quarter < 4; quarter++) {
            assert_int_equal(boxes_over(&boxes, 4 + quarter % 2 * 8, 12, 4 + quarter / 2 * 8),
                             CASES[i].upper_quarters[quarter] == '#');
        }
    }
}

/* A template that is mirrored and turned must look like itself, mirrored and turned. */
static void every_state_has_the_boxes_of_its_mirrored_and_turned_twin(void **state)
{
    (void)state;
    for (int id = 0; id < toy.table.id_limit; id++) {
        BlockId twin = block_oriented(&toy.table, (BlockId)id, (Orientation){1, true});
        BlockBoxes own = block_boxes(&toy.table.info[id]);
        BlockBoxes turned = block_boxes(&toy.table.info[twin]);

        for (int i = 0; toy.table.info[id].name[0] && i < 16 * 16 * 3; i++) {
            int x = i % 16;
            int z = i / 16 % 16;
            int y = i / 256 * 7;

            assert_int_equal(boxes_over(&own, x, y, z), boxes_over(&turned, 15 - z, y, 15 - x));
        }
    }
}

static void slabs_and_stairs_are_walked_up_and_a_cube_is_not(void **state)
{
    (void)state;
    put(2, 0, 0, "oak_slab");
    put(3, 0, 0, "stone");
    put(4, 1, 0, "oak_stairs[facing=east]");
    put(5, 1, 0, "stone");
    put(6, 2, 0, "stone");
    walk(3);
    assert_near(player.position[0], 6 - PLAYER_WIDTH / 2, 1e-9);
    assert_near(player.position[1], TOY_FLOOR + 2, 1e-9);
}

static void a_walker_stops_at_the_shape_and_not_at_its_cell(void **state)
{
    static const struct {
        const char *name;
        double face; /* where it stops the walker; a wall stands at x = 5 */
    } CASES[] = {{"oak_fence[north=true,south=true]", 2 + 6 / 16.0},
                 {"glass_pane[north=true,south=true]", 2 + 7 / 16.0},
                 {"oak_door[facing=east]", 2},
                 {"oak_door[facing=west]", 2 + 13 / 16.0},
                 {"oak_door[facing=east,open=true]", 5},
                 {"torch", 5},
                 {"rail", 5}};

    for (size_t i = 0; i < sizeof CASES / sizeof *CASES; i++) {
        start(state);
        put(2, 0, 0, CASES[i].name);
        put(5, 0, 0, "stone");
        walk(2);
        assert_near(player.position[0], CASES[i].face - PLAYER_WIDTH / 2, 1e-9);
    }
}

static void a_ladder_leads_to_the_top_of_its_wall(void **state)
{
    (void)state;
    toy_fill(&toy, (BlockPos){2, TOY_FLOOR, 0}, (BlockPos){30, TOY_FLOOR + 3, 0}, BLOCK_STONE);
    for (int y = 0; y < 4; y++) {
        click((BlockPos){2, y, 0}, (BlockPos){-1, 0, 0}, "ladder");
    }
    assert_string_equal(name_at(1, 0, 0), "ladder[facing=west]");
    walk(3);
    assert_near(player.position[1], TOY_FLOOR + 4, 1e-9);
}

static void a_ray_passes_over_a_slab_and_hits_a_step(void **state)
{
    RayHit hit;

    (void)state;
    put(2, 0, 0, "oak_slab");
    put(3, 0, 0, "oak_stairs[facing=east]");
    assert_true(
        ray_cast(&toy.sim, (double[]){0, TOY_FLOOR + 0.75, 0.5}, (double[]){1, 0, 0}, 7, &hit));
    assert_near(hit.distance, 3.5, 1e-12);
    assert_int_equal(hit.normal.x, -1);
}

static void a_door_is_placed_opened_and_broken_whole(void **state)
{
    (void)state;
    place_on_floor(2, 0, "oak_door");
    assert_string_equal(name_at(2, 1, 0), "oak_door[facing=east,half=upper]");
    click((BlockPos){2, 1, 0}, (BlockPos){-1, 0, 0}, "stone");
    assert_string_equal(name_at(2, 0, 0), "oak_door[facing=east,open=true]");
    assert_string_equal(name_at(2, 1, 0), "oak_door[facing=east,half=upper,open=true]");
    break_at(2, 0, 0);
    assert_string_equal(name_at(2, 1, 0), "air");
}

static void blocks_take_their_state_from_the_click_and_their_neighbours(void **state)
{
    (void)state;
    place_on_floor(3, 0, "oak_stairs");
    assert_string_equal(name_at(3, 0, 0), "oak_stairs[facing=east]");
    click((BlockPos){3, 0, 0}, (BlockPos){0, 0, 1}, "oak_log");
    assert_string_equal(name_at(3, 0, 1), "oak_log[axis=z]");

    place_on_floor(5, 0, "oak_slab");
    click((BlockPos){5, 0, 0}, (BlockPos){0, 1, 0}, "oak_slab");
    assert_string_equal(name_at(5, 0, 0), "oak_slab[type=double]");

    put(8, 0, 0, "water");
    place_on_floor(7, 0, "oak_fence");
    place_on_floor(8, 0, "oak_fence");
    assert_string_equal(name_at(7, 0, 0), "oak_fence[east=true]");
    assert_string_equal(name_at(8, 0, 0), "oak_fence[waterlogged=true,west=true]");
    break_at(8, 0, 0);
    assert_string_equal(name_at(7, 0, 0), "oak_fence");
    assert_string_equal(name_at(8, 0, 0), "water");
}

#define shape_test(name) cmocka_unit_test_setup(name, start)

int main(void)
{
    const struct CMUnitTest tests[] = {
        shape_test(stairs_rise_the_way_they_face),
        shape_test(every_state_has_the_boxes_of_its_mirrored_and_turned_twin),
        shape_test(slabs_and_stairs_are_walked_up_and_a_cube_is_not),
        shape_test(a_walker_stops_at_the_shape_and_not_at_its_cell),
        shape_test(a_ladder_leads_to_the_top_of_its_wall),
        shape_test(a_ray_passes_over_a_slab_and_hits_a_step),
        shape_test(a_door_is_placed_opened_and_broken_whole),
        shape_test(blocks_take_their_state_from_the_click_and_their_neighbours),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
