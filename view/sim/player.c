#include "view/sim/player.h"

#include <math.h>
#include <string.h>

#include "view/sim/body.h"

/* Blocks and seconds. */
#define GRAVITY 20.0
#define JUMP_SPEED 8.5
#define FALL_SPEED_MAX 60.0
#define WALK_SPEED 5.25
#define SWIM_SPEED 3.0
#define SINK_SPEED 0.8
#define CLIMB_SPEED 3.0
#define STEP_HEIGHT 0.6 /* a slab or a stair is walked up, and a whole block is not */
#define FAST_FACTOR 2.0
#define FLOAT_DEPTH 1.1 /* of a swimmer's feet, with the eyes above water */
#define BANK_REACH 0.05
#define BANK_HEIGHT 2.3 /* from a swimmer's feet to the highest bank that can be climbed */
#define BANK_LEAP_SPEED 10.0
#define SNAP_SLOPE 1.5 /* of smooth ground; from a steeper one a walker falls */

/* Rates of exponential smoothing: the gap to the wanted speed decays as exp(-rate * seconds). */
#define GROUND_RATE 16.0
#define AIR_RATE 6.0
#define WATER_RATE 5.0
#define FLIGHT_RATE 10.0

/* Motion within a step is integrated exactly, so its length affects only when a collision is
 * found. */
#define STEP_SECONDS (1.0 / 240)
#define FRAME_SECONDS_MAX 0.5 /* the rest of a longer frame is dropped */

static Body body_of(const Player *player)
{
    return (Body){PLAYER_WIDTH, PLAYER_HEIGHT, .enters_unloaded = player->mode == PLAYER_FLYING};
}

static const BlockInfo *block_at(const Player *player, const SimWorld *world, double above_feet)
{
    const double *feet = player->position;
    BlockPos pos = sim_block_at((double[3]){feet[0], feet[1] + above_feet, feet[2]});
    BlockId block;
    return &world->blocks->info[sim_world_get(world, pos, &block) ? block : BLOCK_AIR];
}

static bool is_liquid_at(const Player *player, const SimWorld *world, double above_feet)
{
    return block_holds_liquid(block_at(player, world, above_feet));
}

/* Eases `speed` towards `wanted`, and returns the distance covered meanwhile. */
static double ease(double *speed, double wanted, double rate, double seconds)
{
    double gap = *speed - wanted;
    double left = exp(-rate * seconds);
    *speed = wanted + gap * left;
    return wanted * seconds + gap * (1 - left) / rate;
}

static double fall(double *speed, double seconds)
{
    double before = *speed;
    *speed = fmax(before - GRAVITY * seconds, -FALL_SPEED_MAX);
    return (before + *speed) / 2 * seconds;
}

/* The level direction that the keys ask for, no longer than 1. */
static void wanted_heading(const Player *player, const PlayerInput *input, double out[3])
{
    Vec3 ahead = camera_forward(&(Camera){.yaw = player->yaw});
    double length = fmax(1, hypot(input->forward, input->right));
    out[0] = (input->forward * ahead.x - input->right * ahead.z) / length;
    out[1] = 0;
    out[2] = (input->forward * ahead.z + input->right * ahead.x) / length;
}

static bool faces_low_bank(const Player *player, const SimWorld *world, const double heading[3])
{
    Body body = body_of(player);
    const double *feet = player->position;
    double ahead[3] = {feet[0] + heading[0] * BANK_REACH, feet[1],
                       feet[2] + heading[2] * BANK_REACH};
    if (body_fits(&body, world, ahead)) {
        return false;
    }
    ahead[1] = floor(feet[1] + BANK_HEIGHT);
    return body_fits(&body, world, ahead);
}

/* The distance to rise in this step on foot, on a ladder or in water. */
static double rise(Player *player, const PlayerInput *input, const SimWorld *world,
                   const double heading[3], double seconds)
{
    double *speed = &player->velocity[1];
    bool submerged = is_liquid_at(player, world, FLOAT_DEPTH);
    if (block_at(player, world, 0)->shape == SHAPE_LADDER) {
        bool climbs = !input->down && (input->up || input->forward > 0);
        return ease(speed, climbs ? CLIMB_SPEED : -CLIMB_SPEED, GROUND_RATE, seconds);
    }
    if (!submerged && input->up && player->on_ground) {
        *speed = JUMP_SPEED;
    } else if (!submerged && input->up && player->swimming && *speed <= SWIM_SPEED &&
               faces_low_bank(player, world, heading)) {
        *speed = BANK_LEAP_SPEED;
    }
    if (!submerged) {
        return fall(speed, seconds);
    }
    double wanted = input->up == input->down ? -SINK_SPEED : (input->up - input->down) * SWIM_SPEED;
    return ease(speed, wanted, WATER_RATE, seconds);
}

static void plan_walk(Player *player, const PlayerInput *input, const SimWorld *world,
                      double seconds, double move[3])
{
    double heading[3];
    wanted_heading(player, input, heading);
    double speed = (player->swimming ? SWIM_SPEED : WALK_SPEED) * (input->fast ? FAST_FACTOR : 1);
    double off_ground_rate = player->swimming ? WATER_RATE : AIR_RATE;
    double rate = player->on_ground ? GROUND_RATE : off_ground_rate;
    move[0] = ease(&player->velocity[0], heading[0] * speed, rate, seconds);
    move[1] = rise(player, input, world, heading, seconds);
    move[2] = ease(&player->velocity[2], heading[2] * speed, rate, seconds);
}

static void plan_flight(Player *player, const PlayerInput *input, double seconds, double move[3])
{
    double heading[3];
    wanted_heading(player, input, heading);
    heading[1] = input->up - input->down;
    double speed = input->fly_speed * (input->fast ? FAST_FACTOR : 1);
    for (int axis = 0; axis < 3; axis++) {
        move[axis] = ease(&player->velocity[axis], heading[axis] * speed, FLIGHT_RATE, seconds);
    }
}

/* Snaps a walker to smooth ground when going downhill too, to avoid hopping. */
static void rest_on_floor(Player *player, const SimWorld *world, bool was_on_ground, double stride)
{
    double *feet = player->position;
    double level = world->floor(world->context, feet[0], feet[2]);
    bool snaps = was_on_ground && player->mode == PLAYER_WALKING && player->velocity[1] <= 0;
    if (feet[1] <= level + (snaps ? stride * SNAP_SLOPE : 0)) {
        feet[1] = level;
        player->velocity[1] = fmax(player->velocity[1], 0);
        player->on_ground = true;
    }
}

/* Tries a level move that was stopped again from a step higher. Returns whether it got through. */
static bool step_up(Player *player, const SimWorld *world, int axis, double distance)
{
    Body body = body_of(player);
    double feet[3];
    memcpy(feet, player->position, sizeof feet);
    body_slide(&body, world, feet, 1, STEP_HEIGHT);
    if (body_slide(&body, world, feet, axis, distance)) {
        return false;
    }
    body_slide(&body, world, feet, 1, player->position[1] - feet[1]);
    memcpy(player->position, feet, sizeof feet);
    return true;
}

/* One axis at a time, so that the player slides along walls. */
static void move_by(Player *player, const SimWorld *world, const double move[3])
{
    static const int AXES[] = {1, 0, 2};
    Body body = body_of(player);
    bool was_on_ground = player->on_ground;
    player->on_ground = false;
    for (int i = 0; i < 3; i++) {
        int axis = AXES[i];
        double goal = player->position[axis] + move[axis];
        bool steps = axis != 1 && player->on_ground && player->mode == PLAYER_WALKING;
        if (body_slide(&body, world, player->position, axis, move[axis]) &&
            !(steps && step_up(player, world, axis, goal - player->position[axis]))) {
            player->velocity[axis] = 0;
            player->on_ground |= axis == 1 && move[axis] < 0;
        }
    }
    if (world->floor) {
        rest_on_floor(player, world, was_on_ground, hypot(move[0], move[2]));
    }
}

static void keep_within_limits(Player *player)
{
    for (int axis = 0; axis < 3; axis++) {
        double lowest = axis == 1 ? 0 : PLAYER_WIDTH - WORLD_LIMIT;
        player->position[axis] = fmin(fmax(player->position[axis], lowest), WORLD_LIMIT);
    }
}

static void lift_out_of_blocks(Player *player, const SimWorld *world)
{
    Body body = body_of(player);
    while (!body_fits(&body, world, player->position)) {
        player->position[1] = floor(player->position[1]) + 1;
        player->velocity[1] = 0;
    }
}

void player_step(Player *player, const PlayerInput *input, const SimWorld *world, double seconds)
{
    keep_within_limits(player);
    Body body = body_of(player);
    if (!body.enters_unloaded && !body_is_over_loaded(&body, world, player->position)) {
        return;
    }
    lift_out_of_blocks(player, world);

    seconds = fmin(seconds, FRAME_SECONDS_MAX);
    int steps = (int)ceil(seconds / STEP_SECONDS - 1e-9);
    for (int i = 0; i < steps; i++) {
        double move[3];
        player->swimming = is_liquid_at(player, world, FLOAT_DEPTH / 2);
        if (player->mode == PLAYER_FLYING) {
            plan_flight(player, input, seconds / steps, move);
        } else {
            plan_walk(player, input, world, seconds / steps, move);
        }
        move_by(player, world, move);
        if (player->on_ground && input->down) {
            player->mode = PLAYER_WALKING;
        }
    }
}

void player_turn(Player *player, double yaw, double pitch)
{
    player->yaw = fmod(fmod(player->yaw + yaw, 360) + 360, 360);
    player->pitch = fmin(fmax(player->pitch + pitch, -PLAYER_PITCH_LIMIT), PLAYER_PITCH_LIMIT);
}

void player_toggle_flight(Player *player)
{
    player->mode = player->mode == PLAYER_FLYING ? PLAYER_WALKING : PLAYER_FLYING;
    player->velocity[1] = 0;
}

Vec3 player_eye(const Player *player)
{
    return (Vec3){player->position[0], player->position[1] + PLAYER_EYE_HEIGHT,
                  player->position[2]};
}

void player_move_eye_to(Player *player, Vec3 eye)
{
    player->position[0] = eye.x;
    player->position[1] = eye.y - PLAYER_EYE_HEIGHT;
    player->position[2] = eye.z;
    memset(player->velocity, 0, sizeof player->velocity);
    player->on_ground = false;
}

void player_direction(const Player *player, double out[3])
{
    Vec3 forward = camera_forward(&(Camera){.yaw = player->yaw, .pitch = player->pitch});
    out[0] = forward.x;
    out[1] = forward.y;
    out[2] = forward.z;
}

bool player_overlaps(const Player *player, BlockPos pos, const BlockInfo *block)
{
    Body body = body_of(player);
    return body_meets_block(&body, player->position, pos, block);
}
