/* The built-in shapes of tree. */
#ifndef OROGEN_TREE_SHAPES_H
#define OROGEN_TREE_SHAPES_H

#include "common/random.h"
#include "gen/trees/canvas.h"

/* The reach of the canvas that a tree needs: `radius`, and more for a palm, which leans. */
int shape_reach(TreeShape shape, int height, int radius);

/* Draws a tree as tall as the canvas. */
void shape_draw(TreeShape shape, int radius, Canvas *canvas, Random *random);

#endif
