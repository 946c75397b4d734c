/* What Minecraft and Luanti call the built-in blocks. For a block in its state, and for the way
 * back, see block_minecraft.h and block_luanti.h. */
#ifndef OROGEN_COMMON_VOXEL_BLOCK_GAMES_H
#define OROGEN_COMMON_VOXEL_BLOCK_GAMES_H

#include "common/voxel/block.h"

typedef enum {
    BLOCK_GAME_MINECRAFT, /* Java 1.20.4 */
    BLOCK_GAME_LUANTI,    /* with Minetest Game */
    BLOCK_GAME_COUNT,
} BlockGame;

/* The name that all of a block's states start from; NULL unless it is built in. Minecraft's names
 * come without their namespace. */
const char *block_game_name(const BlockTable *table, BlockId block, BlockGame game);

/* Steps through the built-in blocks that the game has too, and returns each one's name there, or
 * NULL after the last. `cursor` starts at 0. */
const char *block_game_next(const BlockTable *table, BlockGame game, int *cursor, BlockId *block);

/* The built-in block that is most like this one in shape, kind and colour, in the same state. */
BlockId block_stand_in(const BlockTable *table, BlockId block);

/* The game of a name as foreign_name.h spells it; BLOCK_GAME_COUNT for a colour. */
BlockGame block_foreign_game(const char *name);

#endif
