/* Drainage rivers as lines, for drawing them where columns are too far apart to. */
#ifndef OROGEN_GEN_ENGINE_GENERATOR_REACHES_H
#define OROGEN_GEN_ENGINE_GENERATOR_REACHES_H

#include "gen/engine/generator.h"
#include "gen/engine/hydrology/reach.h"

typedef void (*ReachVisitor)(const Reach *reach, void *context);

/* Visits every reach whose water is in the area, and some nearby, each at least once. The config
 * must have drainage rivers. Fails only for want of memory. */
bool generator_visit_reaches(const Generator *gen, Area area, ReachVisitor visit, void *context,
                             Error *error);

#endif
