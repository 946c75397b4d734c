/* Volumes, underground lakes and cave biomes, in the blocks that they make. */
#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include <cmocka.h>

#include "tests/support/soundness.h"

enum {
    SIDE = 128,
    MEADOW_Y = 32, /* of the preset "flat" */
};

/* Around the corner of four tiles, and of four anchors of the noise. */
static const Area ORIGIN = {-SIDE / 2, -SIDE / 2, SIDE, SIDE};

/* Hills in and above a sea, riddled with tunnels and lava. */
#define RIDDLED                                                                          \
    "\"world\": {\"height\": 128, \"sea_level\": 50}, \"layers\": {"                     \
    "\"hills\": {\"noise\": \"perlin\", \"frequency\": 0.02},"                           \
    "\"lumps\": {\"noise3d\": \"perlin\", \"frequency\": 0.05, \"octaves\": 2}},"        \
    "\"terrain\": {\"height\": \"62 + 50 * hills\", \"overhangs\": {\"amount\": 12}},"   \
    "\"biomes\": [{\"name\": \"a\", \"surface\": \"grass\"}], \"caves\": {\"tunnels\": " \
    "{\"frequency\": 0.04}, \"lava_level\": 14, \"entrances\": 0.6}"

static WorldFixture make(const char *json, int seed, Area area)
{
    WorldFixture world = fixture_from_json(json, seed);

    fixture_fill(&world, area);
    return world;
}

static BlockId named(const WorldFixture *world, const char *name)
{
    const int id = block_table_find(&world->config->blocks, name);

    assert_true(id >= 0);
    return (BlockId)id;
}

static BlockPos column_number(const WorldFixture *world, int i)
{
    return (BlockPos){world->area.x + i % world->area.width, 0,
                      world->area.z + i / world->area.width};
}

static const char *biome_at(const WorldFixture *world, BlockPos pos)
{
    const Area area = world->area;
    const Chunk *chunk = world->chunks[(pos.z - area.z) / CHUNK_SIDE * (area.width / CHUNK_SIDE) +
                                       (pos.x - area.x) / CHUNK_SIDE];

    return world->config->biomes[chunk_biome_at(chunk, pos)].name;
}

static int top_of(const BlockId *blocks, int height)
{
    while (height > 1 && blocks[height - 1] == BLOCK_AIR) {
        height--;
    }
    return height - 1;
}

/* Interpolation gives a linear density exactly. */
static void a_volume_is_where_its_density_is_above_zero(void **state)
{
    WorldFixture world = make(
        "{\"extends\": \"flat\", \"volumes\": {"
        "\"a\": {\"type\": \"fill\", \"density\": \"height + 12.1 + x / 8 - y\", \"min_y\": 41,"
        "\"max_y\": 50, \"block\": \"bricks\"}, \"b\": {\"type\": \"carve\", \"density\": "
        "\"y - z / 4 - 10.1\", \"min_y\": 6, \"max_y\": 21, \"water_level\": 0}}}",
        1, ORIGIN);

    (void)state;
    for (int i = 0; i < SIDE * SIDE; i++) {
        const BlockPos at = column_number(&world, i);
        const BlockId *blocks = fixture_column(&world, at.x, at.z);

        for (int y = 0; y < world.config->height; y++) {
            const bool carved = y >= 6 && y <= 21 && y > at.z / 4.0 + 10.1;
            const bool filled = y >= 41 && y <= 50 && y < MEADOW_Y + 12.1 + at.x / 8.0;

            assert_int_equal(blocks[y] == BLOCK_BRICKS, filled);
            assert_int_equal(blocks[y] == BLOCK_AIR, carved || (y > MEADOW_Y && !filled));
        }
    }
    fixture_free(&world);
}

/* A column's layers are sampled apart from any lattice, with y at the ground. */
static void noise_on_the_lattice_is_that_of_a_column(void **state)
{
    const Grid grid = {ORIGIN.x, ORIGIN.z, 4, SIDE / 4, SIDE / 4};
    WorldFixture world = make(
        "{\"extends\": \"flat\", \"layers\": {\"n\": {\"noise3d\": \"perlin\", \"frequency\": "
        "0.05}},"
        "\"volumes\": {\"a\": {\"type\": \"fill\", \"density\": \"n\", \"block\": \"bricks\"}},"
        "\"terrain\": {\"height\": 8}}",
        3, ORIGIN);
    WorldFixture raised = fixture_from_json("{\"extends\": \"flat\", \"layers\": {\"n\": "
                                            "{\"noise3d\": \"perlin\", \"frequency\": 0.05}},"
                                            "\"terrain\": {\"height\": 40}}",
                                            3);
    float *noise = fixture_layer(&raised, "n", grid);
    int inside = 0;

    (void)state;
    for (int i = 0; i < grid.width * grid.depth; i++) {
        const BlockId *blocks =
            fixture_column(&world, grid.x + i % grid.width * 4, grid.z + i / grid.width * 4);

        assert_int_equal(blocks[40] == BLOCK_BRICKS, noise[i] > 0);
        inside += noise[i] > 0;
    }
    assert_in_range(inside, 300, 724);
    free(noise);
    fixture_free(&raised);
    fixture_free(&world);
}

static void expect_same_surface(const WorldFixture *world, const WorldFixture *plain)
{
    for (int i = 0; i < SIDE * SIDE; i++) {
        const BlockPos at = column_number(world, i);
        const BlockId *blocks = fixture_column(world, at.x, at.z);
        const BlockId *before = fixture_column(plain, at.x, at.z);
        const int top = top_of(before, plain->config->height);

        assert_int_equal(top_of(blocks, world->config->height), top);
        assert_int_equal(blocks[top], before[top]);
        assert_string_equal(biome_at(world, (BlockPos){at.x, top, at.z}), "a");
    }
}

static void lakes_are_held_among_tunnels_lava_and_each_other(void **state)
{
    (void)state;
    for (int seed = 0; seed < fixture_seeds(3); seed++) {
        const Area area = {ORIGIN.x + seed % 2 * 900000000, ORIGIN.z, SIDE, SIDE};
        WorldFixture world = make(
            "{" RIDDLED ", \"volumes\": {"
            "\"a\": {\"type\": \"carve\", \"density\": \"lumps - 0.1\", \"min_y\": 8, "
            "\"water_level\": 30}, \"b\": {\"type\": \"carve\", \"density\": \"-lumps - 0.2\", "
            "\"min_y\": 21, \"water_level\": 66}, \"c\": {\"type\": \"carve\", \"density\": "
            "\"hills - 0.2\"}}}",
            seed, area);
        long lake = 0;

        assert_int_equal(check_water_rests(&world).count, 0);
        assert_int_equal(check_water_is_held(&world).count, 0);
        for (int i = 0; i < SIDE * SIDE; i++) {
            const BlockPos at = column_number(&world, i);

            lake += fixture_column(&world, at.x, at.z)[12] == BLOCK_WATER;
        }
        assert_true(lake > 500);
        fixture_free(&world);
    }
}

static void the_surface_shows_neither_caverns_nor_cave_biomes(void **state)
{
    WorldFixture plain = make("{" RIDDLED "}", 5, ORIGIN);
    WorldFixture world =
        make("{" RIDDLED ", \"volumes\": {\"a\": {\"type\": \"carve\", \"density\": \"lumps\"}},"
             "\"cave_biomes\": [{\"name\": \"b\", \"when\": 1, \"wall\": \"tuff\", \"floor\": "
             "{\"surface\": \"clay\", \"growth\": [{\"block\": \"fern\", \"density\": 1}]}}]}",
             5, ORIGIN);

    (void)state;
    expect_same_surface(&world, &plain);
    assert_true(fixture_count(&world, BLOCK_FERN) > 1000);
    assert_int_equal(check_water_rests(&world).count, 0);
    assert_int_equal(check_water_is_held(&world).count, 0);
    assert_true(world.config->blocks.needs_v2 && !plain.config->blocks.needs_v2);
    fixture_free(&world);
    fixture_free(&plain);
}

static void a_cave_biome_lines_the_caves_in_its_cells(void **state)
{
    static const char *const lined[] = {"tuff",       "tuff",    "clay", "moss_block", "oak_log",
                                        "fern",       "air",     "air",  "air",        "cave_vines",
                                        "cave_vines", "calcite", "tuff"};
    WorldFixture world = make(
        "{\"extends\": \"flat\", \"volumes\": {\"a\": {\"type\": \"carve\", \"density\": 1, "
        "\"min_y\": 8, \"max_y\": 14}}, \"cave_biomes\": [{\"name\": \"b\", \"when\": \"x >= 0\","
        "\"min_y\": 4, \"max_y\": 19, \"wall\": \"tuff\", \"floor\": {\"surface\": "
        "[\"moss_block\", \"clay\"], \"growth\": [{\"block\": \"fern\", \"stem\": \"oak_log\", "
        "\"length\": 2, \"density\": 1}]}, \"ceiling\": {\"surface\": \"calcite\", \"growth\": "
        "[{\"block\": \"cave_vines\", \"length\": 2, \"density\": 1}]}}]}",
        1, (Area){-16, 0, 32, 16});

    (void)state;
    for (int y = 4; y <= 16; y++) {
        assert_int_equal(fixture_column(&world, 0, 5)[y], named(&world, lined[y - 4]));
        assert_int_equal(fixture_column(&world, -1, 5)[y],
                         y >= 8 && y <= 14 ? BLOCK_AIR : BLOCK_STONE);
    }
    for (int y = 0; y <= MEADOW_Y; y++) {
        assert_int_equal(strcmp(biome_at(&world, (BlockPos){0, y, 5}), "b") == 0, y >= 4 && y < 20);
        assert_string_not_equal(biome_at(&world, (BlockPos){-1, y, 5}), "b");
    }
    fixture_free(&world);
}

static void trees_on_an_island_stand_on_it_and_cross_tiles_whole(void **state)
{
    WorldFixture world =
        make("{\"extends\": \"flat\", \"world\": {\"height\": 96}, \"volumes\": {\"a\": {\"type\": "
             "\"fill\", \"density\": 1, \"min_y\": 50, \"max_y\": 56, \"top\": {\"surface\": "
             "\"podzol\"}, \"trees\": [{\"tree\": \"oak\", \"density\": 0.02}]}}}",
             2, ORIGIN);
    const Faults faults = check_trees_stand(&world);
    long beside_border[2] = {0};

    (void)state;
    assert_true(faults.checked > 5000);
    assert_int_equal(faults.count, 0);
    assert_int_equal(fixture_count(&world, BLOCK_PODZOL), SIDE * SIDE);
    for (int i = 0; i < 2 * SIDE; i++) {
        const BlockId *blocks = fixture_column(&world, -(i % 2), ORIGIN.z + i / 2);

        beside_border[i % 2] += top_of(blocks, world.config->height) > 56;
    }
    assert_true(beside_border[0] > 20 && beside_border[1] > 20);
    fixture_free(&world);
}

/* Notes the biomes of the caves that are at least `tall` blocks high, and the water in them. */
static void survey_caverns(const WorldFixture *world, int tall, bool *seen, long *water)
{
    for (int i = 0; i < world->area.width * world->area.depth; i++) {
        BlockPos at = column_number(world, i);
        const BlockId *blocks = fixture_column(world, at.x, at.z);

        for (int open = 0; at.y < 90; at.y++) {
            open = blocks[at.y] == BLOCK_AIR ? open + 1 : 0;
            *water += at.y == 58 && blocks[at.y] == BLOCK_WATER && blocks[59] == BLOCK_AIR;
            for (int k = 0; open == tall && k < world->config->cave_biome_count; k++) {
                seen[k] |= strcmp(biome_at(world, at),
                                  world->config->biomes[world->config->biome_count + k].name) == 0;
            }
        }
    }
}

static void continents_has_great_caverns_with_lakes_in_four_biomes(void **state)
{
    WorldFixture world = fixture_from_preset("continents", 42);
    bool seen[4] = {0};
    long water = 0;

    (void)state;
    assert_int_equal(world.config->cave_biome_count, 4);
    for (int i = 0; i < 256; i++) {
        fixture_fill(&world, (Area){i % 16 * 128 - 1024, i / 16 * 128 - 1024, 32, 32});
        survey_caverns(&world, 20, seen, &water);
        assert_int_equal(check_water_rests(&world).count, 0);
        assert_int_equal(check_water_is_held(&world).count, 0);
    }
    assert_true(seen[0] && seen[1] && seen[2] && seen[3]);
    assert_true(water > 1000);
    fixture_free(&world);
}

static void a_cave_biome_is_found_by_name_but_not_as_one_of_the_surface(void **state)
{
    WorldFixture world = fixture_from_preset("continents", 1);
    BiomeId id = 0;
    Error error;

    (void)state;
    assert_true(config_find_any_biome(world.config, "lush_caves", &id, &error));
    assert_int_equal(id, world.config->biome_count);
    assert_false(config_find_biome(world.config, "lush_caves", &id, &error));
    assert_non_null(strstr(error.message, "is a cave biome"));
    fixture_free(&world);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_volume_is_where_its_density_is_above_zero),
        cmocka_unit_test(noise_on_the_lattice_is_that_of_a_column),
        cmocka_unit_test(lakes_are_held_among_tunnels_lava_and_each_other),
        cmocka_unit_test(the_surface_shows_neither_caverns_nor_cave_biomes),
        cmocka_unit_test(a_cave_biome_lines_the_caves_in_its_cells),
        cmocka_unit_test(a_cave_biome_is_found_by_name_but_not_as_one_of_the_surface),
        cmocka_unit_test(trees_on_an_island_stand_on_it_and_cross_tiles_whole),
        cmocka_unit_test(continents_has_great_caverns_with_lakes_in_four_biomes),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
