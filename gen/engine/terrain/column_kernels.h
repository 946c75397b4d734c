/* The vector loops behind heightfield.h and columns.h. */
#ifndef OROGEN_GEN_ENGINE_TERRAIN_COLUMN_KERNELS_H
#define OROGEN_GEN_ENGINE_TERRAIN_COLUMN_KERNELS_H

#include "gen/engine/terrain/columns.h"
#include "gen/engine/terrain/local_relief.h"

/* The heightfield on each side of the columns, indexed from Columns.first. */
typedef struct {
    const float *height[SIDE_COUNT];
    const int32_t *level[SIDE_COUNT];
} Neighbours;

typedef struct {
    /* Sets count, x and z to a grid's columns, row by row. */
    void (*lay_out)(Heightfield *heightfield, Grid grid);
    /* The config's height, under the sea alone. */
    void (*start_heightfield)(Heightfield *heightfield, const FieldPrograms *fields);
    /* Lowers the land by what erosion typically takes from it. */
    void (*estimate_erosion)(Heightfield *heightfield, const FieldPrograms *fields,
                             const LocalRelief *relief);
    void (*keep_in_world)(Heightfield *heightfield, const FieldPrograms *fields);
    void (*cut_contour_rivers)(Heightfield *heightfield, const FieldPrograms *fields);
    /* Floors heights to blocks, gives all water a bank, and sets the terrain inputs. */
    void (*raise_banks)(Columns *columns, const Neighbours *neighbours);
    void (*seal)(Columns *columns, const Neighbours *neighbours, const Config *config);
    void (*choose_biomes)(Columns *columns, const FieldPrograms *fields);
    void (*find_rock)(Columns *columns, const FieldPrograms *fields);
} ColumnKernels;

SIMD_DECLARE(ColumnKernels, column_kernels);

#endif
