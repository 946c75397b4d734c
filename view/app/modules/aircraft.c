/* Shows the player from outside: as the aircraft, or as a figure under the orbit camera. */
#include <math.h>
#include <stdlib.h>

#include "view/app/session.h"
#include "view/scenery/avatar/avatar.h"

#define STRIDE_BLOCKS 3.2 /* of two steps */
#define SWING_PER_SPEED 7.0
#define SWING_MAX 50.0     /* degrees */
#define HEAD_SHARE 0.6     /* of the pitch of the gaze */
#define FIGURE_NEAREST 1.0 /* blocks from the eyes; a camera that is nearer sees through them */

typedef struct {
    Avatar avatar;
    AircraftScene scene; /* has no boxes while the camera is the player's eyes */
    double strides;
} Outside;

static void pose(Outside *outside, const Session *session)
{
    const PlayerRig *rig = &session->rig;
    const Aircraft *aircraft = &rig->aircraft;
    const Player *player = &rig->player;
    BoxModel *model = &outside->scene.model;

    *model = (BoxModel){.boxes = outside->avatar.boxes, .sky_light = session->sky_light};
    if (rig->piloting) {
        avatar_biplane(&outside->avatar, (float)aircraft->propeller);
        model->position = aircraft->position;
        model->attitude =
            (Attitude){(float)aircraft->yaw, (float)aircraft->pitch, (float)aircraft->roll};
        model->box_count = outside->avatar.count;
    } else if (rig->orbiting && !rig->circling) {
        double speed =
            player->mode == PLAYER_WALKING ? hypot(player->velocity[0], player->velocity[2]) : 0;
        double swing = fmin(speed * SWING_PER_SPEED, SWING_MAX) * sin(2 * M_PI * outside->strides);

        avatar_figure(&outside->avatar, (float)swing, (float)(player->pitch * HEAD_SHARE));
        model->position = (Vec3){player->position[0], player->position[1], player->position[2]};
        model->attitude.yaw = (float)player->yaw;
        model->box_count = outside->avatar.count;
    }
}

static void *create(Session *session, Error *error)
{
    Outside *outside = calloc(1, sizeof *outside);

    if (!outside) {
        (void)error_no_memory(error);
        return NULL;
    }
    pose(outside, session);
    return outside;
}

static void step(void *own, Session *session, const Controls *controls, double seconds)
{
    Outside *outside = own;
    Vec3 velocity = rig_velocity(&session->rig);

    (void)controls;
    outside->strides += hypot(velocity.x, velocity.z) * seconds / STRIDE_BLOCKS;
    pose(outside, session);
}

static bool settle(void *own, Session *session, Error *error)
{
    (void)error;
    pose(own, session);
    return true;
}

static void show(const void *own, const Session *session, Scene *scene)
{
    const Outside *outside = own;
    Vec3 eye = rig_eye(&session->rig);
    Vec3 lens = scene->camera.position;

    if (outside->scene.model.box_count > 0 &&
        hypot(hypot(lens.x - eye.x, lens.z - eye.z), lens.y - eye.y) > FIGURE_NEAREST) {
        scene->aircraft = &outside->scene;
    }
}

const Module AIRCRAFT_MODULE = {
    .create = create, .destroy = free, .step = step, .settle = settle, .show = show};
