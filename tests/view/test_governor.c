/* quality=auto on simulated devices. */
#include <math.h>
#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>

#include "view/ui/settings/governor.h"

#define GPU "AMD Radeon RX 6600"
#define SOFTWARE "llvmpipe (LLVM 15.0.6, 256 bits)"

/* A frame's cost on each step, as a multiple of that at low. One step is a cliff. */
static const double WEIGHTS[QUALITY_STEPS] = {0.3, 0.45, 0.7, 1, 1.5, 5, 9, 13, 20};

typedef struct {
    QualityGovernor governor;
    double low_cost;      /* seconds */
    double refresh;       /* seconds between the screen's frames, or 0 without vsync */
    double noise;         /* the largest share by which a frame's cost varies */
    double stall_seconds; /* between stalls of half a second, or 0 for none */
    uint32_t random;
    int climbs[QUALITY_STEPS]; /* to each step */
} SimulatedDevice;

/* Returns how often the step changed. */
static int play(SimulatedDevice *device, double duration)
{
    QualityGovernor *governor = &device->governor;
    double since_stall = 0;
    double played = 0;
    int changes = 0;

    while (played < duration) {
        int step = governor->step;

        device->random = device->random * 1664525 + 1013904223;

        double jitter = 1 + device->noise * (device->random / 2147483648.0 - 1);
        double cost = device->low_cost * WEIGHTS[step] * jitter;

        if (device->stall_seconds > 0 && since_stall > device->stall_seconds) {
            cost += 0.5;
            since_stall = 0;
        }
        double shown = device->refresh > 0 ? ceil(cost / device->refresh) * device->refresh : cost;

        if (governor_tick(governor, shown)) {
            governor_measure(governor, cost);
        }
        changes += governor->step != step;
        device->climbs[governor->step] += governor->step > step;
        since_stall += shown;
        played += shown;
    }
    return changes;
}

static void every_device_settles_near_its_budget_and_climbs_no_step_twice(void **state)
{
    (void)state;
    for (int i = 0; i < 120; i++) {
        double budget = i % 2 ? 0.040 : 0.020;
        SimulatedDevice device = {.governor = governor_start(i % 2 ? SOFTWARE : GPU),
                                  .low_cost = 0.0005 * pow(1.06, i),
                                  .refresh = 1.0 / 60,
                                  .noise = 0.15,
                                  .random = (uint32_t)i};

        play(&device, 2000);
        for (int tried = 0; tried < QUALITY_STEPS; tried++) {
            assert_in_range(device.climbs[tried], 0, 1);
        }

        int step = device.governor.step;

        assert_true(step == 0 || device.low_cost * WEIGHTS[step] <= budget);
        assert_true(step == QUALITY_STEPS - 1 ||
                    device.low_cost * WEIGHTS[step + 1] > budget * 0.7);
    }
}

static void a_slow_device_is_smooth_within_seconds(void **state)
{
    SimulatedDevice device = {.governor = governor_start(SOFTWARE), .low_cost = 0.08};

    (void)state;
    play(&device, 8);
    assert_int_equal(device.governor.step, 1);
}

static void stalls_and_a_slow_screen_change_nothing(void **state)
{
    SimulatedDevice device = {.governor = governor_start(GPU),
                              .low_cost = 0.0005,
                              .refresh = 1.0 / 24,
                              .stall_seconds = 1.5};

    (void)state;
    assert_int_equal(play(&device, 600), 0);
}

static void it_climbs_back_once_the_load_has_passed(void **state)
{
    SimulatedDevice device = {.governor = governor_start(GPU), .low_cost = 0.015, .refresh = 0.01};

    (void)state;
    play(&device, 60);
    assert_int_equal(device.governor.step, quality_step(QUALITY_LOW));
    device.low_cost = 0.0005;
    play(&device, 120);
    assert_int_equal(device.governor.step, quality_step(QUALITY_HIGH));
}

static void a_view_that_keeps_changing_does_not_keep_it_moving(void **state)
{
    (void)state;
    for (int period = 2; period <= 128; period *= 2) {
        SimulatedDevice device = {.governor = governor_start(GPU), .refresh = 1.0 / 60};
        int late_changes = 0;

        for (int turn = 0; turn * period < 7200; turn++) {
            device.low_cost = turn % 2 ? 0.003 : 0.0005;

            int changes = play(&device, period);

            late_changes += turn * period >= 3600 ? changes : 0;
        }
        assert_int_equal(late_changes, 0);
    }
}

static void each_step_asks_for_more_than_the_one_below(void **state)
{
    Settings below = settings_default();

    (void)state;
    quality_apply_step(&below, 0);
    for (int step = 1; step < QUALITY_STEPS; step++) {
        Settings above = below;

        quality_apply_step(&above, step);
        assert_true(above.distance >= below.distance && above.horizon >= below.horizon);
        assert_true(above.distance > below.distance || above.resolution > below.resolution ||
                    above.detail > below.detail);
        below = above;
    }
    quality_apply(&below, QUALITY_LOW);
    assert_true(below.resolution == 1 && !below.detail && below.distance == 5);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_device_settles_near_its_budget_and_climbs_no_step_twice),
        cmocka_unit_test(a_slow_device_is_smooth_within_seconds),
        cmocka_unit_test(stalls_and_a_slow_screen_change_nothing),
        cmocka_unit_test(it_climbs_back_once_the_load_has_passed),
        cmocka_unit_test(a_view_that_keeps_changing_does_not_keep_it_moving),
        cmocka_unit_test(each_step_asks_for_more_than_the_one_below),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
