#include "view/app/rig.h"

#include <math.h>
#include <string.h>

#include "view/sim/body.h"

#define DEGREES_PER_PIXEL 0.12
#define ORBIT_NEAREST 2.0 /* blocks */
#define ORBIT_DEFAULT 12.0
#define ORBIT_FARTHEST 128.0
#define ORBIT_ZOOM_PER_STEP 1.15
#define ORBIT_PROBE_STEP 0.05 /* blocks */
#define TAKE_OFF_HEIGHT 40.0  /* blocks */

/* Keeps the near plane out of walls. */
static const Body CAMERA_BOX = {.width = 0.3, .height = 0.3, .enters_unloaded = true};

static const char *const MODE_NAMES[MODE_COUNT] = {
    [MODE_WALK] = "walk", [MODE_FLY] = "fly", [MODE_ORBIT] = "orbit", [MODE_PLANE] = "plane"};

const char *mode_name(ViewMode mode)
{
    return MODE_NAMES[mode];
}

bool mode_find(const char *name, ViewMode *out, Error *error)
{
    for (ViewMode mode = 0; mode < MODE_COUNT; mode++) {
        if (strcmp(name, MODE_NAMES[mode]) == 0) {
            *out = mode;
            return true;
        }
    }
    return error_set(error, "there is no mode '%s'; use " MODE_LIST, name);
}

PlayerRig rig_at(Vec3 eye, double yaw, double pitch, ViewMode mode)
{
    PlayerRig rig = {.player.mode = mode == MODE_WALK ? PLAYER_WALKING : PLAYER_FLYING,
                     .orbiting = mode == MODE_ORBIT,
                     .orbit_distance = ORBIT_DEFAULT};

    player_move_eye_to(&rig.player, eye);
    player_turn(&rig.player, yaw, pitch);
    return rig;
}

static void seat_player(PlayerRig *rig)
{
    const Aircraft *aircraft = &rig->aircraft;

    player_move_eye_to(&rig->player, aircraft->position);
    rig->player.mode = PLAYER_FLYING;
    rig->player.yaw = aircraft->yaw;
    rig->player.pitch = aircraft->pitch;
}

void rig_board(PlayerRig *rig, const SimWorld *world, double bank)
{
    Camera pose = {
        .position = rig_eye(rig), .yaw = rig->player.yaw, .pitch = rig->player.pitch, .roll = bank};

    if (rig->player.mode == PLAYER_WALKING) {
        pose.position.y =
            world->top(world->context, pose.position.x, pose.position.z) + TAKE_OFF_HEIGHT;
        pose.pitch = 0;
    }
    rig->aircraft = flight_start(&pose, world);
    rig->piloting = true;
    rig->orbiting = false;
    seat_player(rig);
}

void rig_travel(PlayerRig *rig, const SimWorld *world, Vec3 eye, bool flying)
{
    player_move_eye_to(&rig->player, eye);
    rig->player.mode = flying ? PLAYER_FLYING : PLAYER_WALKING;
    if (rig->piloting) {
        rig_board(rig, world, 0);
    }
}

void rig_clear_ground(PlayerRig *rig, const SimWorld *world)
{
    if (rig->piloting) {
        flight_step(&rig->aircraft, &(FlightInput){0}, world, 0);
        seat_player(rig);
    }
}

void rig_circle(PlayerRig *rig, Vec3 target, double distance, double ground_y)
{
    *rig = rig_at(target, rig->player.yaw, rig->player.pitch, MODE_ORBIT);
    rig->orbit_distance = distance;
    rig->circling = true;
    rig->lowest = ground_y;
}

ViewMode rig_mode(const PlayerRig *rig)
{
    if (rig->piloting) {
        return MODE_PLANE;
    }
    if (rig->orbiting) {
        return MODE_ORBIT;
    }
    return rig->player.mode == PLAYER_WALKING ? MODE_WALK : MODE_FLY;
}

Vec3 rig_eye(const PlayerRig *rig)
{
    return player_eye(&rig->player);
}

Vec3 rig_velocity(const PlayerRig *rig)
{
    const double *velocity = rig->player.velocity;

    return rig->piloting ? flight_velocity(&rig->aircraft)
                         : (Vec3){velocity[0], velocity[1], velocity[2]};
}

/* `right` and `up` are the mouse's movement, in degrees. */
static void pilot(PlayerRig *rig, const PlayerInput *keys, double right, double up,
                  const SimWorld *world, double seconds)
{
    FlightInput input = {.thrust = keys->forward,
                         .rudder = keys->right,
                         .boost = keys->down || keys->fast,
                         .roll = right,
                         .pitch = up};

    flight_step(&rig->aircraft, &input, world, seconds);
    seat_player(rig);
}

void rig_step(PlayerRig *rig, PlayerControls *controls, const Settings *settings,
              const SimWorld *world, double seconds)
{
    double turn = DEGREES_PER_PIXEL * settings->sensitivity;
    double right = controls->mouse_x * turn;
    double up = controls->mouse_y * (settings->invert_mouse ? turn : -turn);

    if (rig->piloting) {
        rig->piloting = !controls->toggle_plane && !controls->toggle_flight;
        pilot(rig, &controls->move, right, up, world, seconds);
        return;
    }
    if (controls->toggle_plane && !rig->circling) {
        rig_board(rig, world, 0);
        return;
    }
    player_turn(&rig->player, right, up);
    if (controls->toggle_flight) {
        player_toggle_flight(&rig->player);
    }
    rig->orbiting ^= controls->toggle_orbit && !rig->circling;
    if (rig->orbiting) {
        double distance = rig->orbit_distance * pow(ORBIT_ZOOM_PER_STEP, -controls->edit.wheel);

        rig->orbit_distance = fmin(fmax(distance, ORBIT_NEAREST), ORBIT_FARTHEST);
        controls->edit.wheel = 0;
    }
    controls->move.fly_speed = settings->fly_speed;
    if (!rig->circling) {
        player_step(&rig->player, &controls->move, world, seconds);
    }
}

static bool camera_fits(const PlayerRig *rig, const SimWorld *world, Vec3 place)
{
    double underside = place.y - CAMERA_BOX.height / 2;

    if (rig->circling) {
        return underside > rig->lowest;
    }
    return body_fits(&CAMERA_BOX, world, (double[]){place.x, underside, place.z}) &&
           (!world->floor ||
            underside > world->floor(world->context, place.x, place.z) + CAMERA_BOX.height);
}

/* Backs away from the eyes along the line of sight, so the crosshair stays on the player's aim. */
static void pull_back(Camera *camera, const PlayerRig *rig, const SimWorld *world)
{
    Vec3 eye = camera->position;
    Vec3 forward = camera_forward(camera);

    for (int step = 1; step * ORBIT_PROBE_STEP <= rig->orbit_distance; step++) {
        double back = step * ORBIT_PROBE_STEP;
        Vec3 place = {eye.x - forward.x * back, eye.y - forward.y * back, eye.z - forward.z * back};

        if (!camera_fits(rig, world, place)) {
            return;
        }
        camera->position = place;
    }
}

Camera rig_camera(const PlayerRig *rig, const Settings *settings, const SimWorld *world)
{
    Camera camera = {.position = rig_eye(rig),
                     .yaw = rig->player.yaw,
                     .pitch = rig->player.pitch,
                     .fov = settings->fov};

    if (rig->piloting) {
        camera = flight_camera(&rig->aircraft);
        camera.fov = settings->fov;
    } else if (rig->orbiting) {
        pull_back(&camera, rig, world);
    }
    return camera;
}
