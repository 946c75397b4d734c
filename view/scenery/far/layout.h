/* Where a frame's patches go: around the chunks that are drawn, and joined to them by walls. */
#ifndef OROGEN_VIEW_SCENERY_FAR_LAYOUT_H
#define OROGEN_VIEW_SCENERY_FAR_LAYOUT_H

#include "view/render/scene/view.h"
#include "view/scenery/far/scene.h"

enum {
    FAR_MASK_SIDE = 160,    /* chunks; more than blocks ever span */
    FAR_WALL_QUADS = 4,     /* along a chunk's edge, at the finest level that meets blocks */
    FAR_WALL_DROP = 48,     /* blocks */
    FAR_TREE_SPACING = 8,   /* blocks; each square of this side has at most one billboard tree */
    FAR_TREE_LEVEL_MAX = 3, /* the coarsest level that has billboard trees */
    FAR_PIECES_MAX = 8192,
};

/* The chunks that are drawn as blocks. */
typedef struct {
    ChunkPos corner;
    ChunkRange used;                             /* in cells; none is set outside it */
    uint8_t cells[FAR_MASK_SIDE][FAR_MASK_SIDE]; /* [z][x] */
} FarMask;

/* A patch or a wall, as shaders/far.vert takes it. */
typedef struct {
    float x, z;      /* of the patch's corner, from the camera */
    float step;      /* blocks between vertices */
    float is_masked; /* 1 if blocks stand in for part of it */
    /* For the tile and the coarser one: the texel at the patch's corner among those of its level,
     * that level, and the texels from one vertex to the next. */
    float tile[4], coarser[4];
    float wall[4]; /* its first vertex in the patch, and the way to its last */
} FarInstance;

typedef struct {
    FarInstance instance;
    ViewBounds bounds;
} FarPiece;

/* The patches come first, and then the walls. */
typedef struct {
    int patch_count, count;
    FarPiece pieces[FAR_PIECES_MAX];
} FarLayout;

void far_mask_clear(FarMask *mask, Vec3 camera);
void far_mask_add(FarMask *mask, ChunkPos pos);

/* The first texel of a tile, among those of its level. */
void far_tile_corner(FarSquare square, int *x, int *y);

/* Leaves out the patches that blocks replace altogether. */
void far_lay_out(const FarScene *scene, const FarMask *mask, Vec3 camera, FarLayout *out);

#endif
