/* The world as a smooth heightfield: the tiles around a moving eye, and the patches to draw. */
#ifndef OROGEN_VIEW_SCENERY_FAR_TERRAIN_H
#define OROGEN_VIEW_SCENERY_FAR_TERRAIN_H

#include "view/scenery/far/land.h"
#include "view/scenery/far/scene.h"

typedef struct FarTerrain FarTerrain;

/* Copies `land`, whose generator, source and edits must outlive the terrain. */
FarTerrain *far_terrain_create(const FarLand *land, int horizon, int threads, Error *error);
void far_terrain_destroy(FarTerrain *terrain); /* accepts NULL */

/* Takes the finished tiles, chooses the patches, and requests the missing tiles. Once a tile has
 * failed, this fails with a message for the player; the tiles built so far stay in the scene. */
bool far_terrain_update(FarTerrain *terrain, Vec3 eye, Error *error);

/* The same, until no tile is missing. */
bool far_terrain_settle(FarTerrain *terrain, Vec3 eye, Error *error);

/* Call this after putting a chunk into the land's edits. The old tiles show until the new are
 * built. */
void far_terrain_note_edit(FarTerrain *terrain, ChunkPos pos);

/* Valid until the next update. Leaves `trees_reach` and `nearest` to the caller. */
FarScene far_terrain_scene(const FarTerrain *terrain);

#endif
