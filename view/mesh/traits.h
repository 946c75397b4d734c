/* What the mesher needs to know of each block. */
#ifndef OROGEN_VIEW_MESH_TRAITS_H
#define OROGEN_VIEW_MESH_TRAITS_H

#include "common/voxel/block.h"
#include "view/mesh/quad.h"

/* The low bits are 1 << MeshLayer, for the layer that holds the block's faces. */
enum {
    TRAIT_OPAQUE = 1 << MESH_OPAQUE,
    TRAIT_LEAVES = 1 << MESH_LEAVES,
    TRAIT_PLANT = 1 << MESH_PLANTS,
    TRAIT_GLASS = 1 << MESH_GLASS,
    TRAIT_WATER = 1 << MESH_WATER,
    TRAIT_EMISSIVE = 1 << MESH_LAYER_COUNT,
    TRAIT_OCCLUDES = TRAIT_EMISSIVE << 1,
};

/* A block class is all that affects a mesh's shape, in 3 bits: a MeshLayer, or one of these. */
enum {
    CLASS_LAMP = MESH_LAYER_COUNT, /* in MESH_OPAQUE, but it does not occlude */
    CLASS_AIR,
    CLASS_BITS = 3,
};

typedef struct {
    uint8_t of[BLOCK_ID_COUNT];
    uint8_t block_class[BLOCK_ID_COUNT];
} BlockTraits;

void block_traits_init(BlockTraits *traits, const BlockTable *blocks);

/* Not valid for air. */
static inline MeshLayer traits_layer(unsigned traits)
{
    return (MeshLayer)__builtin_ctz(traits);
}

#endif
