/* The world as a smooth heightfield: the tiles around a moving eye, and the patches to draw. */
#ifndef OROGEN_VIEW_SCENERY_FAR_TERRAIN_H
#define OROGEN_VIEW_SCENERY_FAR_TERRAIN_H

#include "view/scenery/far/land.h"
#include "view/scenery/far/scene.h"

typedef struct FarTerrain FarTerrain;

/* Copies `land`, whose generator must outlive the terrain. */
FarTerrain *far_terrain_create(const FarLand *land, int horizon, int threads, Error *error);
void far_terrain_destroy(FarTerrain *terrain); /* accepts NULL */

/* Takes a few finished tiles, chooses the patches, and orders the tiles that they lack.
 * Fails, with a message for the player, once a tile has failed: those it has stay in the scene. */
bool far_terrain_update(FarTerrain *terrain, Vec3 eye, Error *error);

/* The same, until none is lacking. */
bool far_terrain_settle(FarTerrain *terrain, Vec3 eye, Error *error);

/* Good until the next update. Leaves `trees_reach` to the caller. */
FarScene far_terrain_scene(const FarTerrain *terrain);

#endif
