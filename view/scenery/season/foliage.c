#include "view/scenery/season/foliage.h"

#include "common/voxel/block_boxes.h"

float season_climate(const Biome *biome)
{
    static const float COLDNESS[] = {
        [CLIMATE_WARM] = 0, [CLIMATE_TEMPERATE] = 0.5F, [CLIMATE_COLD] = 1};

    return COLDNESS[biome->climate];
}

static FoliageKind leaf_kind(const Config *config, BlockId block)
{
    for (int i = 0; i < config->species_count; i++) {
        const Species *species = &config->species[i];

        /* A cactus names oak's leaves by default, and bears none. */
        if (species->evergreen && species->leaves == block && species->shape != TREE_CACTUS) {
            return FOLIAGE_EVERGREEN;
        }
    }
    return block == BLOCK_BIRCH_LEAVES ? FOLIAGE_GOLDEN : FOLIAGE_BROADLEAF;
}

FoliageKind season_foliage_kind(const Config *config, BlockId block)
{
    const BlockInfo *info = &config->blocks.info[block];

    if (info->waterlogged || info->hangs) {
        return FOLIAGE_EVERGREEN;
    }
    if (info->kind == BLOCK_KIND_LEAVES) {
        return leaf_kind(config, block);
    }
    if (!block_is_cross(info) || block == BLOCK_DEAD_BUSH) {
        return FOLIAGE_EVERGREEN;
    }
    return info->tinted ? FOLIAGE_GRASS : FOLIAGE_FLOWER;
}
