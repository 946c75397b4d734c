/* An aircraft that is easy to fly, and the camera that chases it. It never stalls or crashes: it
 * skims the ground, and climbs over what is in its way. */
#ifndef OROGEN_VIEW_SIM_FLIGHT_H
#define OROGEN_VIEW_SIM_FLIGHT_H

#include "view/render/scene/camera.h"
#include "view/sim/world.h"

#define FLIGHT_TOP_SPEED 40.0 /* blocks per second, in level flight; boost doubles it */
#define FLIGHT_BANK_LIMIT 70  /* degrees */

/* The aircraft's extent from its position, in blocks. */
#define AIRCRAFT_HALF_SPAN 4.0
#define AIRCRAFT_NOSE 2.5
#define AIRCRAFT_TAIL 4.0
#define AIRCRAFT_WHEELS 1.5

typedef struct {
    double thrust; /* -1 brakes, 1 is full power */
    double rudder; /* -1..1; 1 turns right */
    bool boost;
    double roll, pitch; /* degrees asked for over this step: to the right, and nose up */
} FlightInput;

typedef struct {
    Vec3 position;
    double yaw, pitch, roll;          /* degrees, as in Camera */
    double wanted_pitch, wanted_roll; /* where the stick is */
    double speed;                     /* along the nose */
    double propeller;                 /* degrees */
    bool touching;                    /* the ground, or something on it */
    Vec3 camera_offset;               /* from `position` */
    double camera_roll;
} Aircraft;

/* At cruising speed and clear of the ground, in a steady turn if `pose` has a roll. The fov of
 * `pose` is ignored. Of `world`, these functions use only `top`. */
Aircraft flight_start(const Camera *pose, const SimWorld *world);

void flight_step(Aircraft *aircraft, const FlightInput *input, const SimWorld *world,
                 double seconds);

Vec3 flight_velocity(const Aircraft *aircraft);

/* The chase camera, with no fov. */
Camera flight_camera(const Aircraft *aircraft);

#endif
