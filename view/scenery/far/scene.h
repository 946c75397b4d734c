/* What a frame shows of the heightfield. */
#ifndef OROGEN_VIEW_SCENERY_FAR_SCENE_H
#define OROGEN_VIEW_SCENERY_FAR_SCENE_H

#include "view/scenery/far/tile.h"

/* A square to draw. Until its own tile is built it shows part of a coarser one. */
typedef struct {
    FarSquare square;
    const FarTile *tile;
    const FarTile *coarser; /* what it fades to where the next level begins; may be `tile` */
} FarPatch;

typedef struct FarScene {
    FarRange range;
    bool smooth;             /* it is the whole world, with no blocks */
    float trees_reach;       /* blocks within which the trees are meshes */
    const FarPatch *patches; /* in order of level, finest first */
    int patch_count;
} FarScene;

#endif
