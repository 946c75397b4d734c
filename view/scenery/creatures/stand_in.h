/* Blocks for animals to live on where the viewer loads none, as in smooth terrain. A thread
 * generates the chunks around the camera, and keeps only what lies at their surface. */
#ifndef OROGEN_VIEW_SCENERY_CREATURES_STAND_IN_H
#define OROGEN_VIEW_SCENERY_CREATURES_STAND_IN_H

#include "gen/engine/generator.h"
#include "view/render/scene/camera.h"
#include "view/scenery/creatures/habitat.h"

typedef struct StandIn StandIn;

/* Both arguments must outlive it. */
StandIn *stand_in_create(const Config *config, const Generator *gen, Error *error);
void stand_in_destroy(StandIn *cache); /* accepts NULL */

/* Takes the finished tiles and requests the missing ones. After a failure no more arrive. */
bool stand_in_update(StandIn *cache, Vec3 camera, Error *error);

/* The same, until all within FAUNA_REACH is there. */
bool stand_in_settle(StandIn *cache, Vec3 camera, Error *error);

/* Use it only on the thread that updates the cache. Its blocks cannot be changed. */
Habitat stand_in_habitat(StandIn *cache);

#endif
