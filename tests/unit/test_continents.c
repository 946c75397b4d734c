/* The preset "continents": its six named numbers, and that nothing but the config decides it. */
#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include <cmocka.h>

#include "common/os/jobs.h"
#include "gen/engine/generator_state.h"
#include "tests/support/statistics.h"
#include "tests/support/trunk_places.h"

enum {
    SIDE = 128,
    COLUMNS = SIDE * SIDE,
    SPOTS = 3,
    THREADS = 3,
    SEED = 3, /* odd, and so far out */
};

typedef struct {
    int16_t height[COLUMNS], water[COLUMNS];
    uint8_t kind[COLUMNS];
    float smooth[COLUMNS];
    Flow flow[COLUMNS];
    BiomeId biome[COLUMNS];
} SpotSamples;

typedef struct {
    const Generator *gen;
    Scratch *scratches[THREADS];
    const Grid *grids;
    SpotSamples *spots;
} RowJob;

static Samples samples_from(SpotSamples *spot, int at)
{
    return (Samples){spot->height + at,
                     spot->water + at,
                     spot->kind + at,
                     spot->flow + at,
                     spot->biome + at,
                     spot->smooth + at,
                     NULL};
}

/* Backwards, and from one spot to another at every row. */
static bool sample_row(void *context, int64_t item, int worker, Error *error)
{
    const RowJob *job = context;
    const int spot = SPOTS - 1 - (int)item % SPOTS;
    const int row = SIDE - 1 - (int)item / SPOTS;
    const Grid grid = job->grids[spot];
    const Samples out = samples_from(&job->spots[spot], row * SIDE);

    return generator_sample(job->gen, (Grid){grid.x, grid.z + row * grid.step, grid.step, SIDE, 1},
                            job->scratches[worker], &out, error);
}

static void expect_same_rows(const WorldFixture *world, const Grid *grids, int threads,
                             const SpotSamples *expected)
{
    RowJob job = {world->gen, .grids = grids, .spots = fixture_allocate(SPOTS, sizeof *expected)};
    Error error;

    for (int i = 0; i < threads; i++) {
        job.scratches[i] = scratch_create(world->gen, &error);
        assert_non_null(job.scratches[i]);
    }
    assert_true(jobs_run(&(Jobs){(int64_t)SPOTS * SIDE, threads, sample_row, &job, NULL}, &error));
    assert_memory_equal(job.spots, expected, SPOTS * sizeof *expected);
    for (int i = 0; i < threads; i++) {
        scratch_destroy(job.scratches[i]);
    }
    free(job.spots);
}

static void samples_do_not_depend_on_order_threads_instruction_set_or_cache(void **state)
{
    static const TrunkPlace places[SPOTS] = {PLACE_WIDEST, PLACE_BASIN_BORDER, PLACE_WATERFALL};
    SpotSamples *expected = fixture_allocate(SPOTS, sizeof *expected);
    WorldFixture world = fixture_from_preset("continents", SEED);
    Trunks trunks = trunks_gather(&world, fixture_find_land(&world, SEED, 32768));
    Grid grids[SPOTS];

    (void)state;
    for (int i = 0; i < SPOTS; i++) {
        const int found = trunks_find_place(&trunks, places[i], SEED);
        const Samples out = samples_from(&expected[i], 0);

        assert_int_not_equal(found, NO_REACH);

        const BlockPos middle = reach_start(&trunks.reaches[found]);

        grids[i] = (Grid){middle.x - 3 * SIDE / 2, middle.z - 3 * SIDE / 2, 3, SIDE, SIDE};
        fixture_sample(&world, grids[i], &out);
    }
    trunks_free(&trunks);

    /* Visits to other basins push out even the tiles that stay whatever the limit. */
    level_cache_limit(world.gen->cache, 1);
    for (int i = 0; i < 16; i++) {
        uint8_t kind;

        fixture_sample(&world, (Grid){i * 16384, 0, 1, 1, 1}, &(Samples){.water_kind = &kind});
    }
    expect_same_rows(&world, grids, THREADS, expected);
    fixture_free(&world);
    for (SimdPath path = 0; path < SIMD_PATH_COUNT; path++) {
        if (simd_supported(path)) {
            setenv("OROGEN_SIMD", simd_name(path), 1);
            world = fixture_from_preset("continents", SEED);
            unsetenv("OROGEN_SIMD");
            expect_same_rows(&world, grids, path % 2 ? THREADS : 1, expected);
            fixture_free(&world);
        }
    }
    free(expected);
}

/* A layer of the preset with one number changed. The caller frees the values. */
static float *layer_with(const char *number, double value, const char *expression, Grid grid)
{
    char json[256];

    snprintf(json, sizeof json,
             "{\"extends\": \"continents\", \"layers\": {\"%s\": {\"expr\": %g},"
             "\"measured\": {\"expr\": \"%s\"}}}",
             number, value, expression);

    WorldFixture world = fixture_from_json(json, 1);
    float *values = fixture_layer(&world, "measured", grid);

    fixture_free(&world);
    return values;
}

static Statistics measure(const char *number, double value, const char *expression, Grid grid)
{
    float *values = layer_with(number, value, expression, grid);
    const Statistics statistics = statistics_of(values, grid.width * grid.depth);

    print_message("%s %g: %s has mean %.3f, highest %.0f\n", number, value, expression,
                  statistics.mean, statistics.high);
    free(values);
    return statistics;
}

static const char LAND[] = "ground >= sea_level";
static const Grid GLOBE = {1000000, 1000000, 9973, 2 * SIDE, 2 * SIDE};

static void land_share_is_the_share_of_land(void **state)
{
    static const double shares[] = {0.05, 0.25, 0.45, 0.7, 0.95};
    double worst = 0;

    (void)state;
    for (size_t i = 0; i < sizeof shares / sizeof *shares; i++) {
        worst = fmax(worst, fabs(measure("land_share", shares[i], LAND, GLOBE).mean - shares[i]));
    }
    assert_true(worst <= 0.05);
}

/* How alike a layer is at places this far apart. */
static double likeness(const char *number, double value, const char *expression, int dx, int dz)
{
    float *here = layer_with(number, value, expression, GLOBE);
    float *there =
        layer_with(number, value, expression,
                   (Grid){GLOBE.x + dx, GLOBE.z + dz, GLOBE.step, GLOBE.width, GLOBE.depth});
    const double correlation = statistics_correlation(here, there, GLOBE.width * GLOBE.depth);

    free(here);
    free(there);
    return correlation;
}

/* With the number doubled, places are as alike as they were at half the distance. */
static void expect_twice_as_wide(const char *number, const char *expression, int dx, int dz)
{
    const double usual = likeness(number, 1, expression, dx, dz);
    const double doubled = likeness(number, 2, expression, 2 * dx, 2 * dz);
    const double unchanged = likeness(number, 1, expression, 2 * dx, 2 * dz);

    print_message("%s, %s: %.2f, and twice as far apart %.2f if doubled, or else %.2f\n", number,
                  expression, usual, doubled, unchanged);
    assert_true(fabs(doubled - usual) < (usual - unchanged) / 4);
}

static void continent_size_widens_land_and_sea(void **state)
{
    (void)state;
    expect_twice_as_wide("continent_size", LAND, 12000, 0);
}

static void biome_size_widens_biomes_and_belts(void **state)
{
    (void)state;
    expect_twice_as_wide("biome_size", "moisture > 0", 2000, 0);
    expect_twice_as_wide("biome_size", "sunshine > 0", 0, 20000);
}

/* A typical peak is the median of the highest among each few places in the heart of a range. */
static void mountain_height_is_that_of_peaks_over_their_foot(void **state)
{
    const int places_per_peak = 32;
    float *foot = layer_with("mountain_height", 0, "uplift > 0.9 ? ground : 0", GLOBE);

    (void)state;
    for (int height = 50; height <= 200; height += 75) {
        float *ground = layer_with("mountain_height", height, "ground", GLOBE);
        double peaks[COLUMNS / 8] = {0};
        int count = 0;

        for (int i = 0; i < GLOBE.width * GLOBE.depth; i++) {
            if (foot[i] > 0) {
                double *peak = &peaks[count++ / places_per_peak];

                *peak = fmax(*peak, ground[i] - foot[i]);
            }
        }

        const double typical = statistics_median(peaks, count / places_per_peak);

        print_message("mountain_height %d: peaks rise %.0f\n", height, typical);
        assert_float_equal(typical, height, 0.2 * height);
        free(ground);
    }
    assert_true(measure("mountain_height", 300, "ground", GLOBE).high < 383);
    free(foot);
}

/* The share of the land that has a biome of these names, with no rivers to make it slow. */
static double biome_share(const char *number, double value, const char *names)
{
    static BiomeId biomes[COLUMNS];
    static int16_t water[COLUMNS];
    char json[256];
    int land = 0;
    int named = 0;

    snprintf(json, sizeof json,
             "{\"extends\": \"continents\", \"rivers\": null, \"erosion\": null,"
             "\"layers\": {\"%s\": {\"expr\": %g}}}",
             number, value);

    WorldFixture world = fixture_from_json(json, 1);

    fixture_sample(&world, (Grid){GLOBE.x, GLOBE.z, 1875, SIDE, SIDE},
                   &(Samples){.biome = biomes, .water = water});
    for (int i = 0; i < COLUMNS; i++) {
        land += water[i] == NO_WATER;
        named += water[i] == NO_WATER && strstr(names, world.config->biomes[biomes[i]].name);
    }
    fixture_free(&world);
    print_message("%s %g: %.2f of the land is %s\n", number, value, (double)named / land, names);
    return (double)named / land;
}

static void warmth_runs_from_an_ice_age_to_a_hothouse(void **state)
{
    const char *frozen = "ice_sheet ice_spikes tundra snowy_beach snowy_peaks glacier";

    (void)state;
    assert_true(biome_share("warmth", -1, frozen) > 0.5);
    assert_float_equal(biome_share("warmth", 0, frozen), 0.2, 0.15);
    assert_true(biome_share("warmth", 1, frozen) < 0.03);
}

static void rain_runs_from_parched_to_drenched(void **state)
{
    const char *dry = "desert red_desert cactus_scrub salt_flats badlands steppe";

    (void)state;
    assert_true(biome_share("rain", -1, dry) > 0.5);
    assert_float_equal(biome_share("rain", 0, dry), 0.2, 0.15);
    assert_true(biome_share("rain", 1, dry) < 0.03);
}

/* Marks the species of the trees in a column's tile. Returns whether that leaves the column's biome
 * with none unseen. */
static bool see_trees(const WorldFixture *world, const Biome *biome, BlockPos pos, bool *seen)
{
    static PlacedTree trees[TILE_TREES_MAX];
    int count = 0;
    bool all = true;
    Error error;

    assert_true(generator_list_trees(world->gen, chunk_of_column(pos.x, pos.z), world->scratch,
                                     trees, &count, &error));
    for (int i = 0; i < count; i++) {
        seen[trees[i].species] = true;
    }
    for (int i = 0; i < biome->tree_count; i++) {
        all &= seen[biome->trees[i].species];
    }
    return all;
}

/* Marks each biome in the grid once all its species have been seen. Returns a column of red desert,
 * if there is any. */
static BlockPos survey(const char *json, Grid grid, bool *biome_seen, bool *species_seen)
{
    WorldFixture world = fixture_from_json(json, 1);
    BiomeId *biomes = fixture_allocate((size_t)grid.width * (size_t)grid.depth, sizeof *biomes);
    BlockPos desert = {0};

    fixture_sample(&world, grid, &(Samples){.biome = biomes});
    for (int i = 0; i < grid.width * grid.depth; i++) {
        const Biome *biome = &world.config->biomes[biomes[i]];
        const BlockPos pos = {grid.x + i % grid.width * grid.step, 0,
                              grid.z + i / grid.width * grid.step};

        biome_seen[biomes[i]] =
            biome_seen[biomes[i]] || see_trees(&world, biome, pos, species_seen);
        desert = strcmp(biome->name, "red_desert") == 0 ? pos : desert;
    }
    free(biomes);
    fixture_free(&world);
    return desert;
}

/* Rivers are slow, so only the search for them and their oases has any. */
static void every_biome_and_species_occurs(void **state)
{
    bool biome_seen[CONFIG_BIOMES_MAX] = {0};
    bool species_seen[CONFIG_SPECIES_MAX] = {0};
    const BlockPos desert =
        survey("{\"extends\": \"continents\", \"structures\": null, \"rivers\": null,"
               "\"erosion\": null}",
               (Grid){GLOBE.x, GLOBE.z, 937, 2 * SIDE, 2 * SIDE}, biome_seen, species_seen);
    WorldFixture world = fixture_from_preset("continents", 1);
    int species = 0;

    (void)state;
    survey("{\"extends\": \"continents\", \"structures\": null}",
           (Grid){desert.x - 2048, desert.z - 2048, 32, SIDE, SIDE}, biome_seen, species_seen);
    for (int i = 0; i < world.config->biome_count; i++) {
        if (world.config->biomes[i].when != NODE_NONE && !biome_seen[i]) {
            fail_msg("%s or one of its trees is missing", world.config->biomes[i].name);
        }
    }
    for (int i = 0; i < world.config->species_count; i++) {
        species += species_seen[i];
    }
    assert_int_equal(species, 31);
    fixture_free(&world);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(samples_do_not_depend_on_order_threads_instruction_set_or_cache),
        cmocka_unit_test(land_share_is_the_share_of_land),
        cmocka_unit_test(continent_size_widens_land_and_sea),
        cmocka_unit_test(biome_size_widens_biomes_and_belts),
        cmocka_unit_test(mountain_height_is_that_of_peaks_over_their_foot),
        cmocka_unit_test(warmth_runs_from_an_ice_age_to_a_hothouse),
        cmocka_unit_test(rain_runs_from_parched_to_drenched),
        cmocka_unit_test(every_biome_and_species_occurs),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
