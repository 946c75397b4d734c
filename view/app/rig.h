/* The player and the camera that goes with them. Each way to move and look is a mode. */
#ifndef OROGEN_VIEW_APP_RIG_H
#define OROGEN_VIEW_APP_RIG_H

#include "view/app/input.h"
#include "view/render/scene/camera.h"
#include "view/sim/flight.h"
#include "view/ui/settings/settings.h"

typedef enum {
    MODE_WALK,
    MODE_FLY,
    MODE_ORBIT, /* the camera circles the player, who walks or flies as before */
    MODE_PLANE,
    MODE_COUNT,
} ViewMode;

#define MODE_LIST "walk, fly, orbit or plane"

typedef struct {
    Player player;
    bool orbiting;
    double orbit_distance; /* blocks, where nothing is in the way */
    bool circling;         /* the player stays put, as the middle of the orbit */
    double lowest;         /* y that a circling camera stays above */
    bool piloting;         /* the player's eyes go with the aircraft */
    Aircraft aircraft;
} PlayerRig;

const char *mode_name(ViewMode mode);
bool mode_find(const char *name, ViewMode *out, Error *error);

/* For the plane, call rig_board() next. */
PlayerRig rig_at(Vec3 eye, double yaw, double pitch, ViewMode mode);

/* Boards the aircraft, banked by `bank` degrees. A walking player starts high in the air. */
void rig_board(PlayerRig *rig, const SimWorld *world, double bank);

/* Moves the eyes to `eye`, and keeps the direction, the orbit camera and the aircraft. */
void rig_travel(PlayerRig *rig, const SimWorld *world, Vec3 eye, bool flying);

/* Lifts an aircraft and its camera out of anything that has appeared around them. */
void rig_clear_ground(PlayerRig *rig, const SimWorld *world);

/* From now on the camera only circles `target` and zooms, above a ground at `ground_y`. It keeps
 * its direction. */
void rig_circle(PlayerRig *rig, Vec3 target, double distance, double ground_y);

ViewMode rig_mode(const PlayerRig *rig);
Vec3 rig_eye(const PlayerRig *rig);
Vec3 rig_velocity(const PlayerRig *rig);

/* Turns and moves the player. Input that the mode consumes is cleared from `controls`. */
void rig_step(PlayerRig *rig, PlayerControls *controls, const Settings *settings,
              const SimWorld *world, double seconds);

Camera rig_camera(const PlayerRig *rig, const Settings *settings, const SimWorld *world);

#endif
