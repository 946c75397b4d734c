/* How places and plants answer to the year, in the terms of shaders/season.glsl. */
#ifndef OROGEN_VIEW_SCENERY_SEASON_HABIT_H
#define OROGEN_VIEW_SCENERY_SEASON_HABIT_H

#include "gen/engine/config/config.h"

typedef enum {
    HABIT_EVERGREEN, /* and all that does not live */
    HABIT_BROADLEAF, /* turns gold, orange or red, and falls */
    HABIT_GOLDEN,    /* turns gold, and falls */
    HABIT_GRASS,
    HABIT_FLOWER,
} Habit;

/* 0 for a warm biome, 0.5 for a temperate one and 1 for a cold one, so that climates blend. */
float season_climate(const Biome *biome);

/* Leaves stay if any evergreen species bears them. */
Habit season_habit(const Config *config, BlockId block);

#endif
