/* Between our blocks and the nodes of Luanti's Minetest Game. North is +z there and -z here, so
 * whoever copies nodes must reverse z; the compass directions then agree. */
#ifndef OROGEN_COMMON_VOXEL_BLOCK_LUANTI_H
#define OROGEN_COMMON_VOXEL_BLOCK_LUANTI_H

#include "common/voxel/block.h"

typedef struct {
    char name[BLOCK_NAME_SIZE];
    uint8_t param2;
    /* A water plant: this node takes the place of the ground below it, and the plant's own place
     * holds water. */
    bool rooted;
} LuantiNode;

/* A foreign block of Luanti keeps its name; any other block that is not built in gets the node of
 * its stand-in. */
LuantiNode block_luanti_node(const BlockTable *table, BlockId block);

/* The node for a block's state, given the `name` that a user chose for the block. */
LuantiNode block_luanti_node_as(const BlockInfo *block, const char *name);

/* The built-in block for a node, or -1 if we have none. It tries every state, so keep the answer.
 * Luanti does not store what fences join; and "doors:hidden" gives the upper half of a door, which
 * should take its other properties from the lower half. */
int block_from_luanti(const BlockTable *table, const char *name, int param2);

#endif
