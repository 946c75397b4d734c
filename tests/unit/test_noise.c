#include <math.h>
#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>

#include "common/base/random.h"
#include "gen/engine/noise/noise.h"
#include "tests/support/statistics.h"

enum {
    COUNT = 8192,
    FAR = 999000000
};

typedef struct {
    int32_t x[COUNT], z[COUNT];
    float values[COUNT];
} SampledLine;

static NoiseSpec spec_of(NoiseKind kind, double frequency, int octaves)
{
    return (NoiseSpec){.kind = kind,
                       .octaves = octaves,
                       .frequency = frequency,
                       .lacunarity = 2,
                       .persistence = 0.5};
}

/* Samples a slanting line, which crosses the borders between anchors. */
static void sample_line(NoiseSpec spec, uint64_t seed, SimdPath path, int32_t start, int step,
                        SampledLine *line)
{
    Noise noise;

    for (int i = 0; i < COUNT; i++) {
        line->x[i] = start + i * step;
        line->z[i] = -start + i * step / 3;
    }
    noise_init(&noise, &spec, seed, path);
    noise_sample(&noise, (Points){COUNT, line->x, line->z}, line->values);
}

static void every_instruction_set_gives_the_same_bits(void **state)
{
    SampledLine portable;
    SampledLine wide;

    (void)state;
    for (int variant = 0; variant < 36; variant++) {
        NoiseSpec spec = spec_of(variant % 4, 0.0137, 3);
        int32_t start = variant % 2 ? -FAR : -1000;

        spec.fractal = variant / 4 % 3;
        spec.cellular = variant / 12;
        sample_line(spec, 7, SIMD_SCALAR, start, 3, &portable);
        for (SimdPath path = SIMD_AVX2; path < SIMD_PATH_COUNT && simd_supported(path); path++) {
            sample_line(spec, 7, path, start, 3, &wide);
            assert_memory_equal(portable.values, wide.values, sizeof wide.values);
        }
        assert_true(statistics_of(portable.values, COUNT).deviation > 0.1);
    }
}

/* Scattered points each have their own anchor, and take another path than a point alone. */
static void a_point_does_not_depend_on_the_points_beside_it(void **state)
{
    const double frequencies[] = {1e-9, 0.01, 16};
    Noise noise;
    SampledLine line;

    (void)state;
    for (int variant = 0; variant < 12 * SIMD_PATH_COUNT; variant++) {
        const NoiseSpec spec = spec_of(variant % 4, frequencies[variant % 3], 4);
        const SimdPath path = simd_supported(variant / 12) ? variant / 12 : SIMD_SCALAR;

        sample_line(spec, 1, path, -FAR / 2, 77777, &line);
        noise_init(&noise, &spec, 1, SIMD_SCALAR);
        for (int i = 0; i < COUNT - SIMD_LANES_MAX; i += 13) {
            float alone[SIMD_LANES_MAX];

            noise_sample(&noise, (Points){1, line.x + i, line.z + i}, alone);
            assert_memory_equal(alone, &line.values[i], sizeof(float));
        }
    }
}

static void noise_is_centred_and_fills_its_range(void **state)
{
    SampledLine line;

    (void)state;
    for (NoiseKind kind = NOISE_PERLIN; kind <= NOISE_VALUE; kind++) {
        sample_line(spec_of(kind, 0.1, 1), 3, SIMD_SCALAR, 0, 7, &line);

        Statistics found = statistics_of(line.values, COUNT);

        assert_true(fabs(found.mean) < 0.03);
        assert_true(found.low >= -1 && found.low < -0.75);
        assert_true(found.high <= 1 && found.high > 0.75);
    }
}

/* A jump at an anchor's border, or a stair from lost precision, would show as a sharp bend. */
static void noise_is_smooth_near_and_far(void **state)
{
    const double frequency = 0.002;
    SampledLine line;

    (void)state;
    for (int i = 0; i < 6; i++) {
        double sharpest = 0;

        sample_line(spec_of(i % 3, frequency, 1), 5, SIMD_SCALAR, i < 3 ? -9000 : FAR, 3, &line);
        for (int at = 1; at < COUNT - 1; at++) {
            sharpest = fmax(sharpest,
                            fabsf(line.values[at - 1] - 2 * line.values[at] + line.values[at + 1]));
        }
        assert_true(sharpest > 0 && sharpest < 60 * (3 * frequency) * (3 * frequency));
    }
}

static void neighbouring_seeds_and_salts_are_unrelated(void **state)
{
    NoiseSpec spec = spec_of(NOISE_PERLIN, 0.05, 2);
    SampledLine first;
    SampledLine second;

    (void)state;
    for (uint64_t seed = 40; seed < 44; seed++) {
        sample_line(spec, seed, SIMD_SCALAR, 0, 31, &first);
        sample_line(spec, seed + 1, SIMD_SCALAR, 0, 31, &second);
        assert_true(fabs(statistics_correlation(first.values, second.values, COUNT)) < 0.05);
        spec.salt++;
        sample_line(spec, seed, SIMD_SCALAR, 0, 31, &second);
        assert_true(fabs(statistics_correlation(first.values, second.values, COUNT)) < 0.05);
    }
}

static void a_warp_moves_the_point_by_that_many_blocks(void **state)
{
    NoiseSpec spec = spec_of(NOISE_PERLIN, 0.01, 2);
    int32_t x[SIMD_LANES_MAX] = {4090, 4120};
    int32_t z[SIMD_LANES_MAX] = {10, -40};
    float warp_x[SIMD_LANES_MAX] = {30, 0};
    float warp_z[SIMD_LANES_MAX] = {-50, 0};
    float values[SIMD_LANES_MAX];
    NoiseOffsets places;
    Noise noise;

    (void)state;
    noise_init(&noise, &spec, 9, SIMD_SCALAR);
    noise_prepare(&places, noise.kernels, (Points){2, x, z}, (Warp){warp_x, warp_z});
    noise_sample_prepared(&noise, &places, values);
    assert_float_equal(values[0], values[1], 1e-4);
    assert_true(values[0] != 0);
}

static void noise_in_3d_is_the_same_on_every_instruction_set(void **state)
{
    Random random = {1};
    float at[3][NOISE_BATCH];
    float values[SIMD_PATH_COUNT][NOISE_BATCH];
    NoiseBatch batch = {noise_anchor(FAR), noise_anchor(-FAR), NOISE_BATCH, at[0], at[1], at[2]};

    (void)state;
    for (int i = 0; i < 3 * NOISE_BATCH; i++) {
        at[i % 3][i / 3] = random_float(&random) * 1000;
    }
    for (SimdPath path = 0; path < SIMD_PATH_COUNT && simd_supported(path); path++) {
        Noise3 noise;

        noise3_init(&noise, 0.03, 2, 11, path);
        noise3_sample(&noise, &batch, values[path]);
        assert_memory_equal(values[path], values[0], sizeof values[0]);
        assert_float_equal(statistics_of(values[path], NOISE_BATCH).deviation, 0.3, 0.07);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_instruction_set_gives_the_same_bits),
        cmocka_unit_test(a_point_does_not_depend_on_the_points_beside_it),
        cmocka_unit_test(noise_is_centred_and_fills_its_range),
        cmocka_unit_test(noise_is_smooth_near_and_far),
        cmocka_unit_test(neighbouring_seeds_and_salts_are_unrelated),
        cmocka_unit_test(a_warp_moves_the_point_by_that_many_blocks),
        cmocka_unit_test(noise_in_3d_is_the_same_on_every_instruction_set),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
