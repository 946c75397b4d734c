/* Where a new player begins. */
#ifndef OROGEN_VIEW_STREAM_START_H
#define OROGEN_VIEW_STREAM_START_H

#include "gen/world/source/source.h"
#include "view/render/scene/camera.h"

typedef struct {
    Vec3 feet;  /* in the middle of a block's top face */
    double yaw; /* towards the mountains or the water */
    bool dry;   /* false where no land was found: `feet` is then on top of whatever is there */
} Start;

/* Open, gentle, dry ground near the origin, with a view. The same for the same world. It needs no
 * stream, but a source that generates missing chunks. */
bool start_find(const Source *source, Start *out, Error *error);

#endif
