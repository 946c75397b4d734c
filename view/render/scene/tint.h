/* How a biome colours what grows in it: by the ratio of its tint to the temperate one. */
#ifndef OROGEN_VIEW_RENDER_SCENE_TINT_H
#define OROGEN_VIEW_RENDER_SCENE_TINT_H

#include "common/voxel/block.h"

/* shaders/color.glsl has TEMPERATE_TINT in linear light. */
#define TINT_STRENGTH 0.85F

#endif
