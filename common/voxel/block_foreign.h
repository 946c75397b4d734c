/* Other programs' blocks. One keeps its own name and state (see foreign_name.h), and borrows the
 * looks of a built-in block. */
#ifndef OROGEN_COMMON_VOXEL_BLOCK_FOREIGN_H
#define OROGEN_COMMON_VOXEL_BLOCK_FOREIGN_H

#include "common/voxel/block.h"

/* A stand-in, chosen from the name alone: "minecraft:quartz_stairs[facing=east]". The name is
 * shorter than BLOCK_NAME_SIZE. */
BlockInfo block_foreign(const BlockTable *table, const char *name);

/* The id of a foreign block, mirrored and turned. It is added unless the table has it. Returns -1
 * if the table is full. */
int block_foreign_add(BlockTable *table, const char *name, Orientation orientation);

/* block_oriented(), which also turns a foreign block if the table has the result. */
BlockId block_placed(const BlockTable *table, BlockId block, Orientation orientation);

#endif
