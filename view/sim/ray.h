/* The first block along a ray, by voxel traversal (3D DDA, after Amanatides and Woo). */
#ifndef OROGEN_VIEW_SIM_RAY_H
#define OROGEN_VIEW_SIM_RAY_H

#include "view/sim/world.h"

typedef struct {
    BlockPos pos;
    BlockPos normal; /* out of the face that was hit; zero if the ray began inside the block */
    BlockId block;
    double distance;
} RayHit;

/* Passes through air, liquids and the gaps in a shape, and gives up at `reach` or where the world
 * is not loaded. `direction` has length 1. */
bool ray_cast(const SimWorld *world, const double origin[3], const double direction[3],
              double reach, RayHit *hit);

#endif
