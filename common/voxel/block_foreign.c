#include "common/voxel/block_foreign.h"

#include <stdio.h>

BlockInfo block_foreign(const BlockTable *table, const char *name)
{
    BlockInfo block = {.kind = BLOCK_KIND_SOLID,
                       .color = table->info[BLOCK_STONE].color,
                       .foreign = true,
                       .material = BLOCK_STONE};

    snprintf(block.name, sizeof block.name, "%s", name);
    return block;
}
