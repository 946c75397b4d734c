/* The changes around the camera, as marks. */
#ifndef OROGEN_VIEW_APP_MODULES_DIFF_MARKS_H
#define OROGEN_VIEW_APP_MODULES_DIFF_MARKS_H

#include "view/app/modules/diff_worker.h"
#include "view/render/scene/marks.h"
#include "view/sim/world.h"
#include "view/stream/stream.h"

enum {
    DIFF_RADIUS_MAX = 12,    /* chunks */
    DIFF_MARKS_MAX = 24000,  /* that the land hides */
    DIFF_THROUGH_MAX = 1200, /* that show through it */
};

typedef struct DiffMarks DiffMarks;

DiffMarks *diff_marks_create(Error *error);
void diff_marks_destroy(DiffMarks *marks); /* accepts NULL */

/* Takes the worker's tiles, and hands it the chunks within `radius` that are new or were edited.
 * Returns whether any loaded chunk is still to be compared. */
bool diff_marks_update(DiffMarks *marks, DiffViewWorker *worker, ChunkStream *stream, Vec3 camera,
                       int radius);

void diff_marks_show(const DiffMarks *marks, SceneMarks *out);

/* If there were too many marks for the whole radius, the blocks that they reach; otherwise 0. */
int diff_marks_cut_at(const DiffMarks *marks);

/* The first change that can be seen in the middle of the camera's view. */
bool diff_marks_aim(const DiffMarks *marks, const Camera *camera, const SimWorld *world,
                    BlockPos *pos, ChangeRun *run);

Color diff_kind_color(ChangeKind kind);

#endif
