/* What the mesher needs to know of a block, in one byte. */
#ifndef OROGEN_VIEW_TRAITS_H
#define OROGEN_VIEW_TRAITS_H

#include "common/block.h"
#include "view/mesh/quad.h"

/* The low bits are 1 << MeshLayer, for the layer that holds the block's faces. */
enum {
    TRAIT_OPAQUE = 1 << MESH_OPAQUE,
    TRAIT_LEAVES = 1 << MESH_LEAVES,
    TRAIT_PLANT = 1 << MESH_PLANTS,
    TRAIT_GLASS = 1 << MESH_GLASS,
    TRAIT_WATER = 1 << MESH_WATER,
    TRAIT_EMISSIVE = 1 << MESH_LAYER_COUNT,
    TRAIT_OCCLUDES_SHIFT = 7,
    TRAIT_OCCLUDES = 1 << TRAIT_OCCLUDES_SHIFT,
};

typedef struct {
    uint8_t of[BLOCK_ID_COUNT];
} BlockTraits;

void block_traits_init(BlockTraits *traits, const BlockTable *blocks);

#endif
