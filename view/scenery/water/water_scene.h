/* What the renderer needs to know of water, besides its meshes. */
#ifndef OROGEN_VIEW_SCENERY_WATER_WATER_SCENE_H
#define OROGEN_VIEW_SCENERY_WATER_WATER_SCENE_H

#include "view/scenery/water/chart_tile.h"

typedef struct WaterScene {
    const ChartTile *rivers; /* the slots of a chart with a sample for every column */
    double mirror_y;         /* the surface in which the scene is mirrored */
    float mirror_share;      /* 0 for no mirror; it fades in to 1 */
} WaterScene;

#endif
