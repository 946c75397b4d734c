/* Turns a skeleton into voxels. */
#ifndef OROGEN_GEN_ENGINE_TREES_VOXELISE_H
#define OROGEN_GEN_ENGINE_TREES_VOXELISE_H

#include "gen/engine/trees/canvas.h"

/* The reach of the canvas that a fitted skeleton needs. */
int voxelise_reach(const Skeleton *skeleton);

/* Twigs become leaves, unless the tree has no leaves at all. */
void voxelise(const Skeleton *skeleton, Canvas *canvas);

#endif
