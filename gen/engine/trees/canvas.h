/* A box of voxels that a tree is drawn in, and its conversion to a model. */
#ifndef OROGEN_GEN_ENGINE_TREES_CANVAS_H
#define OROGEN_GEN_ENGINE_TREES_CANVAS_H

#include "gen/engine/trees/model.h"

/* Wood covers leaves, whichever is drawn first. */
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

/* Empty except for the foot. `reach` and `height` are within TREE_REACH_MAX and TREE_HEIGHT_MAX. */
bool canvas_create(Canvas *canvas, int reach, int height, Error *error);
void canvas_destroy(Canvas *canvas);

/* Ignores voxels outside the canvas. At y = 0 it takes only wood within one block of the foot,
 * since the ground further out may be lower. */
void canvas_put(Canvas *canvas, int x, int y, int z, Material material);

/* The same from y = `low` to `high`, both included. */
void canvas_put_column(Canvas *canvas, int x, int z, int low, int high, Material material);

/* Makes a model of the voxels connected to the foot. Afterwards, only destroy the canvas. */
bool canvas_to_model(Canvas *canvas, BlockId log, BlockId leaves, TreeModel *model, Error *error);

#endif
