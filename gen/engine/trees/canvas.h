/* A box of voxels that a tree is drawn in, and its conversion to a model. */
#ifndef OROGEN_GEN_ENGINE_TREES_CANVAS_H
#define OROGEN_GEN_ENGINE_TREES_CANVAS_H

#include "gen/engine/trees/model.h"

/* A later material covers an earlier one, whichever is drawn first. */
typedef enum {
    MATERIAL_NONE,
    MATERIAL_LEAVES,
    MATERIAL_WOOD,
} Material;

/* Holds x and z from -reach to reach, and y from 0 to height - 1. */
typedef struct {
    int reach, height;
    uint8_t *cells;
    Skeleton *trace; /* if not NULL, each stroke of a brush is added to it */
} Canvas;

/* Empty but for the foot. `reach` and `height` are within TREE_REACH_MAX and TREE_HEIGHT_MAX. */
bool canvas_create(Canvas *canvas, int reach, int height, Error *error);
void canvas_destroy(Canvas *canvas);

/* Ignores places outside the canvas, and at y = 0 all but wood beside the foot, since the ground
 * further out may be lower. */
void canvas_put(Canvas *canvas, int x, int y, int z, Material material);

/* The same from y = `low` to `high`, both included. */
void canvas_put_column(Canvas *canvas, int x, int z, int low, int high, Material material);

/* Makes a model of what is joined to the foot. The canvas is then fit only to be destroyed. */
bool canvas_to_model(Canvas *canvas, BlockId log, BlockId leaves, TreeModel *model, Error *error);

#endif
