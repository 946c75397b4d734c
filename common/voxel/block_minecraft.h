/* Between our blocks and those of Minecraft Java 1.20.4, whose axes are ours. */
#ifndef OROGEN_COMMON_VOXEL_BLOCK_MINECRAFT_H
#define OROGEN_COMMON_VOXEL_BLOCK_MINECRAFT_H

#include "common/voxel/block.h"

enum {
    MINECRAFT_DATA_VERSION = 3700,
    MINECRAFT_NAME_SIZE = 1024,
};

typedef struct {
    char text[MINECRAFT_NAME_SIZE]; /* "minecraft:oak_log[axis=y]" */
} MinecraftName;

/* With every property. A foreign block of Minecraft keeps its name; any other block that is not
 * built in gets that of its stand-in. */
MinecraftName block_minecraft_name(const BlockTable *table, BlockId block);

/* Gives `name`, which a user chose for the block, the properties of the block's state. */
MinecraftName block_minecraft_name_as(const BlockInfo *block, const char *name);

/* The built-in block of this name and state, or -1 if we have none. The namespace and any property
 * may be left out. What the game works out for itself, such as the leaves' distance, is ignored. */
int block_from_minecraft(const BlockTable *table, const char *name);

#endif
