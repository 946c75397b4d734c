#include "view/mesh/traits.h"

static int cube_traits(const BlockInfo *info)
{
    if (info->kind == BLOCK_KIND_LEAVES) {
        return TRAIT_LEAVES | TRAIT_OCCLUDES;
    }
    if (info->transparent) {
        return info->kind == BLOCK_KIND_LIQUID ? TRAIT_WATER : TRAIT_GLASS;
    }
    return TRAIT_OPAQUE | (info->emissive ? 0 : TRAIT_OCCLUDES);
}

static int model_traits(const BlockInfo *info)
{
    const bool shades = (info->shape == SHAPE_SLAB || info->shape == SHAPE_STAIRS) &&
                        !info->transparent && !info->emissive;

    return TRAIT_MODEL | (info->waterlogged ? TRAIT_WATER : 0) | (shades ? TRAIT_SHADES : 0);
}

static MeshLayer model_layer(const BlockInfo *info)
{
    if (block_is_cross(info)) {
        return MESH_PLANTS;
    }
    if (info->transparent) {
        return MESH_GLASS;
    }
    return info->shape == SHAPE_SLAB || info->shape == SHAPE_STAIRS || info->shape == SHAPE_FENCE ||
                   info->shape == SHAPE_LAYER
               ? MESH_OPAQUE
               : MESH_CUTOUT;
}

static int class_of(int traits)
{
    if (traits == 0) {
        return CLASS_AIR;
    }
    if (traits & TRAIT_MODEL) {
        return traits & TRAIT_WATER ? CLASS_WATERLOGGED : MESH_PLANTS;
    }
    return traits == (TRAIT_OPAQUE | TRAIT_EMISSIVE) ? CLASS_LAMP : (int)traits_layer(traits);
}

void block_traits_init(BlockTraits *traits, const BlockTable *blocks)
{
    for (int id = 0; id < BLOCK_ID_COUNT; id++) {
        const BlockInfo *info = &blocks->info[id];
        const int glow = info->emissive ? TRAIT_EMISSIVE : 0;

        if (info->kind == BLOCK_KIND_AIR) {
            traits->of[id] = 0;
        } else if (block_is_cube(info)) {
            traits->of[id] = cube_traits(info) | glow;
        } else {
            traits->of[id] = model_traits(info) | glow;
            traits->models[id] =
                (BlockModel){block_boxes(info), model_layer(info), info->hangs, info->material};
        }
        traits->block_class[id] = class_of(traits->of[id]);
    }
}
