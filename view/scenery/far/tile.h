/* One square of ground as textures. A texel depends only on its place
 * and its level, so neighbours agree along the edge that they share. */
#ifndef OROGEN_VIEW_SCENERY_FAR_TILE_H
#define OROGEN_VIEW_SCENERY_FAR_TILE_H

#include "view/scenery/far/quadtree.h"

enum {
    FAR_TILE_LEVEL_MIN = 1, /* it has a texel for every column */
    FAR_TILE_STEPS = 2 * FAR_MESH_SIDE,
    FAR_TILE_SIDE = FAR_TILE_STEPS + 1,
    FAR_TILE_TEXELS = FAR_TILE_SIDE * FAR_TILE_SIDE,
    FAR_TILE_CELLS = FAR_TILE_STEPS * FAR_TILE_STEPS, /* the squares between texels */
    FAR_APRON = 2,          /* texels beyond each edge that have a bearing on the tile */
    FAR_FAST_LEVEL = 6,     /* from which streams are too small to be worth their catchments */
    FAR_EDIT_LEVEL_MAX = 6, /* the coarsest level that shows edits */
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

/* What stands on a cell, well above the land: part of a building, say. */
typedef struct {
    uint16_t top;                        /* the y of its upper face; 0 for none */
    uint8_t top_color[3], side_color[3]; /* as in a FarPlane */
} FarBox;

typedef struct {
    FarSquare square;
    uint64_t stamp;    /* a hash of the texels and boxes */
    uint64_t revision; /* of the session's edits, when it was begun */
    float low, high;   /* the y of its deepest bed and its highest crown or box */
    FarTexels texels;
    /* How far a mesh's height is out if it has no vertex at the texel, in FAR_HEIGHT_STEPS. */
    uint16_t errors[FAR_TILE_TEXELS];
    bool has_boxes;
    FarBox boxes[]; /* if so, FAR_TILE_CELLS of them, by row */
} FarTile;

/* Blocks between texels. */
static inline int far_texel_step(int level)
{
    return far_side(level) / FAR_TILE_STEPS;
}

#endif
