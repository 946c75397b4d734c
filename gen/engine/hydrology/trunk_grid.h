/* Trunk valleys, great lakes and trunk rivers on a grid of columns, without the catchments below
 * them. This is all the drainage that fast sampling computes. */
#ifndef OROGEN_GEN_ENGINE_HYDROLOGY_TRUNK_GRID_H
#define OROGEN_GEN_ENGINE_HYDROLOGY_TRUNK_GRID_H

#include "gen/engine/hydrology/drainage.h"

/* `columns` are rows of `width` points that lie `step` blocks apart. A column's result depends on
 * the step, but not on the grid's extent. Heights may end up outside the world. */
void trunk_grid_apply(DrainageReader *reader, const WaterColumns *columns, int width, int32_t step);

#endif
