/* The level-of-detail quadtree: the nearer a square of ground, the smaller and finer it is. */
#ifndef OROGEN_VIEW_SCENERY_FAR_QUADTREE_H
#define OROGEN_VIEW_SCENERY_FAR_QUADTREE_H

#include "common/voxel/coords.h"
#include "view/render/scene/camera.h"

enum {
    FAR_MESH_SIDE = 32,  /* blocks along a square of level 0 */
    FAR_LEVEL_REACH = 5, /* a level ends this many of its squares from the eye */
    /* The squares in use at one level lie within a window of this many per side. */
    FAR_WINDOW = 2 * (FAR_LEVEL_REACH + 1),
    FAR_LEVEL_SLOTS = FAR_WINDOW * FAR_WINDOW,
    FAR_LEVELS_MAX = 9,
    FAR_SQUARES_MAX = FAR_LEVELS_MAX * FAR_LEVEL_SLOTS,
};

/* Each level's squares are twice as wide as the last's. x and z count squares of that level. */
typedef struct {
    int level;
    int32_t x, z;
} FarSquare;

typedef struct {
    int finest, coarsest; /* levels */
    int horizon;          /* blocks */
} FarRange;

typedef struct {
    FarSquare square;
    bool split;     /* its quarters are drawn in its place */
    float distance; /* along the ground, from the eye to its nearest point */
} FarNode;

static inline int32_t far_side(int level)
{
    return FAR_MESH_SIDE << level;
}

static inline FarSquare far_parent(FarSquare square)
{
    return (FarSquare){square.level + 1, square.x >> 1, square.z >> 1};
}

static inline bool far_square_equal(FarSquare a, FarSquare b)
{
    return a.level == b.level && a.x == b.x && a.z == b.z;
}

FarRange far_range(int finest, int horizon);

/* Below FAR_SQUARES_MAX. No two nodes of one selection share a slot. */
int far_slot(FarSquare square);

/* Lists nodes, parents first, and returns how many. Those that are not split cover the disc within
 * the horizon once, and neighbours among them differ by one level at most. */
int far_select(FarRange range, Vec3 eye, FarNode out[FAR_SQUARES_MAX]);

#endif
