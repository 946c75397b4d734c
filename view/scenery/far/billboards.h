/* The billboard trees of a patch. Each cell of a world grid may hold one, with a chance set by the
 * canopy cover. They resemble the generator's trees, but stand elsewhere. */
#ifndef OROGEN_VIEW_SCENERY_FAR_BILLBOARDS_H
#define OROGEN_VIEW_SCENERY_FAR_BILLBOARDS_H

#include "view/scenery/far/layout.h"

enum {
    FAR_TREES_ACROSS = (FAR_MESH_SIDE << FAR_TREE_LEVEL_MAX) / FAR_TREE_SPACING,
    FAR_TREES_MAX = FAR_TREES_ACROSS * FAR_TREES_ACROSS,
    /* Left and right at the crown's bottom, middle and top; then three for a trunk. */
    FAR_TREE_CORNERS = 9,
};

/* As shaders/far_tree.vert takes it. Lengths are in FAR_HEIGHT_STEPS. */
typedef struct {
    uint16_t x, y, z; /* of its foot; x and z from the corner of the patch */
    uint16_t height;  /* of the crown's middle */
    uint8_t color[3]; /* as in FAR_CANOPY */
    uint8_t climate;
    uint8_t is_evergreen, is_pointed;
    uint8_t random[2];
} FarTree;

/* Writes each tree once per corner, and returns how many trees there are. */
int far_billboards_list(const FarPiece *piece, const FarMask *mask,
                        FarTree out[FAR_TREES_MAX * FAR_TREE_CORNERS]);

#endif
