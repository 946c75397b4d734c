/* How a biome colours what grows in it: by the ratio of its tint to the temperate one. */
#ifndef OROGEN_SCENE_TINT_H
#define OROGEN_SCENE_TINT_H

#include "common/block.h"

/* Textures are painted in it. shaders/color.glsl has it in linear light. */
#define TEMPERATE_TINT ((Color){0x79, 0xc0, 0x5a})
#define TINT_STRENGTH 0.85F

#endif
