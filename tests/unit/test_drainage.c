/* What drainage rivers are like, and that nothing but the config decides them. */
#include <math.h>
#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>
#include <stdlib.h>

#include <cmocka.h>

#include "gen/engine/generator_state.h"
#include "tests/support/made_world.h"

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
} Piece;

static void sample_piece(const MadeWorld *world, Grid grid, Piece *piece)
{
    made_world_sample(world, grid,
                      &(Samples){.water = piece->water,
                                 .water_kind = piece->kind,
                                 .smooth_height = piece->height,
                                 .flow = piece->flow});
}

/* The column that is `distance` blocks from `at` in a direction. */
static int column_towards(int at, Flow direction, int distance)
{
    float scale = (float)distance / hypotf(direction.x, direction.z);

    return at + (int)lroundf(direction.z * scale) * SIDE + (int)lroundf(direction.x * scale);
}

static bool falls_away(const Piece *piece, int at, Flow side)
{
    int bank = 1;

    while (bank < LOOK - BEYOND_BANK && piece->kind[column_towards(at, side, bank)] != WATER_NONE) {
        bank++;
    }

    int beyond = column_towards(at, side, bank + BEYOND_BANK);

    return piece->kind[beyond] == WATER_NONE && piece->height[beyond] < (float)piece->water[at];
}

/* Counts of columns, but for the last two. */
typedef struct {
    long rivers, still;
    long downhill, uphill; /* by the level of the water a little way along the flow */
    long ledges, dykes;    /* the land is below the water on one side, and on both */
    int lands, lands_with_river;
} Tally;

static void tally_river(const Piece *piece, int at, Tally *tally)
{
    const Flow flow = piece->flow[at];

    tally->rivers++;
    if (flow.x == 0 && flow.z == 0) {
        tally->still++;
        return;
    }

    int ahead = column_towards(at, flow, 3);
    int low_sides = falls_away(piece, at, (Flow){flow.z, -flow.x}) +
                    falls_away(piece, at, (Flow){-flow.z, flow.x});

    if (piece->kind[ahead] != WATER_NONE) {
        tally->downhill += piece->water[ahead] < piece->water[at];
        tally->uphill += piece->water[ahead] > piece->water[at];
    }
    tally->ledges += low_sides == 1;
    tally->dykes += low_sides == 2;
}

static void tally_piece(const Piece *piece, int sea_level, Tally *tally)
{
    const long before = tally->rivers;
    int sea = 0;

    for (int at = 0; at < COLUMNS; at++) {
        bool inside =
            min_int(at % SIDE, at / SIDE) >= LOOK && max_int(at % SIDE, at / SIDE) < SIDE - LOOK;

        sea += piece->kind[at] == WATER_SEA;
        if (inside && piece->kind[at] == WATER_RIVER && piece->water[at] > sea_level) {
            tally_river(piece, at, tally);
        }
    }
    if (sea < COLUMNS / 2) {
        tally->lands++;
        tally->lands_with_river += tally->rivers - before > SIDE / 4;
    }
}

static void land_has_rivers_that_run_downhill_in_valleys(void **state)
{
    Piece *piece = made_world_allocate(1, sizeof *piece);
    Tally tally = {0};

    (void)state;
    for (int seed = 1; seed <= made_world_seeds(6); seed++) {
        MadeWorld world = made_world_from_preset("default", seed);

        sample_piece(&world, (Grid){seed % 2 * FAR, seed % 3 * -FAR / 2, 1, SIDE, SIDE}, piece);
        tally_piece(piece, world.config->sea_level, &tally);
        made_world_free(&world);
    }
    free(piece);
    print_message(
        "%d of %d lands have a river; of %ld river columns, %ld point down, %ld point up, "
        "%ld are on a ledge and %ld on a dyke\n",
        tally.lands_with_river, tally.lands, tally.rivers, tally.downhill, tally.uphill,
        tally.ledges, tally.dykes);
    assert_true(tally.lands > 0 && tally.lands_with_river * 10 >= tally.lands * 9);
    assert_int_equal(tally.still, 0);
    assert_true(tally.uphill * 100 < tally.downhill);
    assert_true(tally.dykes * 500 < tally.rivers);
    assert_true(tally.ledges * 25 < tally.rivers);
}

static void a_river_on_a_dyke_that_points_uphill_is_noticed(void **state)
{
    Piece *piece = made_world_allocate(1, sizeof *piece);
    Tally tally = {0};

    (void)state;
    for (int x = 0, at = SIDE * SIDE / 2; x < SIDE; x++, at++) {
        piece->kind[at] = WATER_RIVER;
        piece->water[at] = (int16_t)(x + 1);
        piece->flow[at] = (Flow){1, 0};
    }
    tally_piece(piece, 0, &tally);
    free(piece);
    assert_int_equal(tally.dykes, SIDE - 2 * LOOK);
    assert_int_equal(tally.uphill, SIDE - 2 * LOOK);
}

/* A coarse grid, whose columns lie in several cells. */
static const Grid WIDE = {FAR - 1500, -1500, 11, 256, 256};

static void expect_same_samples(const MadeWorld *world, const Piece *expected)
{
    Piece *piece = made_world_allocate(1, sizeof *piece);

    /* Row by row and backwards, unlike the tiles of one call. */
    for (int j = WIDE.depth - 1; j >= 0; j--) {
        int at = j * WIDE.width;

        made_world_sample(world, (Grid){WIDE.x, WIDE.z + j * WIDE.step, WIDE.step, WIDE.width, 1},
                          &(Samples){.water = piece->water + at,
                                     .water_kind = piece->kind + at,
                                     .smooth_height = piece->height + at,
                                     .flow = piece->flow + at});
    }
    assert_memory_equal(piece, expected, sizeof *piece);
    free(piece);
}

static void samples_do_not_depend_on_order_or_instruction_set(void **state)
{
    Piece *expected = made_world_allocate(1, sizeof *expected);
    MadeWorld world = made_world_from_preset("highlands", 3);

    (void)state;
    sample_piece(&world, WIDE, expected);
    made_world_free(&world);
    for (SimdPath path = 0; path < SIMD_PATH_COUNT; path++) {
        if (simd_supported(path)) {
            setenv("OROGEN_SIMD", simd_name(path), 1);
            world = made_world_from_preset("highlands", 3);
            unsetenv("OROGEN_SIMD");
            expect_same_samples(&world, expected);
            made_world_free(&world);
        }
    }
    free(expected);
}

static void the_cache_is_bounded_and_what_it_drops_comes_back_the_same(void **state)
{
    Piece *expected = made_world_allocate(1, sizeof *expected);
    MadeWorld world = made_world_from_preset("highlands", 3);
    DrainageCache *cache = world.gen->drainage.cache;
    const size_t limit = DRAINAGE_CACHE_BYTES;
    size_t made = 0;

    (void)state;
    sample_piece(&world, WIDE, expected);
    for (int i = 0; made < limit * 5 / 4; i++) {
        const Cell *cell = drainage_cache_cell(cache, (CellPos){i, 0});

        made_world_require(cell, "out of memory");
        made += cell->bytes;
        drainage_cache_release(cache, cell);
        assert_true(drainage_cache_bytes(cache) <= limit);
    }
    expect_same_samples(&world, expected);
    made_world_free(&world);
    free(expected);
}

static void the_latest_cells_stay_however_small_the_limit(void **state)
{
    MadeWorld world = made_world_from_preset("archipelago", 3);
    DrainageCache *cache = world.gen->drainage.cache;
    size_t latest = 0;

    (void)state;
    drainage_cache_limit(cache, 1);
    for (int i = -2; i < DRAINAGE_CACHE_CELLS_MIN; i++) {
        const Cell *cell = drainage_cache_cell(cache, (CellPos){i, 0});

        made_world_require(cell, "out of memory");
        latest += i >= 0 ? cell->bytes : 0;
        drainage_cache_release(cache, cell);
    }
    assert_in_range(drainage_cache_bytes(cache), latest,
                    latest + (DRAINAGE_CACHE_CELLS_MIN + 1) * sizeof(BasinMap));
    made_world_free(&world);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(land_has_rivers_that_run_downhill_in_valleys),
        cmocka_unit_test(a_river_on_a_dyke_that_points_uphill_is_noticed),
        cmocka_unit_test(samples_do_not_depend_on_order_or_instruction_set),
        cmocka_unit_test(the_cache_is_bounded_and_what_it_drops_comes_back_the_same),
        cmocka_unit_test(the_latest_cells_stay_however_small_the_limit),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
