/* Which blocks lie in a volume, by trilinear interpolation of its density on the lattice. */
#ifndef OROGEN_GEN_ENGINE_TERRAIN_DENSITY_H
#define OROGEN_GEN_ENGINE_TERRAIN_DENSITY_H

#include "gen/engine/config/volume_spec.h"
#include "gen/engine/terrain/lattice.h"

/* One column of lattice cells. Level n holds the blocks from y = n * LATTICE_STEP up. */
typedef struct {
    const Volume *volume;
    const float *values; /* at the north-west corner, on the volume's lowest level */
    int row, plane;      /* floats to the next corner south, and up */
    int from, to;        /* no cell outside these levels, `to` excluded, has a corner above 0 */
} DensityCells;

/* The bits of density_corners(). */
enum {
    CORNERS_EAST = 2 | 8,
    CORNERS_SOUTH = 4 | 8,
    DENSITY_RUNS_MAX = WORLD_HEIGHT_MAX / LATTICE_STEP + 1,
};

typedef struct {
    int low, high;
} DensityRun;

/* How many planes of the lattice a volume needs. */
static inline int density_planes(const Volume *volume)
{
    return volume->max_y / LATTICE_STEP - volume->min_y / LATTICE_STEP + 2;
}

/* The cells that hold column x, z. `values` is the volume's planes, lowest first. */
DensityCells density_cells(const Volume *volume, const Lattice3 *lattice, const float *values,
                           int32_t x, int32_t z);

/* A bit for each upright edge of a level's cell that has an end above 0. */
unsigned density_corners(const DensityCells *cells, int level);

/* Finds the blocks of column x, z that are in the volume, lowest first, and returns how many runs
 * they make. */
int density_runs(const DensityCells *cells, int32_t x, int32_t z, DensityRun *runs);

#endif
