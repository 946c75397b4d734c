/* Other games' blocks. One keeps its own name and state, and borrows the looks of a built-in block.
 */
#ifndef OROGEN_COMMON_VOXEL_BLOCK_FOREIGN_H
#define OROGEN_COMMON_VOXEL_BLOCK_FOREIGN_H

#include "common/voxel/block.h"

/* A stand-in, chosen from the name alone: "minecraft:quartz_stairs[facing=east]". The name is
 * shorter than BLOCK_NAME_SIZE. */
BlockInfo block_foreign(const BlockTable *table, const char *name);

#endif
