/* Rivers as smooth lines, for maps so coarse that sampled rivers would break into dots. */
#ifndef OROGEN_GEN_TOOLS_MAP_RIVER_LINES_H
#define OROGEN_GEN_TOOLS_MAP_RIVER_LINES_H

#include "gen/engine/generator.h"

typedef struct {
    const Config *config;
    const Generator *gen;
    bool fast; /* trunk rivers only, to go with fast sampling */
} RiverLines;

/* Whether rivers are drawn as lines at this many blocks per pixel. */
bool river_lines_apply(RiverLines lines, int scale);

/* Sets how much of each of the grid's pixels is river, from 0 to 1. A pixel's value does not depend
 * on the grid's extent. */
bool river_lines_draw(RiverLines lines, Grid grid, float *cover, Error *error);

#endif
