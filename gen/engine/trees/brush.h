/* The strokes that trees are drawn with. */
#ifndef OROGEN_GEN_ENGINE_TREES_BRUSH_H
#define OROGEN_GEN_ENGINE_TREES_BRUSH_H

#include "common/base/random.h"
#include "gen/engine/trees/canvas.h"

typedef struct {
    int x, y, z;
} Voxel;

/* A rounded mass of leaves. Each extent counts the blocks beyond the centre one. */
typedef struct {
    Voxel centre;
    double radius;
    int above, below;
} Foliage;

/* A line whose voxels join face to face, both ends included. */
void brush_line(Canvas *canvas, Voxel from, Voxel to, Material material);

/* A line of wood, thickened to a radius in blocks that tapers; below 1 it stays a line. */
void brush_limb(Canvas *canvas, Voxel from, Voxel to, double from_radius, double to_radius);

/* Its outermost block or so is ragged, but the column through its centre is whole. */
void brush_foliage(Canvas *canvas, Foliage foliage, Random *random);

#endif
