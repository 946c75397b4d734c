/* What the mesher needs to know of each block. */
#ifndef OROGEN_VIEW_MESH_TRAITS_H
#define OROGEN_VIEW_MESH_TRAITS_H

#include "common/voxel/block_boxes.h"
#include "view/mesh/quad.h"

enum {
    /* The layers that have a mask of cells. That of plants holds every block that is no cube. */
    MASK_LAYER_COUNT = MESH_CUTOUT,
};

/* The low bits are 1 << MeshLayer. A waterlogged block has both TRAIT_MODEL and TRAIT_WATER. */
enum {
    TRAIT_OPAQUE = 1 << MESH_OPAQUE,
    TRAIT_LEAVES = 1 << MESH_LEAVES,
    TRAIT_MODEL = 1 << MESH_PLANTS,
    TRAIT_GLASS = 1 << MESH_GLASS,
    TRAIT_WATER = 1 << MESH_WATER,
    TRAIT_EMISSIVE = 1 << MASK_LAYER_COUNT,
    TRAIT_OCCLUDES = TRAIT_EMISSIVE << 1,
    TRAIT_SHADES = TRAIT_EMISSIVE << 2, /* light enters but does not leave: a roof of stairs */
};

/* A block class is all that affects a mesh's shape, in 3 bits: a MeshLayer, or one of these. */
enum {
    CLASS_LAMP = MASK_LAYER_COUNT, /* in MESH_OPAQUE, but it does not occlude */
    CLASS_AIR,
    CLASS_WATERLOGGED,
    CLASS_BITS = 3,
};

/* The bits of BlockTraits.lighting. */
enum {
    LIGHTING_LAMP,
    LIGHTING_ROOF, /* sky light does not pass straight through it */
    LIGHTING_BITS,
};

/* A code of a few bits for each block, in two forms, for the SIMD lookups of half_column.h. */
typedef struct {
    uint16_t planes[CLASS_BITS][BLOCK_ID_COUNT / 16]; /* one bit per block in each */
    uint8_t of[BLOCK_ID_COUNT];
} BlockCodes;

/* What lies beyond a face of a model's cell, in the cases that are worked out in advance. */
typedef enum {
    BEYOND_NOTHING,
    BEYOND_CUBE,
    BEYOND_SAME, /* the same block */
    BEYOND_COUNT,
} ModelNeighbour;

/* How a block with TRAIT_MODEL is drawn. */
typedef struct {
    BlockBoxes boxes; /* none for a cross */
    uint8_t layer;    /* a MeshLayer */
    bool hangs;
    BlockId material;
    uint16_t shown[FACE_COUNT][BEYOND_COUNT]; /* as from boxes_shown() */
} BlockModel;

typedef struct {
    BlockCodes classes, lighting;
    uint8_t of[BLOCK_ID_COUNT];
    BlockModel models[BLOCK_ID_COUNT];
} BlockTraits;

void block_traits_init(BlockTraits *traits, const BlockTable *blocks);

/* A bit for each box whose face is drawn. `beyond` is as for block_box_face_shows(). */
unsigned boxes_shown(const BlockBoxes *boxes, Face face, const BlockBoxes *beyond);

/* The layer of a cube's faces, which for a waterlogged block are the water's. Not valid for air. */
static inline MeshLayer traits_layer(unsigned traits)
{
    return (MeshLayer)__builtin_ctz(traits & ~TRAIT_MODEL);
}

#endif
