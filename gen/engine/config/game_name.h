/* Block and biome names of Minecraft and Luanti, in the syntax of those games' commands. */
#ifndef OROGEN_GEN_ENGINE_CONFIG_GAME_NAME_H
#define OROGEN_GEN_ENGINE_CONFIG_GAME_NAME_H

#include "common/base/error.h"

typedef enum {
    GAME_NAME_ANVIL_BLOCK, /* "minecraft:oak_log[axis=y]"; the namespace may be left out */
    GAME_NAME_ANVIL_BIOME, /* the same, without states */
    GAME_NAME_LUANTI_NODE, /* "default:tree", or "air" */
} GameNameKind;

enum {
    GAME_NAME_SIZE = 128,
    GAME_STATE_SIZE = 32,
    GAME_STATES_MAX = 8,
};

typedef struct {
    char key[GAME_STATE_SIZE], value[GAME_STATE_SIZE];
} GameState;

/* Unused bytes are zero, so that names compare with memcmp(). */
typedef struct {
    char id[GAME_NAME_SIZE]; /* with its namespace */
    int state_count;
    GameState states[GAME_STATES_MAX];
} GameName;

bool game_name_parse(const char *text, GameNameKind kind, GameName *out, Error *error);

/* Adds a state, unless the name has that key already or is full. */
void game_name_default_state(GameName *name, GameState state);

#endif
