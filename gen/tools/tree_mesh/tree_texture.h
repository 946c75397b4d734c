/* Grey pictures of bark and of sprays of leaves, to be multiplied by the colour of a block. */
#ifndef OROGEN_GEN_TOOLS_TREE_MESH_TREE_TEXTURE_H
#define OROGEN_GEN_TOOLS_TREE_MESH_TREE_TEXTURE_H

#include "gen/engine/trees/species.h"
#include "gen/tools/tree_mesh/tree_mesh.h"

typedef enum {
    BARK_FURROWED,
    BARK_PAPERY,
    BARK_RINGED,
    BARK_RIBBED,
    SPRAY_LEAVES,
    SPRAY_NEEDLES,
    SPRAY_FROND,
    TREE_TEXTURE_COUNT,
} TreeTexture;

enum {
    TREE_TEXTURE_SIDE = 256,
    TREE_TEXTURE_PLAIN = 128, /* the brightness that leaves a block's colour as it is */
};

typedef struct {
    uint8_t brightness;
    uint8_t rank;  /* of the leaf: the highest falls first */
    uint8_t stalk; /* cover by what stays when the leaves are gone */
    uint8_t cover; /* by stalk or leaf */
} TreeTexel;

/* The texture for the block that this part of the species is made of. */
TreeTexture tree_texture_of(const Species *species, TreePart part);

/* Fills out[v * TREE_TEXTURE_SIDE + u]. Bark repeats both ways. */
void tree_texture_paint(TreeTexture texture, TreeTexel *out);

#endif
