/* The names under which a world keeps other programs' blocks. Each block has one spelling:
 *
 *   Minecraft  "minecraft:quartz_stairs[facing=east,half=top]"  with its namespace; sorted by key
 *   Luanti     "default:chest[param2=3]"                        always with param2
 *   a colour   "color:ff8800"
 */
#ifndef OROGEN_COMMON_VOXEL_FOREIGN_NAME_H
#define OROGEN_COMMON_VOXEL_FOREIGN_NAME_H

#include "common/voxel/block.h"

/* Each of these two fails on text that is no name in its game, or that is too long. */
bool foreign_name_from_minecraft(const char *text, size_t length, char out[BLOCK_NAME_SIZE]);
bool foreign_name_from_luanti(const char *text, size_t length, int param2,
                              char out[BLOCK_NAME_SIZE]);
void foreign_name_from_color(Color color, char out[BLOCK_NAME_SIZE]);

/* The param2 of a Luanti node, or -1 for any other name. */
int foreign_name_param2(const char *name);

/* False unless the name is that of a colour. */
bool foreign_name_color(const char *name, Color *out);

/* Whether the part between the namespace and the state has this word, or these words, between
 * underscores. A number may follow, as in "grass4". `words` lists alternatives, parted by spaces.
 */
bool foreign_name_has(const char *name, const char *words);

/* The name of the same block, mirrored and turned. */
void foreign_name_oriented(const char *name, Orientation orientation, char out[BLOCK_NAME_SIZE]);

/* Which way a Luanti node points, as far as its name and param2 tell. */
BlockState foreign_name_luanti_state(const char *name);

#endif
