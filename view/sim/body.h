/* An axis-aligned box that collides with blocks, swept along one axis at a time. */
#ifndef OROGEN_VIEW_SIM_BODY_H
#define OROGEN_VIEW_SIM_BODY_H

#include "view/sim/world.h"

/* In every function, `feet` is the middle of the box's underside. */
typedef struct {
    double width, height;
    bool enters_unloaded; /* otherwise a chunk that is not loaded is a wall */
} Body;

/* Moves along one axis (0 to 2), however far, and returns whether something stopped it. */
bool body_slide(const Body *body, const SimWorld *world, double feet[3], int axis, double distance);

/* Whether the box is clear of everything that would stop it. */
bool body_fits(const Body *body, const SimWorld *world, const double feet[3]);

/* Whether the chunks under the whole box are loaded. */
bool body_is_over_loaded(const Body *body, const SimWorld *world, const double feet[3]);

/* Whether this block, if it were at `pos`, would be in the way. */
bool body_meets_block(const Body *body, const double feet[3], BlockPos pos, const BlockInfo *block);

/* Whether the box reaches into that cell. */
bool body_overlaps(const Body *body, const double feet[3], BlockPos pos);

#endif
