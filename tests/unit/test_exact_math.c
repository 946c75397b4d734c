#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>

#include <float.h>
#include <math.h>

#include "common/base/random.h"
#include "gen/engine/expr/exact_math.h"

enum {
    SAMPLES = 20000
};

static double draw(Random *random, double size)
{
    return ((double)(random_next(random) >> 11) * 0x1p-52 - 1) * size;
}

static void assert_near(double got, double expected, double tolerance)
{
    if (!(fabs(got - expected) <= tolerance)) {
        fail_msg("got %.17g, expected %.17g", got, expected);
    }
}

static void sine_and_cosine_match_the_c_library_near_and_far(void **state)
{
    static const double SIZES[] = {1e-3, 7, 1e4, 1e9, 1e12};
    Random random = {1};

    (void)state;
    for (int i = 0; i < SAMPLES; i++) {
        double angle = draw(&random, SIZES[i % 5]);
        assert_near(exact_sin(angle), sin(angle), 1e-15);
        assert_near(exact_cos(angle), cos(angle), 1e-15);
    }
}

static void exp_log_and_pow_match_the_c_library(void **state)
{
    Random random = {2};

    (void)state;
    for (int i = 0; i < SAMPLES; i++) {
        double value = draw(&random, i % 2 ? 700 : 1);
        double power = exp(value);
        assert_near(exact_exp(value), power, 1e-15 * power);
        assert_near(exact_log(power), log(power), 1e-15 * fabs(log(power)));

        double base = fabs(draw(&random, i % 2 ? 1e9 : 2));
        double exponent = draw(&random, 8);
        assert_near(exact_pow(base, exponent), pow(base, exponent), 1e-13 * pow(base, exponent));
    }
    assert_near(exact_log(DBL_TRUE_MIN), log(DBL_TRUE_MIN), 1e-12);
    assert_near(exact_exp(709.7) / exp(709.7), 1, 1e-15);
}

static void plain_cases_are_exact(void **state)
{
    (void)state;
    assert_true(exact_sin(0) == 0 && exact_cos(0) == 1 && exact_sin(EXACT_PI / 2) == 1);
    assert_true(exact_exp(0) == 1 && exact_log(1) == 0);
    assert_true(exact_pow(10, 15) == 1e15 && exact_pow(-3, 3) == -27 && exact_pow(2, -2) == 0.25);
    assert_true(exact_pow(-1, 1001) == -1 && exact_pow(-1, 1000) == 1 && exact_pow(0, 0) == 1);
}

static void undefined_results_are_zero(void **state)
{
    (void)state;
    assert_true(exact_log(0) == 0 && exact_log(-1) == 0);
    assert_true(exact_pow(-8, 0.5) == 0 && exact_pow(0, -1) == 0);
    assert_true(exact_exp(-1e9) == 0 && isinf(exact_exp(1e9)));
}

static void no_input_gives_nan(void **state)
{
    static const double EXTREMES[] = {0,   DBL_TRUE_MIN, 0.5,     1,        65,
                                      749, 1e19,         DBL_MAX, INFINITY, NAN};
    const int count = sizeof EXTREMES / sizeof *EXTREMES;

    (void)state;
    for (int i = 0; i < 2 * count; i++) {
        double a = i % 2 ? -EXTREMES[i / 2] : EXTREMES[i / 2];
        assert_true(fabs(exact_sin(a)) <= 1 && fabs(exact_cos(a)) <= 1);
        assert_false(isnan(exact_exp(a)) || isnan(exact_log(a)));
        for (int j = 0; j < count; j++) {
            assert_false(isnan(exact_pow(a, EXTREMES[j])) || isnan(exact_pow(a, -EXTREMES[j])));
        }
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(sine_and_cosine_match_the_c_library_near_and_far),
        cmocka_unit_test(exp_log_and_pow_match_the_c_library),
        cmocka_unit_test(plain_cases_are_exact),
        cmocka_unit_test(undefined_results_are_zero),
        cmocka_unit_test(no_input_gives_nan),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
