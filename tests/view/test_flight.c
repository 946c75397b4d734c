#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>

#include <math.h>

#include "view/sim/flight.h"

enum {
    PLAIN = 30,
    SLOW = 15, /* frames per second */
    FAST = 240,
};

static double plain(void *context, double x, double z)
{
    (void)context, (void)x, (void)z;
    return PLAIN;
}

/* Hills, with walls that are one block thick and 60 high. */
static double rough(void *context, double x, double z)
{
    (void)context;
    x = floor(x);
    z = floor(z);
    return floor(PLAIN + 20 * sin(x / 17) * cos(z / 23)) + (fmod(z, 150) == 0 ? 60 : 0);
}

static const SimWorld OVER_PLAIN = {.top = plain};
static const SimWorld OVER_ROUGH = {.top = rough};

static Aircraft start_at(double y, const SimWorld *world)
{
    return flight_start(&(Camera){.position = {0, y, -20}}, world);
}

/* The mouse's part of `input` is spread over the whole time. */
static void fly(Aircraft *aircraft, FlightInput input, const SimWorld *world, int seconds, int rate)
{
    input.roll /= seconds * rate;
    input.pitch /= seconds * rate;
    for (int frame = 0; frame < seconds * rate; frame++) {
        flight_step(aircraft, &input, world, 1.0 / rate);
    }
}

static double gap(Vec3 a, Vec3 b)
{
    return hypot(hypot(a.x - b.x, a.z - b.z), a.y - b.y);
}

static Aircraft after_aerobatics(int rate)
{
    Aircraft aircraft = start_at(200, &OVER_PLAIN);

    fly(&aircraft, (FlightInput){.thrust = 1, .roll = 60, .pitch = 20}, &OVER_PLAIN, 2, rate);
    fly(&aircraft, (FlightInput){.thrust = 1, .boost = true, .rudder = -1}, &OVER_PLAIN, 3, rate);
    fly(&aircraft, (FlightInput){.roll = -90, .pitch = -50}, &OVER_PLAIN, 2, rate);
    return aircraft;
}

static void flight_and_camera_are_alike_at_any_frame_rate(void **state)
{
    static const int rates[] = {SLOW, 50, 144};
    Aircraft fast = after_aerobatics(FAST);

    (void)state;
    assert_true(gap(fast.position, start_at(200, &OVER_PLAIN).position) > 200);
    for (size_t i = 0; i < sizeof rates / sizeof *rates; i++) {
        Aircraft other = after_aerobatics(rates[i]);

        assert_true(gap(other.position, fast.position) < 0.25);
        assert_true(gap(other.camera_offset, fast.camera_offset) < 0.02);
        assert_float_equal(flight_camera(&other).yaw, flight_camera(&fast).yaw, 0.1);
        assert_float_equal(other.roll, fast.roll, 0.1);
    }
}

static void thrust_works_against_drag_and_boost_doubles_the_top_speed(void **state)
{
    Aircraft aircraft = start_at(200, &OVER_PLAIN);

    (void)state;
    fly(&aircraft, (FlightInput){.thrust = 1}, &OVER_PLAIN, 12, SLOW);
    assert_float_equal(flight_velocity(&aircraft).z, -40, 0.1);
    fly(&aircraft, (FlightInput){.thrust = 1, .boost = true}, &OVER_PLAIN, 12, SLOW);
    assert_float_equal(aircraft.speed, 80, 0.1);
    fly(&aircraft, (FlightInput){0}, &OVER_PLAIN, 12, SLOW);
    assert_float_equal(aircraft.speed, 18, 0.1);
    assert_float_equal(aircraft.position.y, 200, 1e-3);
}

static void a_bank_turns_it_and_the_camera_lags_then_catches_up(void **state)
{
    Aircraft aircraft = start_at(200, &OVER_PLAIN);

    (void)state;
    fly(&aircraft, (FlightInput){.roll = 80}, &OVER_PLAIN, 2, SLOW);
    assert_true(aircraft.position.x > 0 && aircraft.yaw > 20);
    assert_true(flight_camera(&aircraft).yaw < aircraft.yaw - 5);
    fly(&aircraft, (FlightInput){0}, &OVER_PLAIN, 20, SLOW);
    assert_float_equal(aircraft.roll, 0, 0.2);
    assert_float_equal(remainder(flight_camera(&aircraft).yaw - aircraft.yaw, 360), 0, 0.2);
}

static void it_lands_stops_and_takes_off_again(void **state)
{
    Aircraft aircraft = start_at(50, &OVER_PLAIN);

    (void)state;
    fly(&aircraft, (FlightInput){.pitch = -30}, &OVER_PLAIN, 5, SLOW);
    fly(&aircraft, (FlightInput){.thrust = -1}, &OVER_PLAIN, 8, SLOW);
    assert_float_equal(aircraft.position.y, PLAIN + AIRCRAFT_WHEELS, 0.05);
    assert_true(aircraft.speed < 0.1);
    fly(&aircraft, (FlightInput){.thrust = 1, .pitch = 20}, &OVER_PLAIN, 4, SLOW);
    assert_true(aircraft.position.y > PLAIN + 10);
}

static void neither_it_nor_the_camera_enters_the_ground(void **state)
{
    Aircraft aircraft = start_at(0, &OVER_ROUGH);
    int touches = 0;

    (void)state;
    for (int frame = 0; frame < 120 * SLOW; frame++) {
        FlightInput input = {.thrust = 1,
                             .boost = true,
                             .roll = 3 * sin(frame / 7.0),
                             .pitch = 4 * sin(frame / 11.0) - 1.5};

        flight_step(&aircraft, &input, &OVER_ROUGH, 1.0 / SLOW);

        Vec3 place = aircraft.position;
        Vec3 camera = flight_camera(&aircraft).position;

        assert_true(place.y > rough(NULL, place.x, place.z) + 0.5);
        assert_true(camera.y > rough(NULL, camera.x, camera.z) + 0.5);
        touches += aircraft.touching;
    }
    assert_true(touches > 100);
    assert_true(fabs(aircraft.position.z) > 450); /* no wall held it */
}

static void a_thin_wall_is_climbed_even_in_one_long_frame(void **state)
{
    Aircraft aircraft = flight_start(&(Camera){.position = {0, 60, -130}}, &OVER_ROUGH);

    (void)state;
    aircraft.speed = 80;
    flight_step(&aircraft, &(FlightInput){.thrust = 1, .boost = true}, &OVER_ROUGH, 0.5);
    assert_true(aircraft.position.z > -149 && aircraft.position.y > 60);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(flight_and_camera_are_alike_at_any_frame_rate),
        cmocka_unit_test(thrust_works_against_drag_and_boost_doubles_the_top_speed),
        cmocka_unit_test(a_bank_turns_it_and_the_camera_lags_then_catches_up),
        cmocka_unit_test(it_lands_stops_and_takes_off_again),
        cmocka_unit_test(neither_it_nor_the_camera_enters_the_ground),
        cmocka_unit_test(a_thin_wall_is_climbed_even_in_one_long_frame),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
