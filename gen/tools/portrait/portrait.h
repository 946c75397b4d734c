/* A shaded picture of trees of one species, side by side. */
#ifndef OROGEN_GEN_TOOLS_PORTRAIT_PORTRAIT_H
#define OROGEN_GEN_TOOLS_PORTRAIT_PORTRAIT_H

#include "common/image/picture.h"
#include "gen/engine/trees/model.h"

enum {
    PORTRAIT_TREES_MAX = 12,
    PORTRAIT_SCALE_MAX = 32,
};

typedef struct {
    const BlockTable *blocks;
    const Species *species;
    int count;
    TreeModel models[PORTRAIT_TREES_MAX];
    TreeTrace tracings[PORTRAIT_TREES_MAX];
    bool skeleton; /* in place of the blocks */
    int scale;     /* pixels per block, or 0 to fill a screen */
} Portrait;

Picture *portrait_draw(const Portrait *portrait, Error *error);

#endif
