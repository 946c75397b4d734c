/* Layers as the vector evaluator computes them, against known values. */
#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>

#include <cmocka.h>

#include "tests/support/world_fixture.h"

enum {
    WIDTH = 19 /* not a whole number of vectors */
};

/* Checks a layer at column x on every instruction set. In it, `v` is x again, passed through a
 * spline, so that what is made from it takes the vector path. */
static void expect_layer(const char *layer, int32_t x, double expected)
{
    char json[1024];

    snprintf(
        json, sizeof json,
        "{\"layers\": {\"v\": {\"spline\": \"x\", \"points\": [[-64, -64], [64, 64]]}, \"it\": %s},"
        "\"terrain\": {\"height\": \"20 + v / 2\"}, \"world\": {\"sea_level\": 18},"
        "\"biomes\": [{\"name\": \"all\", \"color\": \"#000000\"}]}",
        layer);
    for (SimdPath path = 0; path < SIMD_PATH_COUNT && simd_supported(path); path++) {
        setenv("OROGEN_SIMD", simd_name(path), 1);

        WorldFixture world = fixture_from_json(json, 1);
        float *values = fixture_layer(&world, "it", (Grid){x - (WIDTH - 1), 5, 1, WIDTH, 1});

        if (!(values[WIDTH - 1] >= expected - 1e-4 && values[WIDTH - 1] <= expected + 1e-4)) {
            fail_msg("%s at %d on %s: %g, not %g", layer, x, simd_name(path), values[WIDTH - 1],
                     expected);
        }
        free(values);
        fixture_free(&world);
    }
}

static void expect(const char *expression, int32_t x, double expected)
{
    char layer[256];

    snprintf(layer, sizeof layer, "{\"expr\": \"%s\"}", expression);
    expect_layer(layer, x, expected);
}

static void arithmetic_and_functions(void **state)
{
    (void)state;
    expect("v * v - v / 2 + -v", 6, 27);
    expect("min(v, 3) + max(v, 10) + abs(v)", -7, 10);
    expect("floor(v / 2) + clamp(v, -2, 2)", -7, -6);
    expect("mix(10, 20, v / 4) + sqrt(v * 3)", 3, 20.5);
    expect("smoothstep(0, 8, v) + 10 * smoothstep(8, 0, v)", 2, 0.15625 + 8.4375);
    expect("smoothstep(v, 2, 2) + smoothstep(v, 2, 1)", 2, 1);
    expect("v % 5 + pow(v, 2) + cos(v + 7)", -7, 53);
}

static void comparisons_and_logic(void **state)
{
    (void)state;
    expect("(v < 3) + 2 * (v <= 3) + 4 * (v > 3) + 8 * (v >= 3) + 16 * (v == 3) + 32 * (v != 3)", 3,
           26);
    expect("(v && 0) + 2 * (v || 0) + 4 * !v + 8 * (v && v)", -3, 10);
    expect("v > 0 ? v : v < -5 ? 100 : 200", -6, 100);
}

static void undefined_results_are_zero(void **state)
{
    (void)state;
    expect("1 / v", 0, 0);
    expect("sqrt(v)", -4, 0);
    expect("v * 1e30 * 1e30", 2, 0);
    expect("v * 1e30 * 1e30 - v * 1e31 * 1e30", 2, 0);
}

static void coordinates_are_exact_a_billion_blocks_out(void **state)
{
    (void)state;
    expect("x - 999000000 + z", 999000003, 8);
    expect("x % 7", -999999999, 2);
}

static void splines_pass_through_their_points_and_level_off(void **state)
{
    const char *straight = "{\"spline\": \"v\", \"points\": [[-4, 10], [0, 2], [2, 3], [10, 43]]}";
    const char *smooth =
        "{\"spline\": \"v\", \"smooth\": true, \"points\": [[0, 0], [8, 16], [12, 16]]}";

    (void)state;
    expect_layer(straight, -9, 10);
    expect_layer(straight, -1, 4);
    expect_layer(straight, 2, 3);
    expect_layer(straight, 4, 13);
    expect_layer(straight, 30, 43);
    expect_layer(smooth, 2, 2.5);
    expect_layer(smooth, 10, 16);
}

static void layers_can_read_the_finished_ground(void **state)
{
    (void)state;
    expect("height", 7, 23);
    expect("slope", 7, 0.5);
    expect("water_depth", -10, 3);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(arithmetic_and_functions),
        cmocka_unit_test(comparisons_and_logic),
        cmocka_unit_test(undefined_results_are_zero),
        cmocka_unit_test(coordinates_are_exact_a_billion_blocks_out),
        cmocka_unit_test(splines_pass_through_their_points_and_level_off),
        cmocka_unit_test(layers_can_read_the_finished_ground),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
