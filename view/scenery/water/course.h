/* Works out where water goes once it is set free. It reads the world and changes nothing.
 *
 * Water has no levels and no source runs dry, so these rules set the bounds instead:
 * - It falls, filling the whole column down to what holds it.
 * - It fills a hollow layer by layer, but only those layers that hold it within the bounds.
 * - Otherwise it runs as a brook to the nearest drop, or with none near, makes a puddle.
 * - It ends where it meets other water, and covers that only in a hollow. */
#ifndef OROGEN_VIEW_SCENERY_WATER_COURSE_H
#define OROGEN_VIEW_SCENERY_WATER_COURSE_H

#include "view/sim/world.h"

enum {
    COURSE_REACH = 16,   /* columns each way from its start */
    COURSE_BLOCKS = 384, /* after which no further column is begun */
    COURSE_CAPACITY = COURSE_BLOCKS + WORLD_HEIGHT_MAX,
};

typedef struct {
    BlockPos pos;
    uint16_t wave; /* steps from the start */
} CourseCell;

/* Each cell comes after the one that it rests on, so no part of the list hangs over air. */
typedef struct {
    CourseCell cells[COURSE_CAPACITY];
    int count;
} Course;

extern const BlockPos COURSE_SIDES[4];

/* Whether water may take this place: it is loaded, and holds air or a plant. */
bool course_is_open(const SimWorld *world, BlockPos pos);

/* `start` is the place that the water reaches first, or a water block. It is in the list. */
void course_plan(const SimWorld *world, BlockPos start, Course *out);

#endif
