/* What layers can know of other places: sea_distance, offset() and the scale of noise. */
#include <png.h>
#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>

#include <cmocka.h>

#include "tests/support/sandbox.h"
#include "tests/support/statistics.h"
#include "tests/support/world_fixture.h"

enum {
    SIDE = 48,
    COLUMNS = SIDE * SIDE,
    FAR = 999000000,
    SEA_NODE = 512, /* blocks between the places where the sea is looked for */
    SEA_DISTANCE_CAP = 16384,
};

/* The sea is at y = 20. `layers` has single quotes for double. */
static WorldFixture world_with(const char *height, const char *layers)
{
    char json[1024];

    snprintf(json, sizeof json,
             "{'world': {'sea_level': 20}, 'layers': {%s}, 'terrain': {'height': '%s'},"
             "'biomes': [{'name': 'a'}]}",
             layers, height);
    for (char *c = json; *c; c++) {
        *c = (char)(*c == '\'' ? '"' : *c);
    }
    return fixture_from_json(json, 1);
}

static void sea_distance_is_that_to_the_nearest_coast(void **state)
{
    /* An ocean in the west, and a round sea whose surroundings span four tiles of the level. */
    WorldFixture world = world_with("x < -30000 || hypot(x - 3000, z + 2000) < 4000 ? 5 : 30",
                                    "'d': {'expr': 'sea_distance'}");
    const Grid grid = {-33001, -30001, 1237, SIDE, SIDE};
    float *values = fixture_layer(&world, "d", grid);
    int capped = 0;
    int at_sea = 0;

    (void)state;
    for (int i = 0; i < COLUMNS; i++) {
        const int x = grid.x + i % SIDE * grid.step;
        const int z = grid.z + i / SIDE * grid.step;
        const double nearest = fmin(x + 30000, hypot(x - 3000, z + 2000) - 4000);

        assert_float_equal(values[i], fmin(fmax(nearest, 0), SEA_DISTANCE_CAP), SEA_NODE);
        capped += values[i] == SEA_DISTANCE_CAP;
        at_sea += values[i] == 0;
    }
    assert_true(capped > 50 && at_sea > 50);
    free(values);
    fixture_free(&world);
}

static void sea_distance_is_exact_at_its_nodes_far_out(void **state)
{
    WorldFixture world =
        world_with("n > 0.45 ? 5 : 30", "'n': {'noise': 'perlin', 'frequency': 1e-4},"
                                        "'d': {'expr': 'sea_distance'}");
    const int margin = SEA_DISTANCE_CAP / SEA_NODE;
    const int across = SIDE + 2 * margin;
    const int32_t corner = (FAR & -65536) - SIDE / 2 * SEA_NODE;
    float *values = fixture_layer(&world, "d", (Grid){corner, -corner, SEA_NODE, SIDE, SIDE});
    float *noise = fixture_layer(
        &world, "n",
        (Grid){corner - SEA_DISTANCE_CAP, -corner - SEA_DISTANCE_CAP, SEA_NODE, across, across});

    (void)state;
    for (int i = 0; i < COLUMNS; i++) {
        double nearest = SEA_DISTANCE_CAP;

        for (int k = 0; k < across * across; k++) {
            const int dx = k % across - margin - i % SIDE;
            const int dz = k / across - margin - i / SIDE;

            nearest = noise[k] > 0.45F ? fmin(nearest, SEA_NODE * hypot(dx, dz)) : nearest;
        }
        assert_float_equal(values[i], nearest, 1);
    }
    assert_true(statistics_of(values, COLUMNS).deviation > 1000);
    free(values);
    free(noise);
    fixture_free(&world);
}

/* Compares layer "b" of one world with layer "a" of another, and frees both. */
static void expect_alike(WorldFixture b, Grid b_grid, WorldFixture a, Grid a_grid)
{
    float *got = fixture_layer(&b, "b", b_grid);
    float *expected = fixture_layer(&a, "a", a_grid);
    const double deviation = statistics_of(expected, COLUMNS).deviation;

    assert_true(deviation > 0.01);
    for (int i = 0; i < COLUMNS; i++) {
        assert_float_equal(got[i], expected[i], deviation / 100);
    }
    free(got);
    free(expected);
    fixture_free(&a);
    fixture_free(&b);
}

static void offset_gives_the_value_at_another_place(void **state)
{
    static const char *const layers[] = {
        "'a': {'noise': 'perlin', 'frequency': 0.02, 'octaves': 3}",
        "'a': {'noise': 'simplex', 'frequency': 0.02, 'warp': {'amount': 30}}",
        "'a': {'noise': 'cellular', 'frequency': 0.02, 'warp': {'x': 'z / 8', 'z': 5}}",
        "'a': {'spline': 'x + z', 'points': [[-6000, 5], [0, 0], [100, 9], [99000, 900]]}",
        "'a': {'image': 'a.png', 'scale': 3, 'origin': [5, -9], 'outside': 'repeat'}",
        "'a': {'expr': 'x - 3 * z'}",
        "'n': {'noise': 'perlin', 'frequency': 0.02}, 'a': {'expr': 'n - offset(n, 9, -40)'}",
    };
    static const int shifts[][2] = {{37, 0}, {0, -37}, {-5000, 100000}};
    const uint8_t pixels[] = {0, 255, 40, 90, 200, 10};
    png_image image = {.version = PNG_IMAGE_VERSION, .width = 3, .height = 2};

    (void)state;
    assert_true(png_image_write_to_file(&image, "a.png", 0, pixels, 0, NULL));
    for (size_t i = 0; i < 3 * sizeof layers / sizeof *layers; i++) {
        const int *shift = shifts[i % 3];
        const int corner = i / 3 < 2 ? FAR : -100;
        char both[512];

        snprintf(both, sizeof both, "%s, 'b': {'expr': 'offset(a, %d, %d)'}", layers[i / 3],
                 shift[0], shift[1]);
        expect_alike(world_with("30", both), (Grid){corner, corner, 5, SIDE, SIDE},
                     world_with("30", layers[i / 3]),
                     (Grid){corner + shift[0], corner + shift[1], 5, SIDE, SIDE});
    }
}

static void scale_enlarges_noise_and_its_random_warp(void **state)
{
    static const char *const noises[] = {
        "'noise': 'perlin', 'frequency': 0.02, 'octaves': 3",
        "'noise': 'cellular', 'frequency': 0.02, 'warp': {'amount': 30}",
        "'noise': 'simplex', 'frequency': 0.02, 'warp': {'amount': 30, 'frequency': 0.05}",
    };

    (void)state;
    for (size_t i = 0; i < sizeof noises / sizeof *noises; i++) {
        char plain[256];
        char scaled[256];

        snprintf(plain, sizeof plain, "'a': {%s}", noises[i]);
        snprintf(scaled, sizeof scaled,
                 "'size': {'expr': 1.5}, 'a': {%s, 'scale': '2 * size'}, 'b': {'expr': 'a'}",
                 noises[i]);
        expect_alike(world_with("30", scaled), (Grid){-300, 600, 15, SIDE, SIDE},
                     world_with("30", plain), (Grid){-100, 200, 5, SIDE, SIDE});
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(sea_distance_is_that_to_the_nearest_coast),
        cmocka_unit_test(sea_distance_is_exact_at_its_nodes_far_out),
        sandbox_test(offset_gives_the_value_at_another_place),
        cmocka_unit_test(scale_enlarges_noise_and_its_random_warp),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
