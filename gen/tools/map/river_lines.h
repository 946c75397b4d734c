/* Rivers as smooth lines, for maps so coarse that sampled rivers would break into dots. */
#ifndef OROGEN_GEN_TOOLS_MAP_RIVER_LINES_H
#define OROGEN_GEN_TOOLS_MAP_RIVER_LINES_H

#include "gen/engine/generator.h"

/* Whether rivers are drawn as lines at this many blocks per pixel. */
bool river_lines_apply(const Config *config, int scale);

/* Sets how much of each of the grid's pixels is river, from 0 to 1. A pixel's value does not depend
 * on the grid's extent. */
bool river_lines_draw(const Generator *gen, Grid grid, float *cover, Error *error);

#endif
