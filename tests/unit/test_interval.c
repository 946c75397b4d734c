#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>

#include <math.h>

#include "common/base/random.h"
#include "gen/engine/expr/interval.h"

/* In halves from -3 to 3, so that zeros and equal values are common. */
static float random_value(Random *random, float low, float high)
{
    return low + (float)(random_next(random) % (uint64_t)(2 * (high - low) + 1)) / 2;
}

static void a_range_holds_every_value_that_its_arguments_can_give(void **state)
{
    Random random = {1};

    (void)state;
    for (int trial = 0; trial < 200000; trial++) {
        const Op op = OP_ADD + trial % (OP_COUNT - OP_ADD);
        Interval args[OP_ARGS_MAX];
        float values[OP_ARGS_MAX];

        for (int i = 0; i < OP_ARGS_MAX; i++) {
            args[i].low = random_value(&random, -3, 3);
            args[i].high = random_value(&random, args[i].low, 3);
            values[i] = random_value(&random, args[i].low, args[i].high);
        }

        const Interval range = interval_apply(op, args[0], args[1], args[2]);
        const float value = (float)op_apply(op, values[0], values[1], values[2]);

        if (!(range.low <= value && value <= range.high)) {
            fail_msg("operation %d gives %g, outside %g to %g", op, value, range.low, range.high);
        }
    }
}

static void expect(Interval got, float low, float high)
{
    assert_true(fabsf(got.low - low) < 1e-5F && fabsf(got.high - high) < 1e-5F);
}

static void ranges_are_no_wider_than_they_must_be(void **state)
{
    const Interval none = {0};
    const SplineSpec peak = {.count = 3, .x = {0, 1, 2}, .y = {0, 10, 4}};
    Spline spline;

    (void)state;
    expect(interval_apply(OP_MULTIPLY, (Interval){-1, 2}, (Interval){3, 4}, none), -4, 8);
    expect(interval_apply(OP_ABS, (Interval){-3, 2}, none, none), 0, 3);
    expect(interval_apply(OP_LESS, (Interval){1, 2}, (Interval){2, 3}, none), 0, 1);
    expect(interval_apply(OP_LESS, (Interval){2, 3}, (Interval){1, 2}, none), 0, 0);
    expect(interval_apply(OP_AND, (Interval){0, 1}, none, none), 0, 0);
    spline_init(&spline, &peak);
    expect(interval_spline(&peak, &spline, (Interval){0.5F, INFINITY}), 4, 10);
    expect(interval_spline(&peak, &spline, (Interval){0.2F, 0.5F}), 2, 5);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_range_holds_every_value_that_its_arguments_can_give),
        cmocka_unit_test(ranges_are_no_wider_than_they_must_be),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
