/* The built-in shapes of tree. */
#ifndef OROGEN_GEN_ENGINE_TREES_SHAPES_H
#define OROGEN_GEN_ENGINE_TREES_SHAPES_H

#include "common/base/random.h"
#include "gen/engine/trees/canvas.h"

/* The reach of the canvas that a tree needs: `radius`, and more for a palm, which leans. */
int shape_reach(TreeShape shape, int height, int radius);

/* Draws a tree as tall as the canvas. */
void shape_draw(TreeShape shape, int radius, Canvas *canvas, Random *random);

#endif
