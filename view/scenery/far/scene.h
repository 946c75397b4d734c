/* What a frame shows of the heightfield. */
#ifndef OROGEN_VIEW_SCENERY_FAR_SCENE_H
#define OROGEN_VIEW_SCENERY_FAR_SCENE_H

#include "view/scenery/far/tile.h"

/* A square to draw. Until its own tile is built it shows part of a coarser one. */
typedef struct {
    FarSquare square;
    const FarTile *tile;
} FarPatch;

typedef struct FarScene {
    FarRange range;
    bool smooth;       /* it is the whole world, with no blocks */
    float trees_reach; /* blocks within which the trees are meshes */
    float nearest;     /* blocks within which it is seldom seen, and needs no more detail */
    const FarPatch *patches;
    int patch_count;
} FarScene;

#endif
