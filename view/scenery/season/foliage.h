/* How biomes and plants respond to the seasons, in the terms of shaders/season.glsl. */
#ifndef OROGEN_VIEW_SCENERY_SEASON_FOLIAGE_H
#define OROGEN_VIEW_SCENERY_SEASON_FOLIAGE_H

#include "gen/engine/generator.h"

typedef enum {
    FOLIAGE_EVERGREEN, /* and all that does not live */
    FOLIAGE_BROADLEAF, /* turns gold, orange or red, and falls */
    FOLIAGE_GOLDEN,    /* turns gold, and falls */
    FOLIAGE_GRASS,
    FOLIAGE_FLOWER,
} FoliageKind;

/* 0 for a warm biome, 0.5 for a temperate one and 1 for a cold one, so that climates blend. */
float season_climate(const Biome *biome);

/* Leaves stay if any evergreen species bears them. */
FoliageKind season_foliage_kind(const Config *config, BlockId block);

#endif
