/* Where a new player begins. */
#ifndef OROGEN_VIEW_STREAM_SPAWN_H
#define OROGEN_VIEW_STREAM_SPAWN_H

#include "gen/world/source/source.h"
#include "view/render/scene/camera.h"

typedef struct {
    Vec3 feet;  /* in the middle of a block's top face */
    double yaw; /* towards the mountains or the water */
    bool dry;   /* false where no land was found: `feet` is then on top of whatever is there */
} PlayerSpawn;

/* Finds open, gentle, dry ground near the origin, with a view. The result depends only on the
 * world. `source` must generate missing chunks. */
bool spawn_find(const Source *source, PlayerSpawn *out, Error *error);

#endif
