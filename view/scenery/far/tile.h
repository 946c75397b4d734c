/* One square of ground as textures, twice as fine as its mesh. A texel depends only on its place
 * and its level, so neighbours agree along the edge that they share. */
#ifndef OROGEN_VIEW_SCENERY_FAR_TILE_H
#define OROGEN_VIEW_SCENERY_FAR_TILE_H

#include "view/scenery/far/quadtree.h"

enum {
    FAR_TILE_LEVEL_MIN = 1, /* it has a texel for every column, which serves level 0 too */
    FAR_TILE_SIDE = 2 * FAR_MESH_SIDE + 1,
    FAR_TILE_TEXELS = FAR_TILE_SIDE * FAR_TILE_SIDE,
    FAR_HEIGHT_STEPS = 56,  /* per block, in FarShape */
    FAR_DEPTH_ZERO = 32768, /* the `depth` of a shore */
};

typedef struct {
    uint16_t surface; /* the y of the water, or else of the ground */
    uint16_t depth;   /* of the water; below FAR_DEPTH_ZERO on land */
    uint16_t canopy;  /* FarCanopy.height */
    uint16_t river;   /* the fraction of the texel that a river too narrow to sample covers */
} FarShape;

/* Four bytes each. Colours are the square roots of linear light; a signed value is 0 at 128. */
typedef enum {
    FAR_RELIEF, /* the ground's normal along x and z, the climate, the fraction of evergreens */
    FAR_GROUND, /* colour, and the fraction that is living and takes a tint */
    FAR_CANOPY, /* colour, and cover */
    FAR_PLANE_COUNT,
} FarPlane;

/* Texel [j * FAR_TILE_SIDE + i] is the column i and j steps from the square's lowest corner. */
typedef struct {
    FarShape shape[FAR_TILE_TEXELS];
    uint8_t planes[FAR_PLANE_COUNT][FAR_TILE_TEXELS][4];
} FarTexels;

typedef struct {
    FarSquare square;
    uint64_t stamp;  /* a hash of the texels */
    float low, high; /* the y of its deepest bed and its highest crown */
    FarTexels texels;
} FarTile;

#endif
