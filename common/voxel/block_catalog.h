/* The built-in blocks. */
#ifndef OROGEN_COMMON_VOXEL_BLOCK_CATALOG_H
#define OROGEN_COMMON_VOXEL_BLOCK_CATALOG_H

#include "common/voxel/block.h"

/* The names, kinds and looks of the blocks of format version 1. */
extern const BlockInfo V1_BLOCKS[BLOCK_V1_COUNT];

/* Empties the table, and puts the built-in blocks in it. The table is zeroed, or has been used. */
void block_table_init(BlockTable *table);

#endif
