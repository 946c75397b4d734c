/* A biome's "plants": where they grow, and how tall. */
#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>
#include <stdio.h>
#include <string.h>

#include <cmocka.h>

#include "gen/engine/config/load.h"
#include "tests/support/soundness.h"

enum {
    SIDE = 64,
    HALF = SIDE * SIDE / 2, /* columns of sea, west of x = 0; and as many of land */
    BED = 20,
    SEA = 30,
    LAND = 34,
    TOP = 64,
    JSON_SIZE = 1024,
};

static void describe(char *json, const char *plants, double trees)
{
    snprintf(json, JSON_SIZE,
             "{\"extends\": \"flat\", \"world\": {\"height\": %d, \"sea_level\": %d},"
             "\"terrain\": {\"height\": \"x < 0 ? %d : %d\"}, \"biomes\": [{\"name\": \"all\","
             "\"trees\": [{\"tree\": \"oak\", \"density\": %g}], \"plants\": [%s]}]}",
             TOP, SEA, BED, LAND, trees, plants);
    for (char *quote = strchr(json, '\''); quote; quote = strchr(quote, '\'')) {
        *quote = '"';
    }
}

/* `plants` has ' for ". */
static WorldFixture coast_with(const char *plants, double trees)
{
    char json[JSON_SIZE];

    describe(json, plants, trees);

    WorldFixture world = fixture_from_json(json, 1);

    fixture_fill(&world, (Area){-SIDE / 2, -SIDE / 2, SIDE, SIDE});
    assert_int_equal(check_water_rests(&world).count, 0);
    assert_int_equal(check_water_is_held(&world).count, 0);
    return world;
}

static BlockId named(const WorldFixture *world, const char *name)
{
    const int id = block_table_find(&world->config->blocks, name);

    assert_true(id >= 0);
    return (BlockId)id;
}

/* The column at x, 0 has this block from `low` to `high`, and nowhere else. */
static void expect_run(const WorldFixture *world, int x, const char *name, int low, int high)
{
    for (int y = 0; y < TOP; y++) {
        assert_int_equal(fixture_column(world, x, 0)[y] == named(world, name),
                         y >= low && y <= high);
    }
}

static void kelp_stops_at_the_surface_and_reeds_at_the_top_of_the_world(void **state)
{
    WorldFixture world = coast_with("{'block': 'kelp', 'on': 'bed', 'density': 1, 'height': '-x'},"
                                    "{'block': 'reeds', 'density': 1, 'height': 'x * x'}",
                                    0);

    (void)state;
    expect_run(&world, -3, "kelp", BED + 1, BED + 3);
    expect_run(&world, -25, "kelp", BED + 1, SEA);
    expect_run(&world, -25, "reeds", 0, -1);
    expect_run(&world, 0, "reeds", 0, -1);
    expect_run(&world, 2, "reeds", LAND + 1, LAND + 4);
    expect_run(&world, 31, "reeds", LAND + 1, TOP - 1);
    fixture_free(&world);
}

static void plants_grow_on_mounds_whatever_their_order(void **state)
{
    WorldFixture world =
        coast_with("{'block': 'red_coral', 'on': 'bed', 'density': 1},"
                   "{'block': 'red_coral_block', 'on': 'bed', 'density': 1, 'height': '-x'}",
                   0);

    (void)state;
    expect_run(&world, -4, "red_coral_block", BED + 1, BED + 4);
    expect_run(&world, -4, "red_coral", BED + 5, BED + 5);
    expect_run(&world, -20, "red_coral_block", BED + 1, SEA);
    expect_run(&world, -20, "red_coral", 0, -1);
    fixture_free(&world);
}

static void ice_floats_in_the_water_and_lily_pads_on_it(void **state)
{
    WorldFixture world =
        coast_with("{'block': 'ice', 'on': 'water', 'density': 1, 'height': '-x - 1'},"
                   "{'block': 'lily_pad', 'on': 'water', 'density': 1, 'where': 'x > -2'}",
                   0);

    (void)state;
    expect_run(&world, -1, "ice", 0, -1);
    expect_run(&world, -1, "lily_pad", SEA + 1, SEA + 1);
    expect_run(&world, -2, "ice", SEA, SEA);
    expect_run(&world, -4, "ice", SEA - 2, SEA + 2);
    expect_run(&world, -21, "ice", BED + 1, SEA + 19);
    assert_int_equal(fixture_count(&world, named(&world, "lily_pad")), SIDE);
    fixture_free(&world);
}

static void ice_leaves_the_steps_of_a_river_sound(void **state)
{
    WorldFixture world = fixture_from_json(
        "{\"extends\": \"default\", \"biomes\": [{\"name\": \"all\", \"plants\": ["
        "{\"block\": \"ice\", \"on\": \"water\", \"density\": 0.5}]}]}",
        2);
    Area land = fixture_find_land(&world, 2, 8 * SIDE);

    (void)state;
    land.x &= -CHUNK_SIDE;
    land.z &= -CHUNK_SIDE;
    fixture_fill(&world, land);
    assert_true(fixture_count(&world, BLOCK_ICE) > 100);
    assert_int_equal(check_water_is_held(&world).count, 0);
    fixture_free(&world);
}

static void jitter_shortens_plants_evenly(void **state)
{
    WorldFixture world =
        coast_with("{'block': 'bamboo', 'density': 1, 'height': 20, 'height_jitter': 0.5}", 0);

    (void)state;
    assert_in_range(fixture_count(&world, named(&world, "bamboo")), 14.8 * HALF, 15.2 * HALF);
    for (int x = 0; x < SIDE / 2; x++) {
        assert_int_equal(fixture_column(&world, x, 0)[LAND + 10], named(&world, "bamboo"));
        assert_int_equal(fixture_column(&world, x, 0)[LAND + 21], BLOCK_AIR);
    }
    fixture_free(&world);
}

static void a_layer_has_its_height_in_eighths(void **state)
{
    WorldFixture world =
        coast_with("{'block': 'snow_layer', 'on': 'land', 'density': 1, 'height': 'x / 8'}", 0);

    (void)state;
    assert_int_equal(fixture_column(&world, 0, 0)[LAND + 1], BLOCK_AIR);
    expect_run(&world, 3, "snow_layer[layers=3]", LAND + 1, LAND + 1);
    expect_run(&world, 30, "snow_layer[layers=8]", LAND + 1, LAND + 1);
    fixture_free(&world);
}

/* One row of mounds leaves room for only one half below the top of the world. */
static void tall_plants_have_both_halves_or_none(void **state)
{
    WorldFixture world =
        coast_with("{'block': 'sunflower', 'density': 1},"
                   "{'block': 'basalt', 'on': 'land', 'density': 1, 'height': 'x'}",
                   0);
    const int whole_columns = (TOP - LAND - 2) * SIDE; /* those whose mound leaves two blocks */

    (void)state;
    expect_run(&world, 0, "sunflower", LAND + 1, LAND + 1);
    expect_run(&world, 0, "sunflower[half=upper]", LAND + 2, LAND + 2);
    assert_int_equal(fixture_count(&world, named(&world, "sunflower")), whole_columns);
    assert_int_equal(fixture_count(&world, named(&world, "sunflower[half=upper]")), whole_columns);
    fixture_free(&world);
}

static void roots_hang_under_leaves_and_snow_lies_on_them(void **state)
{
    WorldFixture world =
        coast_with("{'block': 'hanging_roots', 'on': 'leaves', 'density': 0.5, 'height': 30},"
                   "{'block': 'snow_layer', 'on': 'leaves', 'density': 0.5}",
                   0.01);
    const BlockId roots = named(&world, "hanging_roots");
    const BlockId snow = named(&world, "snow_layer");

    (void)state;
    assert_true(fixture_count(&world, roots) > 100 && fixture_count(&world, snow) > 100);
    for (int i = 0; i < SIDE * SIDE; i++) {
        const BlockId *blocks = fixture_column(&world, i % SIDE - SIDE / 2, i / SIDE - SIDE / 2);

        for (int y = 1; y < TOP - 1; y++) {
            assert_true(blocks[y] != roots || blocks[y + 1] == roots ||
                        blocks[y + 1] == BLOCK_OAK_LEAVES);
            assert_true(blocks[y] != snow || blocks[y - 1] == BLOCK_OAK_LEAVES);
        }
    }
    fixture_free(&world);
}

static void a_block_that_cannot_grow_there_is_refused(void **state)
{
    static const char *const cases[][2] = {
        {"{'block': 'kelp', 'density': 1}", "set \"on\" to \"bed\""},
        {"{'block': 'poppy', 'on': 'bed', 'density': 1}", "hole in the water"},
        {"{'block': 'icicle', 'density': 1}", "set \"on\" to \"leaves\""},
        {"{'block': 'stone', 'density': 1}", "this needs \"plant\""},
        {"{'block': 'stone', 'on': 'leaves', 'density': 1}", "would count as ground"},
        {"{'block': 'lava', 'on': 'land', 'density': 1}", "is not of the kind"},
        {"{'block': ['stone', 'poppy'], 'on': 'land', 'density': 1}", "only one is solid"},
        {"{'block': 'poppy', 'density': 1, 'height_jitter': 1}", "no \"height\""},
    };

    (void)state;
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        char json[JSON_SIZE];
        Error error = {0};

        describe(json, cases[i][0], 0);
        assert_null(config_load_memory("test.json", json, strlen(json), NULL, &error));
        assert_non_null(strstr(error.message, cases[i][1]));
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(kelp_stops_at_the_surface_and_reeds_at_the_top_of_the_world),
        cmocka_unit_test(plants_grow_on_mounds_whatever_their_order),
        cmocka_unit_test(ice_floats_in_the_water_and_lily_pads_on_it),
        cmocka_unit_test(ice_leaves_the_steps_of_a_river_sound),
        cmocka_unit_test(jitter_shortens_plants_evenly),
        cmocka_unit_test(a_layer_has_its_height_in_eighths),
        cmocka_unit_test(tall_plants_have_both_halves_or_none),
        cmocka_unit_test(roots_hang_under_leaves_and_snow_lies_on_them),
        cmocka_unit_test(a_block_that_cannot_grow_there_is_refused),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
