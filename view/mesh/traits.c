#include "view/mesh/traits.h"

static int shape_traits(const BlockInfo *info)
{
    if (info->kind == BLOCK_KIND_PLANT) {
        return TRAIT_PLANT;
    }
    if (info->kind == BLOCK_KIND_LEAVES) {
        return TRAIT_LEAVES | TRAIT_OCCLUDES;
    }
    if (info->transparent) {
        return info->kind == BLOCK_KIND_LIQUID ? TRAIT_WATER : TRAIT_GLASS;
    }
    return TRAIT_OPAQUE | (info->emissive ? 0 : TRAIT_OCCLUDES);
}

static int class_of(int traits)
{
    if (traits == 0) {
        return CLASS_AIR;
    }
    return traits == (TRAIT_OPAQUE | TRAIT_EMISSIVE) ? CLASS_LAMP : (int)traits_layer(traits);
}

void block_traits_init(BlockTraits *traits, const BlockTable *blocks)
{
    for (int id = 0; id < BLOCK_ID_COUNT; id++) {
        const BlockInfo *info = &blocks->info[id];

        traits->of[id] = info->kind == BLOCK_KIND_AIR
                             ? 0
                             : shape_traits(info) | (info->emissive ? TRAIT_EMISSIVE : 0);
        traits->block_class[id] = class_of(traits->of[id]);
    }
}
