/* Shows the player from outside: as the aircraft, or as a figure under the orbit camera. */
#include <math.h>

#include "view/app/session.h"
#include "view/scenery/avatar/avatar.h"

#define STRIDE_BLOCKS 3.2 /* of two steps */
#define SWING_PER_SPEED 7.0
#define SWING_MAX 50.0     /* degrees */
#define HEAD_SHARE 0.6     /* of the pitch of the gaze */
#define FIGURE_NEAREST 1.0 /* blocks from the eyes; with a nearer camera it is hidden */

typedef struct {
    Avatar avatar;
    AircraftScene scene; /* has no boxes while the camera is the player's eyes */
    double strides;
} AircraftModule;

static void pose(AircraftModule *module, const Session *session)
{
    const PlayerRig *rig = &session->rig;
    const Aircraft *aircraft = &rig->aircraft;
    const Player *player = &rig->player;
    BoxModel *model = &module->scene.model;

    *model = (BoxModel){.boxes = module->avatar.boxes, .sky_light = session->sky_light};
    if (rig->piloting) {
        avatar_biplane(&module->avatar, (float)aircraft->propeller);
        model->position = aircraft->position;
        model->attitude =
            (Attitude){(float)aircraft->yaw, (float)aircraft->pitch, (float)aircraft->roll};
        model->box_count = module->avatar.count;
    } else if (rig->orbiting && !rig->circling) {
        double speed =
            player->mode == PLAYER_WALKING ? hypot(player->velocity[0], player->velocity[2]) : 0;
        double swing = fmin(speed * SWING_PER_SPEED, SWING_MAX) * sin(2 * M_PI * module->strides);

        avatar_figure(&module->avatar, (float)swing, (float)(player->pitch * HEAD_SHARE));
        model->position = (Vec3){player->position[0], player->position[1], player->position[2]};
        model->attitude.yaw = (float)player->yaw;
        model->box_count = module->avatar.count;
    }
}

static bool reset_pose(void *state, Session *session, Error *error)
{
    (void)error;
    pose(state, session);
    return true;
}

static void step(void *state, Session *session, const PlayerControls *controls, double seconds)
{
    AircraftModule *module = state;
    Vec3 velocity = rig_velocity(&session->rig);

    (void)controls;
    module->strides += hypot(velocity.x, velocity.z) * seconds / STRIDE_BLOCKS;
    pose(module, session);
}

static void show(const void *state, const Session *session, Scene *scene)
{
    const AircraftModule *module = state;
    Vec3 eye = rig_eye(&session->rig);
    Vec3 camera = scene->camera.position;

    if (module->scene.model.box_count > 0 &&
        hypot(hypot(camera.x - eye.x, camera.z - eye.z), camera.y - eye.y) > FIGURE_NEAREST) {
        scene->aircraft = &module->scene;
    }
}

const SessionModule AIRCRAFT_MODULE = {.state_size = sizeof(AircraftModule),
                                       .start = reset_pose,
                                       .step = step,
                                       .finish_loading = reset_pose,
                                       .show = show};
