/* The player's body: walking, jumping, swimming and flying among blocks. */
#ifndef OROGEN_VIEW_SIM_PLAYER_H
#define OROGEN_VIEW_SIM_PLAYER_H

#include "view/sim/world.h"

#define PLAYER_WIDTH 0.6 /* blocks */
#define PLAYER_HEIGHT 1.8
#define PLAYER_EYE_HEIGHT 1.62
#define PLAYER_PITCH_LIMIT 89.0 /* degrees */

typedef enum {
    PLAYER_WALKING,
    PLAYER_FLYING,
} PlayerMode;

/* What is held down, and how fast it flies. */
typedef struct {
    double forward, right; /* -1..1 */
    bool up;               /* jump, swim up or fly up */
    bool down;             /* dive or fly down */
    bool fast;
    double fly_speed; /* blocks per second, before `fast` doubles it */
} PlayerInput;

/* A zeroed Player with a position is ready for use. */
typedef struct {
    double position[3]; /* between the soles of the feet */
    double velocity[3]; /* blocks per second */
    double yaw, pitch;  /* degrees */
    PlayerMode mode;
    bool on_ground;
    bool swimming;
} Player;

/* Moves on by `seconds`. A player whose chunk is not loaded waits for it, unless flying; one who is
 * inside a block is lifted to the first free place. Flying down onto the ground ends flight. */
void player_step(Player *player, const PlayerInput *input, const SimWorld *world, double seconds);

/* Adds degrees; keeps yaw in 0..360 and pitch within the limit. */
void player_turn(Player *player, double yaw, double pitch);

void player_toggle_flight(Player *player);

Vec3 player_eye(const Player *player);

/* Puts the player at rest with the eyes at `eye`. */
void player_move_eye_to(Player *player, Vec3 eye);

/* The unit vector along which the player looks. */
void player_direction(const Player *player, double out[3]);

/* Whether this block, if it were at `pos`, would be in the player. */
bool player_overlaps(const Player *player, BlockPos pos, const BlockInfo *block);

#endif
