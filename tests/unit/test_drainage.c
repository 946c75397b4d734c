/* What drainage rivers are like, and that nothing but the config decides them. */
#include <math.h>
#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>
#include <stdlib.h>

#include <cmocka.h>

#include "gen/engine/generator_state.h"
#include "tests/support/world_fixture.h"

enum {
    SIDE = 1024,
    COLUMNS = SIDE * SIDE,
    FAR = 999000000,
    LOOK = 24,      /* blocks from a river column that are looked at, at most */
    BEYOND_BANK = 6 /* blocks */
};

typedef struct {
    int16_t water[COLUMNS];
    uint8_t kind[COLUMNS];
    float height[COLUMNS];
    Flow flow[COLUMNS];
} RiverSamples;

static void sample_rivers(const WorldFixture *world, Grid grid, RiverSamples *samples)
{
    fixture_sample(world, grid,
                   &(Samples){.water = samples->water,
                              .water_kind = samples->kind,
                              .smooth_height = samples->height,
                              .flow = samples->flow});
}

/* The column that is `distance` blocks from `at` in a direction. */
static int column_towards(int at, Flow direction, int distance)
{
    float scale = (float)distance / hypotf(direction.x, direction.z);

    return at + (int)lroundf(direction.z * scale) * SIDE + (int)lroundf(direction.x * scale);
}

static bool falls_away(const RiverSamples *samples, int at, Flow side)
{
    int bank = 1;

    while (bank < LOOK - BEYOND_BANK &&
           samples->kind[column_towards(at, side, bank)] != WATER_NONE) {
        bank++;
    }

    int beyond = column_towards(at, side, bank + BEYOND_BANK);

    return samples->kind[beyond] == WATER_NONE &&
           samples->height[beyond] < (float)samples->water[at];
}

/* Counts of columns, but for the last two. */
typedef struct {
    long rivers, still;
    long downhill, uphill; /* by the level of the water a little way along the flow */
    long ledges, dykes;    /* the land is below the water on one side, and on both */
    int lands, lands_with_river;
} RiverCounts;

static void count_river(const RiverSamples *samples, int at, RiverCounts *counts)
{
    const Flow flow = samples->flow[at];

    counts->rivers++;
    if (flow.x == 0 && flow.z == 0) {
        counts->still++;
        return;
    }

    int ahead = column_towards(at, flow, 3);
    int low_sides = falls_away(samples, at, (Flow){flow.z, -flow.x}) +
                    falls_away(samples, at, (Flow){-flow.z, flow.x});

    if (samples->kind[ahead] != WATER_NONE) {
        counts->downhill += samples->water[ahead] < samples->water[at];
        counts->uphill += samples->water[ahead] > samples->water[at];
    }
    counts->ledges += low_sides == 1;
    counts->dykes += low_sides == 2;
}

static void count_rivers(const RiverSamples *samples, int sea_level, RiverCounts *counts)
{
    const long before = counts->rivers;
    int sea = 0;

    for (int at = 0; at < COLUMNS; at++) {
        bool inside =
            min_int(at % SIDE, at / SIDE) >= LOOK && max_int(at % SIDE, at / SIDE) < SIDE - LOOK;

        sea += samples->kind[at] == WATER_SEA;
        if (inside && samples->kind[at] == WATER_RIVER && samples->water[at] > sea_level) {
            count_river(samples, at, counts);
        }
    }
    if (sea < COLUMNS / 2) {
        counts->lands++;
        counts->lands_with_river += counts->rivers - before > SIDE / 4;
    }
}

static void land_has_rivers_that_run_downhill_in_valleys(void **state)
{
    RiverSamples *samples = fixture_allocate(1, sizeof *samples);
    RiverCounts counts = {0};

    (void)state;
    for (int seed = 1; seed <= fixture_seeds(6); seed++) {
        WorldFixture world = fixture_from_preset("default", seed);

        sample_rivers(&world, (Grid){seed % 2 * FAR, seed % 3 * -FAR / 2, 1, SIDE, SIDE}, samples);
        count_rivers(samples, world.config->sea_level, &counts);
        fixture_free(&world);
    }
    free(samples);
    print_message(
        "%d of %d lands have a river; of %ld river columns, %ld point down, %ld point up, "
        "%ld are on a ledge and %ld on a dyke\n",
        counts.lands_with_river, counts.lands, counts.rivers, counts.downhill, counts.uphill,
        counts.ledges, counts.dykes);
    assert_true(counts.lands > 0 && counts.lands_with_river * 10 >= counts.lands * 9);
    assert_int_equal(counts.still, 0);
    assert_true(counts.uphill * 100 < counts.downhill);
    assert_true(counts.dykes * 500 < counts.rivers);
    assert_true(counts.ledges * 25 < counts.rivers);
}

static void a_river_on_a_dyke_that_points_uphill_is_noticed(void **state)
{
    RiverSamples *samples = fixture_allocate(1, sizeof *samples);
    RiverCounts counts = {0};

    (void)state;
    for (int x = 0, at = SIDE * SIDE / 2; x < SIDE; x++, at++) {
        samples->kind[at] = WATER_RIVER;
        samples->water[at] = (int16_t)(x + 1);
        samples->flow[at] = (Flow){1, 0};
    }
    count_rivers(samples, 0, &counts);
    free(samples);
    assert_int_equal(counts.dykes, SIDE - 2 * LOOK);
    assert_int_equal(counts.uphill, SIDE - 2 * LOOK);
}

/* A coarse grid, whose columns lie in several catchments. */
static const Grid WIDE = {FAR - 1500, -1500, 11, 256, 256};

static void expect_same_samples(const WorldFixture *world, const RiverSamples *expected)
{
    RiverSamples *samples = fixture_allocate(1, sizeof *samples);

    /* Row by row and backwards, unlike the tiles of one call. */
    for (int j = WIDE.depth - 1; j >= 0; j--) {
        int at = j * WIDE.width;

        fixture_sample(world, (Grid){WIDE.x, WIDE.z + j * WIDE.step, WIDE.step, WIDE.width, 1},
                       &(Samples){.water = samples->water + at,
                                  .water_kind = samples->kind + at,
                                  .smooth_height = samples->height + at,
                                  .flow = samples->flow + at});
    }
    assert_memory_equal(samples, expected, sizeof *samples);
    free(samples);
}

static void samples_do_not_depend_on_order_or_instruction_set(void **state)
{
    RiverSamples *expected = fixture_allocate(1, sizeof *expected);
    WorldFixture world = fixture_from_preset("highlands", 3);

    (void)state;
    sample_rivers(&world, WIDE, expected);
    fixture_free(&world);
    for (SimdPath path = 0; path < SIMD_PATH_COUNT; path++) {
        if (simd_supported(path)) {
            setenv("OROGEN_SIMD", simd_name(path), 1);
            world = fixture_from_preset("highlands", 3);
            unsetenv("OROGEN_SIMD");
            expect_same_samples(&world, expected);
            fixture_free(&world);
        }
    }
    free(expected);
}

static void the_cache_is_bounded_and_what_it_drops_comes_back_the_same(void **state)
{
    RiverSamples *expected = fixture_allocate(1, sizeof *expected);
    WorldFixture world = fixture_from_preset("highlands", 3);
    LevelCache *cache = world.gen->cache;
    const Level *catchments = &world.gen->drainage.catchments.catchments;
    const size_t limit = LEVEL_CACHE_BYTES;
    size_t made = 0;

    (void)state;
    sample_rivers(&world, WIDE, expected);
    for (int i = 0; made < limit * 5 / 4; i++) {
        const Catchment *catchment = level_acquire(catchments, (LevelPos){i, 0});

        fixture_require(catchment, "out of memory");
        made += catchment->bytes;
        level_release(catchments, (LevelPos){i, 0});
        assert_true(level_cache_bytes(cache) <= limit);
    }
    expect_same_samples(&world, expected);
    fixture_free(&world);
    free(expected);
}

static void the_latest_catchments_stay_however_small_the_limit(void **state)
{
    WorldFixture world = fixture_from_preset("archipelago", 3);
    LevelCache *cache = world.gen->cache;
    const Level *catchments = &world.gen->drainage.catchments.catchments;
    size_t latest = 0;

    (void)state;
    level_cache_limit(cache, 1);
    for (int i = -2; i < CATCHMENTS_KEPT_MIN; i++) {
        const Catchment *catchment = level_acquire(catchments, (LevelPos){i, 0});

        fixture_require(catchment, "out of memory");
        latest += i >= 0 ? catchment->bytes : 0;
        level_release(catchments, (LevelPos){i, 0});
    }
    assert_in_range(level_cache_bytes(cache), latest,
                    latest + (CATCHMENTS_KEPT_MIN + 1) * sizeof(CatchmentMap));
    fixture_free(&world);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(land_has_rivers_that_run_downhill_in_valleys),
        cmocka_unit_test(a_river_on_a_dyke_that_points_uphill_is_noticed),
        cmocka_unit_test(samples_do_not_depend_on_order_or_instruction_set),
        cmocka_unit_test(the_cache_is_bounded_and_what_it_drops_comes_back_the_same),
        cmocka_unit_test(the_latest_catchments_stay_however_small_the_limit),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
