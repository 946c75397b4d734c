/* Blocks for animals to live on where the viewer loads none, as in smooth terrain. A thread
 * generates the chunks around the camera, and keeps only what lies at their surface. */
#ifndef OROGEN_VIEW_SCENERY_CREATURES_SURFACE_CACHE_H
#define OROGEN_VIEW_SCENERY_CREATURES_SURFACE_CACHE_H

#include "gen/engine/generator.h"
#include "view/render/scene/camera.h"
#include "view/scenery/creatures/habitat.h"

typedef struct SurfaceCache SurfaceCache;

/* Both arguments must outlive it. */
SurfaceCache *surface_cache_create(const Config *config, const Generator *gen, Error *error);
void surface_cache_destroy(SurfaceCache *cache); /* accepts NULL */

/* Takes the finished tiles and requests the missing ones. After a failure no more arrive. */
bool surface_cache_update(SurfaceCache *cache, Vec3 camera, Error *error);

/* The same, until all within FAUNA_REACH is there. */
bool surface_cache_settle(SurfaceCache *cache, Vec3 camera, Error *error);

/* Use it only on the thread that updates the cache. Its blocks cannot be changed. */
Habitat surface_cache_habitat(SurfaceCache *cache);

#endif
