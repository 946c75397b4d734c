/* The far terrain's textures and meshes on the GPU. Each is made when it is first drawn. */
#ifndef OROGEN_VIEW_RENDER_FAR_STORE_H
#define OROGEN_VIEW_RENDER_FAR_STORE_H

#include "view/render/gl.h"
#include "view/scenery/far/mesh.h"

typedef struct FarStore FarStore;

/* Of 16-bit indices. */
typedef struct {
    int first, count;
} FarIndexRange;

FarStore *far_store_create(Error *error);
void far_store_destroy(FarStore *store); /* accepts NULL */

/* Frees all that the layout has no use for, and returns the bytes that are left. */
size_t far_store_trim(FarStore *store, const FarLayout *layout);

/* Binds the tile's own planes and shapes, or else its baked planes. */
void far_store_bind_textures(FarStore *store, const FarTile *tile, bool baked);

/* Each binds a vertex array, and returns what to draw of it. */
FarIndexRange far_store_bind_ground(FarStore *store, const FarPiece *piece, const FarMask *mask,
                                    FarPart first, FarPart last);
/* A tree is a rectangle, or else a hexagon on a trunk. */
FarIndexRange far_store_bind_trees(FarStore *store, const FarPiece *piece, const FarMask *mask,
                                   bool rectangles);
/* Returns a number of vertices, which have no indices. */
int far_store_bind_boxes(FarStore *store, const FarPiece *piece, const FarMask *mask);

#endif
