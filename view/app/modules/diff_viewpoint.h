/* Where to put the camera to look at a change. */
#ifndef OROGEN_VIEW_APP_MODULES_DIFF_VIEWPOINT_H
#define OROGEN_VIEW_APP_MODULES_DIFF_VIEWPOINT_H

#include "gen/tools/diff/changes.h"
#include "view/render/scene/camera.h"

typedef struct {
    BlockPos min, max; /* both included */
} ChangeBounds;

/* Whether a change is small enough to be looked at as a whole. */
bool viewpoint_shows_all(const Change *change);

/* What to look at: all of a small change, or a part of a large one's most changed chunk. */
ChangeBounds viewpoint_target(const Change *change);

/* Finds a place in the open, under the sky or in a cave, with as few blocks as possible between it
 * and the target. It is within `reach` blocks, unless only the sky above is open. `source` must
 * generate missing chunks. Sets the position, yaw and pitch. */
bool viewpoint_find(const Source *source, ChangeBounds target, double reach, Camera *out,
                    Error *error);

#endif
