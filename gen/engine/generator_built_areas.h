/* Where structures change the surface, for those who would rather not make every chunk to see. */
#ifndef OROGEN_GEN_ENGINE_GENERATOR_BUILT_AREAS_H
#define OROGEN_GEN_ENGINE_GENERATOR_BUILT_AREAS_H

#include "gen/engine/generator.h"

typedef void BuiltAreaVisitor(void *context, Area built);

/* Visits a rectangle around each building, street and stretch of road in the area, and some near
 * it. They may overlap. Structures that lie underground are left out, and are not planned for this.
 * Fails only when out of memory or cancelled. */
bool generator_visit_built_areas(const Generator *gen, Area area, BuiltAreaVisitor *visit,
                                 void *context, Error *error);

#endif
