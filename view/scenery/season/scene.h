/* The seasons' part of a Scene. */
#ifndef OROGEN_VIEW_SCENERY_SEASON_SCENE_H
#define OROGEN_VIEW_SCENERY_SEASON_SCENE_H

#include "view/scenery/season/map.h"
#include "view/scenery/season/year.h"

enum {
    FOLIAGE_BITS = 4,
    FOLIAGE_KINDS_PER_WORD = 32 / FOLIAGE_BITS,
    FOLIAGE_LAYERS = 2048, /* later layers of the blocks' textures never change */
    FOLIAGE_WORDS = FOLIAGE_LAYERS / FOLIAGE_KINDS_PER_WORD,
};

typedef struct SeasonScene {
    Season now;
    float climate;                         /* around the camera */
    const SeasonMap *map;                  /* NULL where no blocks are shown */
    uint32_t foliage_kinds[FOLIAGE_WORDS]; /* a FoliageKind for each layer, from the low bits up */
} SeasonScene;

#endif
