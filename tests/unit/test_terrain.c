#include <math.h>
#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>

#include <cmocka.h>

#include "tests/support/statistics.h"
#include "tests/support/world_fixture.h"

enum {
    SIDE = 256,
    COLUMNS = SIDE * SIDE,
    FAR = 999000000
};

static const Area AROUND_ORIGIN = {-SIDE / 2, -SIDE / 2, SIDE, SIDE};

/* Level grass at y = 32 with more in its one biome, and more sections. */
static WorldFixture meadow_with(const char *in_biome, const char *sections)
{
    char json[1024];

    snprintf(json, sizeof json,
             "{\"extends\": \"flat\", \"biomes\": [{\"name\": \"a\", \"color\": \"#000000\","
             "\"surface\": [\"grass\", \"dirt\"], %s}], %s}",
             in_biome, sections);

    WorldFixture world = fixture_from_json(json, 1);

    fixture_fill(&world, AROUND_ORIGIN);
    return world;
}

static long count_at_level(const WorldFixture *world, int y, BlockId block)
{
    long count = 0;

    for (int i = 0; i < COLUMNS; i++) {
        count +=
            fixture_column(world, world->area.x + i % SIDE, world->area.z + i / SIDE)[y] == block;
    }
    return count;
}

static void a_column_is_stone_then_soil_then_sea(void **state)
{
    WorldFixture world = meadow_with(
        "\"underwater\": [\"sand\"]",
        "\"world\": {\"sea_level\": 6}, \"terrain\": {\"height\": \"x < 0 ? 4.9 : 6\"}");
    const BlockId wet[] = {BLOCK_BEDROCK, BLOCK_STONE, BLOCK_STONE, BLOCK_STONE,
                           BLOCK_SAND,    BLOCK_WATER, BLOCK_WATER, BLOCK_AIR};
    const BlockId dry[] = {BLOCK_BEDROCK, BLOCK_STONE, BLOCK_STONE, BLOCK_STONE,
                           BLOCK_STONE,   BLOCK_DIRT,  BLOCK_GRASS, BLOCK_AIR};

    (void)state;
    assert_memory_equal(fixture_column(&world, -1, 3), wet, sizeof wet);
    assert_memory_equal(fixture_column(&world, 0, 3), dry, sizeof dry);
    fixture_free(&world);
}

static void heights_are_clamped_to_the_world_and_cliffs_are_bare(void **state)
{
    WorldFixture world = meadow_with(
        "\"cliff\": {\"slope\": 1.5}, \"plants\": [{\"block\": \"fern\", \"density\": 1}]",
        "\"terrain\": {\"height\": \"2 * x\"}");

    (void)state;
    assert_int_equal(fixture_column(&world, -50, 0)[0], BLOCK_BEDROCK);
    assert_int_equal(fixture_column(&world, 100, 0)[127], BLOCK_GRASS);
    assert_int_equal(fixture_column(&world, 20, 0)[40], BLOCK_STONE);
    assert_int_equal(fixture_column(&world, 20, 0)[41], BLOCK_AIR);
    fixture_free(&world);
}

static void the_first_patch_that_holds_covers_dry_gentle_ground(void **state)
{
    WorldFixture world =
        meadow_with("\"cliff\": {}, \"plants\": [{\"block\": \"fern\", \"density\": 1}],"
                    "\"trees\": [{\"tree\": \"cactus\", \"density\": 0.02, \"where\": \"x < 0\"}],"
                    "\"patches\": [{\"when\": \"x < 0\", \"surface\": \"snow\", \"bare\": true},"
                    "{\"when\": \"x < 9\", \"surface\": \"podzol\"}]",
                    "\"world\": {\"sea_level\": 6}, \"terrain\": {\"height\": \"z < 0 ? 4 : 32\"}");

    (void)state;
    assert_memory_equal(fixture_column(&world, -1, 5) + 31,
                        ((BlockId[]){BLOCK_STONE, BLOCK_SNOW, BLOCK_AIR}), 3);
    assert_memory_equal(fixture_column(&world, 0, 5) + 32, ((BlockId[]){BLOCK_PODZOL, BLOCK_FERN}),
                        2);
    assert_int_equal(fixture_column(&world, 9, 5)[32], BLOCK_GRASS);
    assert_int_equal(fixture_column(&world, -1, 0)[32], BLOCK_STONE);
    assert_int_equal(fixture_column(&world, -1, -5)[4], BLOCK_GRASS);
    assert_int_equal(fixture_count(&world, BLOCK_CACTUS), 0);
    fixture_free(&world);
}

static void strata_repeat_shift_and_hold_ore(void **state)
{
    WorldFixture world = meadow_with(
        "\"patches\": [{\"when\": 1, \"surface\": []}]",
        "\"ores\": [{\"block\": \"gold_ore\", \"min_y\": 20, \"max_y\": 20, \"veins\": 9}],"
        "\"strata\": [{\"where\": \"z < 0\", \"shift\": \"x / 2\", \"min_y\": 3, \"max_y\": 6,"
        "\"bands\": [[\"clay\", 2], [\"slate\", 1]]},"
        "{\"shift\": \"x * 99\", \"bands\": [[\"granite\", 1], [\"mud\", 1]]}]");
    const BlockId beds[] = {BLOCK_STONE, BLOCK_CLAY, BLOCK_CLAY,
                            BLOCK_SLATE, BLOCK_CLAY, BLOCK_STONE};
    BlockId tops[SIDE];

    (void)state;
    assert_memory_equal(fixture_column(&world, 0, -1) + 2, beds, sizeof beds);
    assert_memory_equal(fixture_column(&world, -1, -1) + 1, beds, sizeof beds);
    assert_memory_equal(fixture_column(&world, 9, -1) + 6, beds, sizeof beds);
    fixture_sample(&world, (Grid){-SIDE / 2, 0, 1, SIDE, 1}, &(Samples){.ground = tops});
    for (int i = 0; i < SIDE; i++) {
        int x = i - SIDE / 2;

        assert_int_equal(tops[i], abs(x) <= 10 && x % 2 ? BLOCK_MUD : BLOCK_GRANITE);
        assert_int_equal(fixture_column(&world, x, 0)[32], tops[i]);
    }
    assert_int_equal(count_at_level(&world, 0, BLOCK_BEDROCK), COLUMNS);
    assert_true(count_at_level(&world, 20, BLOCK_GOLD_ORE) > 6 * COLUMNS / CHUNK_COLUMNS * 3);
    fixture_free(&world);
}

static void contour_rivers_cut_fully_at_the_core_and_ease_out(void **state)
{
    WorldFixture world =
        meadow_with("", "\"rivers\": {\"type\": \"contour\", \"field\": \"x / 100\"}");
    int16_t height[11];

    (void)state;
    fixture_sample(&world, (Grid){0, 0, 1, 11, 1}, &(Samples){.height = height});
    assert_int_equal(height[1], 22);
    assert_in_range(height[6], 26, 27);
    assert_int_equal(height[10], 32);
    fixture_free(&world);
}

static void trees_have_their_density_and_never_touch(void **state)
{
    WorldFixture world = meadow_with("\"trees\": [{\"tree\": \"cactus\", \"density\": 0.02}]", "");

    (void)state;
    assert_in_range(count_at_level(&world, 33, BLOCK_CACTUS), COLUMNS * 0.018, COLUMNS * 0.022);
    for (int i = 0; i < (SIDE - 1) * (SIDE - 1); i++) {
        int trunks = 0;

        for (int k = 0; k < 4; k++) {
            trunks += fixture_column(&world, world.area.x + i % (SIDE - 1) + k % 2,
                                     world.area.z + i / (SIDE - 1) + k / 2)[33] == BLOCK_CACTUS;
        }
        assert_true(trunks <= 1);
    }
    fixture_free(&world);
}

static void plants_have_their_density_where_they_are_allowed(void **state)
{
    WorldFixture world = meadow_with("\"plants\": [{\"block\": [\"poppy\", \"dandelion\"], "
                                     "\"density\": 0.4, \"where\": \"x < 0\"}]",
                                     "");

    (void)state;
    assert_in_range(fixture_count(&world, BLOCK_POPPY), COLUMNS * 0.09, COLUMNS * 0.11);
    assert_in_range(fixture_count(&world, BLOCK_DANDELION), COLUMNS * 0.09, COLUMNS * 0.11);
    for (int z = 0; z < SIDE / 2; z++) {
        assert_int_equal(fixture_column(&world, 0, z)[33], BLOCK_AIR);
    }
    fixture_free(&world);
}

/* Veins that were cut at chunk borders would fall short of this. */
static void ore_veins_are_whole_and_keep_to_their_levels(void **state)
{
    WorldFixture world =
        meadow_with("", "\"terrain\": {\"height\": 120}, \"ores\": [{\"block\": \"gold_ore\", "
                        "\"min_y\": 10, \"max_y\": 110, \"veins\": 3, \"size\": 30}]");
    const long blocks = 3L * 30 * COLUMNS / CHUNK_COLUMNS;

    (void)state;
    assert_in_range(fixture_count(&world, BLOCK_GOLD_ORE), blocks * 0.97, blocks * 1.01);
    assert_int_equal(count_at_level(&world, 9, BLOCK_GOLD_ORE), 0);
    assert_int_equal(count_at_level(&world, 111, BLOCK_GOLD_ORE), 0);
    fixture_free(&world);
}

static void caves_open_to_the_sky_only_at_entrances(void **state)
{
    WorldFixture shut = meadow_with("", "\"caves\": {\"entrances\": 0}");
    WorldFixture open = meadow_with("", "\"caves\": {\"entrances\": 0.5}");

    (void)state;
    assert_in_range(count_at_level(&shut, 20, BLOCK_AIR), COLUMNS / 200, COLUMNS / 8);
    assert_int_equal(count_at_level(&shut, 3, BLOCK_AIR), 0);
    assert_int_equal(count_at_level(&shut, 32, BLOCK_AIR), 0);
    assert_in_range(count_at_level(&open, 32, BLOCK_AIR), COLUMNS / 1000, COLUMNS / 16);
    fixture_free(&shut);
    fixture_free(&open);
}

static void expect_samples_match_blocks(const WorldFixture *world, int step)
{
    Grid grid = {world->area.x + 1, world->area.z + 2, step, (SIDE - 2) / step, (SIDE - 2) / step};
    static int16_t height[COLUMNS];
    static int16_t water[COLUMNS];
    static BiomeId biome[COLUMNS];
    static ChunkSurface surfaces[COLUMNS / CHUNK_COLUMNS];

    for (int i = 0; i < COLUMNS / CHUNK_COLUMNS; i++) {
        chunk_surface(world->chunks[i], &world->config->blocks, &surfaces[i]);
    }
    fixture_sample(world, grid, &(Samples){.height = height, .water = water, .biome = biome});
    for (int i = 0; i < grid.width * grid.depth; i++) {
        int x = 1 + i % grid.width * step;
        int z = 2 + i / grid.width * step;
        const ChunkSurface *surface =
            &surfaces[z / CHUNK_SIDE * (SIDE / CHUNK_SIDE) + x / CHUNK_SIDE];

        assert_int_equal(height[i], surface->height[column_index(x, z)]);
        assert_int_equal(water[i], surface->water[column_index(x, z)]);
        assert_int_equal(biome[i], surface->biomes[column_index(x, z)]);
    }
}

static void samples_equal_the_blocks_at_any_step(void **state)
{
    (void)state;
    for (int seed = 1; seed <= 6; seed++) {
        WorldFixture world = fixture_from_json(
            seed % 3 ? "{\"extends\": \"default\", \"caves\": {\"entrances\": 0.6}}"
                     : "{\"extends\": \"classic\"}",
            seed);

        fixture_fill(&world, seed % 2 ? AROUND_ORIGIN : (Area){FAR, -FAR, SIDE, SIDE});
        expect_samples_match_blocks(&world, 1);
        expect_samples_match_blocks(&world, 3);
        fixture_free(&world);
    }
}

static bool is_solid(const WorldFixture *world, int x, int y, int z)
{
    return world->config->blocks.info[fixture_column(world, x, z)[y]].kind == BLOCK_KIND_SOLID;
}

static int top_of(const WorldFixture *world, int x, int z)
{
    int y = world->config->height - 1;

    while (!is_solid(world, x, y, z)) {
        y--;
    }
    return y;
}

/* No skin for a roof, no water beside air, and no tree at the edge of a hole. */
static void expect_sound_column(const WorldFixture *world, int x, int z)
{
    const BlockId *column = fixture_column(world, x, z);
    const int top = top_of(world, x, z);

    assert_true(is_solid(world, x, top - 1, z) && is_solid(world, x, top - 2, z));
    for (int i = 0; i < 9; i++) {
        const int near_x = x + i % 3 - 1;
        const int near_z = z + i / 3 - 1;

        if (column[top + 1] == BLOCK_OAK_LOG && column[top + 2] == BLOCK_OAK_LOG) {
            float unworn = 0;

            fixture_sample(world, (Grid){near_x, near_z, 1, 1, 1},
                           &(Samples){.smooth_height = &unworn});
            assert_true(top_of(world, near_x, near_z) >= min_int(top - 2, (int)unworn));
        }
        for (int y = top + 1; i % 2 && column[y] == BLOCK_WATER; y++) {
            const BlockId *near = fixture_column(world, near_x, near_z);
            const int bed = top_of(world, near_x, near_z);

            /* A river may step down to lower water. */
            assert_true(near[y] != BLOCK_AIR || (y > bed && near[bed + 1] == BLOCK_WATER));
        }
    }
}

static void expect_sound_ground(const WorldFixture *world)
{
    for (int i = 0; i < (SIDE - 2) * (SIDE - 2); i++) {
        expect_sound_column(world, world->area.x + 1 + i % (SIDE - 2),
                            world->area.z + 1 + i / (SIDE - 2));
    }
    expect_samples_match_blocks(world, 1);
    expect_samples_match_blocks(world, 3);
}

static void overhangs_pierce_a_wall_and_leave_its_cap(void **state)
{
    WorldFixture world = meadow_with(
        "", "\"terrain\": {\"height\": \"abs(z) < 3 ? 70 : 32\", \"overhangs\": "
            "{\"amount\": \"x < 64 ? height - 32 : 0\", \"max_y\": 66, \"size\": 0.8}}");
    int open = 0;

    (void)state;
    for (int x = -SIDE / 2; x < SIDE / 2; x++) {
        bool through = true;

        for (int z = -2; z <= 2; z++) {
            through = through && !is_solid(&world, x, 48, z);
        }
        open += through;
        assert_true(x < 64 || !through);
        assert_true(is_solid(&world, x, 66, 0) && is_solid(&world, x, 32, 0));
    }
    assert_in_range(open, 10, 150);
    assert_int_equal(count_at_level(&world, 70, BLOCK_GRASS), 5 * SIDE);
    fixture_free(&world);
}

static void overhangs_and_cave_mouths_leave_sound_ground(void **state)
{
    (void)state;
    for (int seed = 1; seed <= 4; seed++) {
        WorldFixture world = fixture_from_json(
            "{\"world\": {\"height\": 128, \"sea_level\": 40}, \"caves\": {\"entrances\": 0.6},"
            "\"layers\": {\"n\": {\"noise\": \"perlin\", \"frequency\": 0.008}},"
            "\"terrain\": {\"height\": \"56 + 50 * n\", \"overhangs\": {\"amount\": \"20 + 9 * "
            "slope\"}},"
            "\"rivers\": {\"type\": \"drainage\", \"spring_area\": 3000},"
            "\"biomes\": [{\"name\": \"a\", \"trees\": [{\"tree\": \"oak\", \"density\": 0.02}]}]}",
            seed);

        fixture_fill(&world, seed % 2 ? AROUND_ORIGIN : (Area){FAR, -FAR, SIDE, SIDE});
        assert_true(fixture_count(&world, BLOCK_OAK_LOG) > 0);
        expect_sound_ground(&world);
        fixture_free(&world);
    }
}

static void trees_grow_between_cave_mouths(void **state)
{
    WorldFixture world = meadow_with("\"trees\": [{\"tree\": \"oak\", \"density\": 0.02}]",
                                     "\"caves\": {\"entrances\": 1}");

    (void)state;
    assert_in_range(count_at_level(&world, 33, BLOCK_OAK_LOG), COLUMNS * 0.014, COLUMNS * 0.03);
    expect_sound_ground(&world);
    fixture_free(&world);
}

/* The heights of a square 131,072 blocks wide, and the slopes there. */
static void sample_heights(int seed, int32_t x, float *heights, Statistics *slopes)
{
    WorldFixture world = fixture_from_json(
        "{\"extends\": \"classic\", \"layers\": {\"steep\": {\"expr\": \"slope\"}}}", seed);
    Grid grid = {x, 0, 512, SIDE, SIDE};
    float *steep = fixture_layer(&world, "steep", grid);

    fixture_sample(&world, grid, &(Samples){.smooth_height = heights});
    *slopes = statistics_of(steep, COLUMNS);
    free(steep);
    fixture_free(&world);
}

static void far_terrain_is_like_near_and_the_next_seed_is_unrelated(void **state)
{
    static float heights[3][COLUMNS];
    Statistics slopes[3];

    (void)state;
    sample_heights(42, 0, heights[0], &slopes[0]);
    sample_heights(42, FAR, heights[1], &slopes[1]);
    sample_heights(43, 0, heights[2], &slopes[2]);

    Statistics near = statistics_of(heights[0], COLUMNS);
    Statistics far = statistics_of(heights[1], COLUMNS);

    assert_float_equal(far.mean, near.mean, 0.2);
    assert_float_equal(far.deviation / near.deviation, 1, 0.04);
    assert_float_equal(slopes[1].mean / slopes[0].mean, 1, 0.02);
    assert_float_equal(slopes[1].deviation / slopes[0].deviation, 1, 0.02);
    assert_true(fabs(statistics_correlation(heights[0], heights[2], COLUMNS)) < 0.03);
}

static void classic_has_eight_biomes_and_none_is_rare(void **state)
{
    static BiomeId biomes[COLUMNS];

    (void)state;
    for (int seed = 0; seed < 50; seed += 7) {
        WorldFixture world = fixture_from_preset("classic", seed);
        int counts[BIOME_ID_COUNT] = {0};

        fixture_sample(&world, (Grid){-8192, -8192, 64, SIDE, SIDE}, &(Samples){.biome = biomes});
        for (int i = 0; i < COLUMNS; i++) {
            counts[biomes[i]]++;
        }
        assert_int_equal(world.config->biome_count, 8);
        for (int biome = 0; biome < 8; biome++) {
            assert_true(counts[biome] > COLUMNS / 100);
        }
        fixture_free(&world);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_column_is_stone_then_soil_then_sea),
        cmocka_unit_test(heights_are_clamped_to_the_world_and_cliffs_are_bare),
        cmocka_unit_test(the_first_patch_that_holds_covers_dry_gentle_ground),
        cmocka_unit_test(strata_repeat_shift_and_hold_ore),
        cmocka_unit_test(contour_rivers_cut_fully_at_the_core_and_ease_out),
        cmocka_unit_test(trees_have_their_density_and_never_touch),
        cmocka_unit_test(plants_have_their_density_where_they_are_allowed),
        cmocka_unit_test(ore_veins_are_whole_and_keep_to_their_levels),
        cmocka_unit_test(caves_open_to_the_sky_only_at_entrances),
        cmocka_unit_test(samples_equal_the_blocks_at_any_step),
        cmocka_unit_test(overhangs_pierce_a_wall_and_leave_its_cap),
        cmocka_unit_test(overhangs_and_cave_mouths_leave_sound_ground),
        cmocka_unit_test(trees_grow_between_cave_mouths),
        cmocka_unit_test(far_terrain_is_like_near_and_the_next_seed_is_unrelated),
        cmocka_unit_test(classic_has_eight_biomes_and_none_is_rare),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
