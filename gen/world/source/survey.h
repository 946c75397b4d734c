/* Samples an area quickly, and warns of terrain that is legal but surely unwanted. */
#ifndef OROGEN_GEN_WORLD_SOURCE_SURVEY_H
#define OROGEN_GEN_WORLD_SOURCE_SURVEY_H

#include "gen/engine/generator.h"

/* `gen` was made from `config`. The cost is bounded, whatever the size of the area. */
bool survey_area(const Config *config, const Generator *gen, Area area, const Monitor *monitor,
                 Error *error);

#endif
