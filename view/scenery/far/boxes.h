/* The faces of a patch's boxes, which stand for buildings and whatever else rises sheer from it. */
#ifndef OROGEN_VIEW_SCENERY_FAR_BOXES_H
#define OROGEN_VIEW_SCENERY_FAR_BOXES_H

#include "view/scenery/far/mesh.h"

enum {
    FAR_BOX_FACES_MAX = FAR_TILE_CELLS + FAR_TILE_EDGES,
};

/* As shaders/far_box.vert takes it. */
typedef struct {
    uint8_t i, j;   /* its texel */
    uint8_t facing; /* 0 to 3: west, south, east, north; 4: up */
    uint8_t unused;
    uint8_t color[3]; /* as in FarBox */
    uint8_t climate;  /* as in FAR_RELIEF */
    float y;
} FarBoxVertex;

/* Writes two triangles per face, and returns the number of vertices. Equal faces in a row are
 * merged. The tile must have boxes. */
int far_boxes_mesh(const FarPiece *piece, const FarMask *mask,
                   FarBoxVertex out[6 * FAR_BOX_FACES_MAX]);

#endif
