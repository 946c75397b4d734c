/* Which patches a frame draws around the chunks, in what order, and how finely. */
#ifndef OROGEN_VIEW_SCENERY_FAR_LAYOUT_H
#define OROGEN_VIEW_SCENERY_FAR_LAYOUT_H

#include "view/render/scene/view.h"
#include "view/scenery/far/scene.h"

enum {
    FAR_MASK_SIDE = 160,    /* chunks; more than blocks ever span */
    FAR_WALL_DROP = 48,     /* blocks */
    FAR_TREE_SPACING = 8,   /* blocks; each square of this side has at most one billboard tree */
    FAR_TREE_LEVEL_MAX = 3, /* the coarsest level that has billboard trees */
};

/* The chunks that are drawn as blocks. */
typedef struct {
    ChunkPos corner;
    ChunkRange used;                             /* in cells; none is set outside it */
    uint8_t cells[FAR_MASK_SIDE][FAR_MASK_SIDE]; /* [z][x] */
} FarMask;

typedef struct {
    Vec3 position;
    float error_angle; /* radians by which a mesh may stray from its tile's heights */
    bool under_water;
} FarEye;

/* A patch, as one frame draws it. */
typedef struct {
    FarSquare square;
    const FarTile *tile;
    int i, j, steps; /* its part of the tile, in texels */
    int cell;        /* texels along a side of its largest triangles */
    float tolerance; /* blocks */
    uint64_t stamp;  /* equal stamps give equal meshes */
    float x, z;      /* of the tile's corner, from the camera */
    float distance;  /* along the ground, to its nearest point */
    ViewBounds bounds;
} FarPiece;

/* Nearest first. */
typedef struct {
    int count;
    FarPiece pieces[FAR_SQUARES_MAX];
} FarLayout;

void far_mask_clear(FarMask *mask, Vec3 camera);
void far_mask_add(FarMask *mask, ChunkPos pos);

/* Whether blocks stand in at a place, given in blocks from the corner of the piece's tile. */
bool far_piece_is_masked(const FarPiece *piece, const FarMask *mask, float x, float z);

/* Leaves out the patches that blocks replace altogether. */
void far_lay_out(const FarScene *scene, const FarMask *mask, FarEye eye, FarLayout *out);

#endif
