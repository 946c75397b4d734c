/* The rivers of "continents" obey the laws of real ones, and worlds without the cause do not. */
#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>
#include <stdlib.h>

#include <cmocka.h>

#include "common/base/random.h"
#include "tests/support/river_shape.h"
#include "tests/support/slow.h"
#include "tests/support/statistics.h"
#include "tests/support/trunks.h"

enum {
    SAMPLES_MAX = 1024,
    REGION = 32768, /* blocks per side, in which places are looked for */
    UPLAND_SIDE = 3072,
    UPLAND_STEP = 8,
    STRETCH_WIDTHS = 90, /* the length of a measured river */
    STRETCHES_PER_SEED = 4,
};

static const char CONTINENTS[] = "{\"extends\": \"continents\"}";

static bool within(double value, double low, double high)
{
    return value >= low && value <= high;
}

/* The square with the highest ground, since the published figures are for uplands. */
static Grid find_upland(const WorldFixture *world, int seed)
{
    enum {
        STEP = UPLAND_SIDE / 4,
        ACROSS = REGION / STEP
    };
    const Area area = fixture_find_land(world, seed, REGION);
    float *ground = fixture_layer(world, "ground", (Grid){area.x, area.z, STEP, ACROSS, ACROSS});
    float highest = 0;
    int best = 0;

    for (int i = 0; i < ACROSS * (ACROSS - 4); i++) {
        float sum = 0;

        for (int k = 0; k < 25 && i % ACROSS < ACROSS - 4; k++) {
            sum += ground[i + k / 5 * ACROSS + k % 5];
        }
        best = sum > highest ? i : best;
        highest = max_float(highest, sum);
    }
    free(ground);
    return (Grid){area.x + best % ACROSS * STEP, area.z + best / ACROSS * STEP, UPLAND_STEP,
                  UPLAND_SIDE / UPLAND_STEP, UPLAND_SIDE / UPLAND_STEP};
}

/* Upland rivers have a median of 0.425, and 0.45 is the customary value. */
static bool is_concave(const char *json)
{
    const int count = min_int(fixture_seeds(3), SAMPLES_MAX);
    double values[SAMPLES_MAX];

    for (int i = 0; i < count; i++) {
        WorldFixture world = fixture_from_json(json, i + 1);

        values[i] = measure_concavity(&world, find_upland(&world, i + 1));
        fixture_free(&world);
    }

    const double median = statistics_median(values, count);

    print_message("concavity %.2f, from %.2f to %.2f\n", median, values[0], values[count - 1]);
    return within(median, 0.3, 0.6);
}

static void channels_flatten_as_they_drain_more_land(void **state)
{
    (void)state;
    assert_true(is_concave(CONTINENTS));
}

static void those_of_an_uneroded_world_do_not(void **state)
{
    (void)state;
    assert_false(is_concave("{\"extends\": \"continents\", \"erosion\": null, \"rivers\": null}"));
}

typedef struct {
    float radius_min;
    double slope_min, slope_max;
} RiverClass;

static const RiverClass PLAIN = {5, 0, 0.003};
static const RiverClass STEEP = {2, 0.03, 1};

/* Measures the river below a reach, if it is of that kind and of much the same width all along. The
 * reaches only say where to look. */
static bool measure_stretch(const Trunks *trunks, int index, RiverClass kind, Meanders *out)
{
    const Reach *first = &trunks->reaches[index];
    const BlockPos from = reach_start(first);
    PointBounds bounds = first->bounds;
    double length = 0;

    while (length < 2 * STRETCH_WIDTHS * first->radius) {
        index = trunks->next[index];
        if (index == NO_REACH || first->radius < kind.radius_min ||
            trunks->reaches[index].radius > 1.5F * first->radius) {
            return false;
        }
        length += hypotf(trunks->reaches[index].dx, trunks->reaches[index].dz);
        bounds = bounds_union(bounds, trunks->reaches[index].bounds);
    }

    const BlockPos to = reach_end(&trunks->reaches[index]);
    const int step = max_int((int)(first->radius / 5), 1);
    const Grid grid = {bounds.min_x, bounds.min_z, step, bounds_width(bounds) / step,
                       bounds_depth(bounds) / step};

    return within((from.y - to.y) / length, kind.slope_min, kind.slope_max) &&
           to.y > trunks->world->config->sea_level &&
           measure_meanders(trunks->world, grid, from, to, out);
}

/* The medians of many stretches. */
static Meanders measure_rivers(const char *json, RiverClass kind)
{
    const int wanted = min_int(fixture_seeds(2) * STRETCHES_PER_SEED, SAMPLES_MAX);
    static double values[4][SAMPLES_MAX];
    int count = 0;

    for (int seed = 1; count < wanted; seed++) {
        WorldFixture world = fixture_from_json(json, seed);
        Trunks trunks = trunks_gather(&world, fixture_find_land(&world, seed, REGION));
        const int enough = min_int(count + STRETCHES_PER_SEED, wanted);
        Meanders one;

        assert_true(seed <= wanted);
        for (int i = 0; i < trunks.count / 8 && count < enough; i++) {
            const int index = (int)(random_at(6, seed, i) % (uint64_t)trunks.count);

            if (measure_stretch(&trunks, index, kind, &one)) {
                values[0][count] = one.width;
                values[1][count] = one.sinuosity;
                values[2][count] = one.wavelength;
                values[3][count++] = one.bend_radius;
            }
        }
        trunks_free(&trunks);
        fixture_free(&world);
    }

    const Meanders median = {
        statistics_median(values[0], count), statistics_median(values[1], count),
        statistics_median(values[2], count), statistics_median(values[3], count)};

    print_message(
        "%d rivers %.0f wide: sinuosity %.2f, wavelength %.1f and bend radius %.1f widths\n", count,
        median.width, median.sinuosity, median.wavelength, median.bend_radius);
    return median;
}

/* After Leopold and Wolman: a wavelength of 10 to 14 widths, and bends of 2 to 3. */
static int count_meander_laws(Meanders rivers)
{
    return within(rivers.sinuosity, 1.3, 2.2) + within(rivers.wavelength, 8, 16) +
           within(rivers.bend_radius, 2, 4);
}

static void rivers_meander_on_plains(void **state)
{
    skip_unless_long();
    (void)state;
    assert_int_equal(count_meander_laws(measure_rivers(CONTINENTS, PLAIN)), 3);
}

static void those_of_a_world_without_meanders_do_not(void **state)
{
    skip_unless_long();

    const Meanders rivers =
        measure_rivers("{\"extends\": \"continents\", \"rivers\": {\"meander\": 0}}", PLAIN);

    (void)state;
    assert_true(rivers.sinuosity < 1.3);
    assert_true(count_meander_laws(rivers) < 3);
}

static void steep_rivers_run_straight(void **state)
{
    skip_unless_long();
    (void)state;
    assert_true(measure_rivers(CONTINENTS, STEEP).sinuosity < 1.2);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(channels_flatten_as_they_drain_more_land),
        cmocka_unit_test(those_of_an_uneroded_world_do_not),
        cmocka_unit_test(rivers_meander_on_plains),
        cmocka_unit_test(those_of_a_world_without_meanders_do_not),
        cmocka_unit_test(steep_rivers_run_straight),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
