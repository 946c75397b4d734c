#include "view/sim/flight.h"

#include <math.h>

/* Blocks, seconds and degrees. */
#define CRUISE_SPEED 18.0 /* where drag leaves it without thrust */
#define SLOW_SPEED 6.0
#define BOOST_FACTOR 2.0
#define DIVE_SPEED 12.0 /* gained straight down, and lost straight up */
#define PITCH_LIMIT 75.0
#define RUDDER_TURN 40.0     /* per second */
#define BANK_TURN 55.0       /* per second, times the sine of the bank */
#define PROPELLER_START 12.0 /* where the chase camera sees a blade above the wing */
#define PROPELLER_IDLE 500.0
#define PROPELLER_PER_BLOCK 25.0
#define BUMP_HEIGHT 1.1 /* it rides over this much; more is a wall */
#define TOUCH_HEIGHT 0.1
#define WALL_CLIMB_SPEED 14.0
#define WALL_PITCH 25.0

#define CHASE_BEHIND 10.5
#define CHASE_BEHIND_SECONDS 0.06 /* of flight, added to that */
#define CHASE_ABOVE 2.9
#define CHASE_AIM_AHEAD 4.0
#define CHASE_AIM_ABOVE 1.3
#define CHASE_ROLL_SHARE 0.2
#define CAMERA_CLEARANCE 0.6
#define LEAD_IN_SECONDS 3.0

/* Rates of exponential smoothing: a gap decays as exp(-rate * seconds). */
#define DRAG 0.7
#define GROUND_DRAG 1.5
#define STICK_RATE 6.0
#define LEVELLING 0.35
#define GROUND_LEVELLING 5.0
#define CHASE_RATE 2.0

/* Frames are split into substeps of at most this, so the frame rate does not affect the flight. */
#define STEP_SECONDS (1.0 / 240)
#define FRAME_SECONDS_MAX 0.5

#define RADIANS (M_PI / 180)

static void follow(double *value, double wanted, double rate, double seconds)
{
    *value += (wanted - *value) * -expm1(-rate * seconds);
}

static double clamp_magnitude(double value, double limit)
{
    return fmin(fmax(value, -limit), limit);
}

static Vec3 along(Vec3 from, Vec3 direction, double distance)
{
    return (Vec3){from.x + direction.x * distance, from.y + direction.y * distance,
                  from.z + direction.z * distance};
}

static Vec3 nose_of(const Aircraft *aircraft)
{
    return camera_forward(&(Camera){.yaw = aircraft->yaw, .pitch = aircraft->pitch});
}

static Vec3 right_wing_of(const Aircraft *aircraft)
{
    Vec3 level = camera_forward(&(Camera){.yaw = aircraft->yaw + 90});
    Vec3 down = camera_forward(&(Camera){.yaw = aircraft->yaw, .pitch = aircraft->pitch - 90});
    double roll = aircraft->roll * RADIANS;

    return along(along((Vec3){0}, level, cos(roll)), down, sin(roll));
}

/* The lowest y of `place` at which a line through it clears the ground by the wheels' height. */
static double lowest_for_line(const SimWorld *world, Vec3 place, Vec3 direction, double back,
                              double ahead)
{
    int gaps = (int)ceil(back + ahead);
    double lowest = 0;

    for (int i = 0; i <= gaps; i++) {
        Vec3 point = along(place, direction, (back + ahead) * i / gaps - back);

        lowest = fmax(lowest, world->top(world->context, point.x, point.z) - (point.y - place.y));
    }
    return lowest + AIRCRAFT_WHEELS;
}

static double lowest_at(const Aircraft *aircraft, const SimWorld *world, Vec3 place)
{
    return fmax(lowest_for_line(world, place, nose_of(aircraft), AIRCRAFT_TAIL, AIRCRAFT_NOSE),
                lowest_for_line(world, place, right_wing_of(aircraft), AIRCRAFT_HALF_SPAN,
                                AIRCRAFT_HALF_SPAN));
}

static double bank_turn(const Aircraft *aircraft)
{
    return BANK_TURN * sin(aircraft->roll * RADIANS);
}

static void steer(Aircraft *aircraft, const FlightInput *input, double seconds)
{
    aircraft->wanted_roll = clamp_magnitude(aircraft->wanted_roll + input->roll, FLIGHT_BANK_LIMIT);
    aircraft->wanted_pitch = clamp_magnitude(aircraft->wanted_pitch + input->pitch, PITCH_LIMIT);
    follow(&aircraft->wanted_roll, 0, aircraft->touching ? GROUND_LEVELLING : LEVELLING, seconds);
    if (aircraft->touching && aircraft->wanted_pitch < 0) {
        follow(&aircraft->wanted_pitch, 0, GROUND_LEVELLING, seconds);
    }
    follow(&aircraft->roll, aircraft->wanted_roll, STICK_RATE, seconds);
    follow(&aircraft->pitch, aircraft->wanted_pitch, STICK_RATE, seconds);

    double turn = (bank_turn(aircraft) + RUDDER_TURN * input->rudder) * seconds;

    aircraft->yaw = fmod(aircraft->yaw + turn + 360, 360);
}

static void drive(Aircraft *aircraft, const FlightInput *input, double seconds)
{
    double top = FLIGHT_TOP_SPEED * (input->boost ? BOOST_FACTOR : 1);
    double limit = input->thrust > 0 ? top : SLOW_SPEED;
    double wanted = CRUISE_SPEED + (limit - CRUISE_SPEED) * fabs(input->thrust) -
                    DIVE_SPEED * sin(aircraft->pitch * RADIANS);

    if (aircraft->touching && input->thrust < 0) {
        follow(&aircraft->speed, 0, GROUND_DRAG, seconds);
    } else {
        follow(&aircraft->speed, fmax(wanted, SLOW_SPEED), DRAG, seconds);
    }
    aircraft->propeller = fmod(
        aircraft->propeller + (PROPELLER_IDLE + PROPELLER_PER_BLOCK * aircraft->speed) * seconds,
        360);
}

static void move(Aircraft *aircraft, const SimWorld *world, double seconds)
{
    Vec3 next = along(aircraft->position, nose_of(aircraft), aircraft->speed * seconds);

    next =
        (Vec3){clamp_magnitude(next.x, WORLD_LIMIT), next.y, clamp_magnitude(next.z, WORLD_LIMIT)};

    double lowest = lowest_at(aircraft, world, next);

    aircraft->touching = next.y <= lowest + TOUCH_HEIGHT;
    if (lowest - aircraft->position.y > BUMP_HEIGHT) {
        next = aircraft->position;
        next.y += WALL_CLIMB_SPEED * seconds;
        follow(&aircraft->speed, SLOW_SPEED, GROUND_DRAG, seconds);
        follow(&aircraft->wanted_pitch, WALL_PITCH, GROUND_DRAG, seconds);
        lowest = lowest_at(aircraft, world, next);
    }
    next.y = fmax(next.y, lowest);
    aircraft->position = next;
}

static void chase(Aircraft *aircraft, double seconds)
{
    Vec3 *offset = &aircraft->camera_offset;
    Vec3 wanted = along((Vec3){.y = CHASE_ABOVE}, nose_of(aircraft),
                        -CHASE_BEHIND - CHASE_BEHIND_SECONDS * aircraft->speed);

    follow(&offset->x, wanted.x, CHASE_RATE, seconds);
    follow(&offset->y, wanted.y, CHASE_RATE, seconds);
    follow(&offset->z, wanted.z, CHASE_RATE, seconds);
    follow(&aircraft->camera_roll, aircraft->roll * CHASE_ROLL_SHARE, CHASE_RATE, seconds);
}

static void keep_camera_up(Aircraft *aircraft, const SimWorld *world)
{
    Vec3 camera = along(aircraft->position, aircraft->camera_offset, 1);

    for (int dz = -1; dz <= 1; dz++) {
        for (int dx = -1; dx <= 1; dx++) {
            double top = world->top(world->context, camera.x + dx * CAMERA_CLEARANCE,
                                    camera.z + dz * CAMERA_CLEARANCE);

            aircraft->camera_offset.y =
                fmax(aircraft->camera_offset.y, top + CAMERA_CLEARANCE - aircraft->position.y);
        }
    }
}

Aircraft flight_start(const Camera *pose, const SimWorld *world)
{
    const int steps = (int)(LEAD_IN_SECONDS / STEP_SECONDS);
    Aircraft aircraft = {.position = pose->position,
                         .pitch = clamp_magnitude(pose->pitch, PITCH_LIMIT),
                         .roll = clamp_magnitude(pose->roll, FLIGHT_BANK_LIMIT),
                         .speed = CRUISE_SPEED,
                         .propeller = PROPELLER_START};

    aircraft.wanted_pitch = aircraft.pitch;
    aircraft.wanted_roll = aircraft.roll;
    /* Simulate the preceding turn, so that the camera lags as it would in flight. */
    for (int left = steps; left >= 0; left--) {
        aircraft.yaw = pose->yaw - bank_turn(&aircraft) * left * STEP_SECONDS;
        chase(&aircraft, left == steps ? INFINITY : STEP_SECONDS);
    }
    aircraft.position.y = fmax(pose->position.y, lowest_at(&aircraft, world, pose->position));
    keep_camera_up(&aircraft, world);
    return aircraft;
}

void flight_step(Aircraft *aircraft, const FlightInput *input, const SimWorld *world,
                 double seconds)
{
    seconds = fmin(seconds, FRAME_SECONDS_MAX);

    int steps = max_int((int)ceil(seconds / STEP_SECONDS - 1e-9), 1);
    FlightInput share = *input;

    share.roll /= steps;
    share.pitch /= steps;
    for (int i = 0; i < steps; i++) {
        steer(aircraft, &share, seconds / steps);
        drive(aircraft, &share, seconds / steps);
        move(aircraft, world, seconds / steps);
        chase(aircraft, seconds / steps);
        keep_camera_up(aircraft, world);
    }
}

Vec3 flight_velocity(const Aircraft *aircraft)
{
    return along((Vec3){0}, nose_of(aircraft), aircraft->speed);
}

Camera flight_camera(const Aircraft *aircraft)
{
    Vec3 aim = along((Vec3){.y = CHASE_AIM_ABOVE}, nose_of(aircraft), CHASE_AIM_AHEAD);
    Vec3 sight = along(aim, aircraft->camera_offset, -1);

    return (Camera){.position = along(aircraft->position, aircraft->camera_offset, 1),
                    .yaw = atan2(sight.x, -sight.z) / RADIANS,
                    .pitch = atan2(sight.y, hypot(sight.x, sight.z)) / RADIANS,
                    .roll = aircraft->camera_roll};
}
