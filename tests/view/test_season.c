/* The year's curves, the foliage kinds of blocks, and the seasons' map. */
#include <math.h>
#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdlib.h>
#include <string.h>

#include <cmocka.h>

#include "common/voxel/block_catalog.h"
#include "view/scenery/season/foliage.h"
#include "view/scenery/season/map.h"
#include "view/scenery/season/year.h"

enum {
    CURVES = sizeof(Season) / sizeof(float),
    PLENTY = 1000,
};

static float greatest_difference(Season a, Season b)
{
    float first[CURVES];
    float second[CURVES];
    float greatest = 0;

    memcpy(first, &a, sizeof a);
    memcpy(second, &b, sizeof b);
    for (int i = 0; i < CURVES; i++) {
        assert_true(first[i] >= 0 && first[i] <= 1);
        greatest = fmaxf(greatest, fabsf(first[i] - second[i]));
    }
    return greatest;
}

static void the_year_has_no_jump_and_wraps(void **state)
{
    (void)state;
    for (int i = -100; i < 2100; i++) {
        double year = i / 2000.0;

        assert_true(greatest_difference(season_at(year), season_at(year + 0.0005)) < 0.01);
        assert_true(greatest_difference(season_at(year), season_at(year - 3)) < 1e-5);
    }
}

static void each_season_has_its_marks(void **state)
{
    Season spring = season_at(0.125);
    Season autumn = season_at(0.625);
    Season winter = season_at(0.875);

    (void)state;
    assert_true(greatest_difference(season_at(0.3), (Season){0}) == 0);
    assert_true(greatest_difference(season_at(0.375), (Season){0}) == 0);
    assert_true(spring.fresh > 0.9 && spring.turned == 0 && spring.snowfall == 0);
    assert_true(autumn.turned > 0.9 && autumn.bare < 0.1 && autumn.snowfall == 0);
    assert_true(winter.bare == 1 && winter.snow == 1 && winter.snowfall == 1);
    assert_true(season_at(0.99).snowfall < 0.1);
}

static void only_an_evergreen_that_bears_leaves_keeps_them(void **state)
{
    Config *config = calloc(1, sizeof *config);

    (void)state;
    assert_non_null(config);
    block_table_init(&config->blocks);
    config->species_count = 2;
    config->species[0].evergreen = config->species[1].evergreen = true;
    config->species[0].leaves = BLOCK_SPRUCE_LEAVES;
    config->species[1].leaves = BLOCK_OAK_LEAVES;
    config->species[1].shape = TREE_CACTUS;
    assert_int_equal(season_foliage_kind(config, BLOCK_SPRUCE_LEAVES), FOLIAGE_EVERGREEN);
    assert_int_equal(season_foliage_kind(config, BLOCK_OAK_LEAVES), FOLIAGE_BROADLEAF);
    assert_int_equal(season_foliage_kind(config, BLOCK_TALL_GRASS), FOLIAGE_GRASS);
    assert_int_equal(season_foliage_kind(config, BLOCK_POPPY), FOLIAGE_FLOWER);
    free(config);
}

static const ChunkSurface *same_everywhere(void *surface, ChunkPos pos)
{
    (void)pos;
    return surface;
}

static void the_map_follows_loading_and_edits(void **state)
{
    const float climates[] = {0, 1};
    const ChunkPos far = {-56250001, 56250000};
    ChunkSurface surface = {0};
    static BlockTable blocks;
    SeasonSource source = {climates, NULL, same_everywhere, 1, &blocks};
    SeasonMap *map = calloc(1, sizeof *map);

    (void)state;
    block_table_init(&blocks);
    surface.top[0] = (BlockId)block_table_find(&blocks, "thatch_stairs");
    surface.top_y[0] = 25;
    assert_non_null(map);
    const SeasonTile *tile = &map->tiles[season_map_slot(far, SEASON_TILES_SIDE)];
    season_map_update(map, &source, far, 2, 1);
    assert_int_equal(tile->climate[0], UINT16_MAX);

    /* A cold river in a desert. */
    for (int i = 0; i < CHUNK_COLUMNS; i++) {
        surface.biomes[i] = (BiomeId)(i % 2);
        surface.water[i] = (int16_t)(i % 2 ? 9 : NO_WATER);
    }
    source.context = &surface;
    season_map_update(map, &source, far, 2, PLENTY);
    assert_in_range(tile->climate[0], 1, UINT16_MAX / 20);
    assert_int_equal(tile->cover[CHUNK_COLUMNS - 1], 10);
    assert_int_equal(tile->cover[0], 25);

    surface.height[column_index(3, 1)] = 40;
    season_map_forget(map, far);
    season_map_update(map, &source, far, 2, 1);
    assert_int_equal(tile->cover[CHUNK_SIDE + 3], 41);
    free(map);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_year_has_no_jump_and_wraps),
        cmocka_unit_test(each_season_has_its_marks),
        cmocka_unit_test(only_an_evergreen_that_bears_leaves_keeps_them),
        cmocka_unit_test(the_map_follows_loading_and_edits),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
