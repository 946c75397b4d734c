/* The vector loops behind relief.h and columns.h. */
#ifndef OROGEN_GEN_ENGINE_TERRAIN_COLUMN_KERNELS_H
#define OROGEN_GEN_ENGINE_TERRAIN_COLUMN_KERNELS_H

#include "gen/engine/terrain/columns.h"

/* The relief on each side of the columns, indexed from Columns.first. */
typedef struct {
    const float *height[SIDE_COUNT];
    const int32_t *level[SIDE_COUNT];
} Neighbours;

typedef struct {
    /* Sets count, x and z to a grid's columns, row by row. */
    void (*lay_out)(Relief *relief, Grid grid);
    /* The config's height, under the sea alone. */
    void (*start_relief)(Relief *relief, const Fields *fields);
    void (*keep_in_world)(Relief *relief, const Fields *fields);
    void (*cut_contour_rivers)(Relief *relief, const Fields *fields);
    /* Floors heights to blocks, gives all water a bank, and sets the terrain inputs. */
    void (*settle)(Columns *columns, const Neighbours *neighbours);
    void (*seal)(Columns *columns, const Neighbours *neighbours, const Config *config);
    void (*choose_biomes)(Columns *columns, const Fields *fields);
    void (*find_rock)(Columns *columns, const Fields *fields);
} ColumnKernels;

SIMD_DECLARE(ColumnKernels, column_kernels);

#endif
