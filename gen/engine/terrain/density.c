#include "gen/engine/terrain/density.h"

static const float *plane_of(const DensityCells *cells, int level)
{
    return cells->values + (ptrdiff_t)(level - cells->volume->min_y / LATTICE_STEP) * cells->plane;
}

static unsigned corners_above_zero(const float *plane, int row)
{
    return (unsigned)((plane[0] > 0) | (plane[1] > 0) << 1 | (plane[row] > 0) << 2 |
                      (plane[row + 1] > 0) << 3);
}

unsigned density_corners(const DensityCells *cells, int level)
{
    const float *plane = plane_of(cells, level);

    return corners_above_zero(plane, cells->row) |
           corners_above_zero(plane + cells->plane, cells->row);
}

DensityCells density_cells(const Volume *volume, const Lattice3 *lattice, const float *values,
                           int32_t x, int32_t z)
{
    DensityCells cells = {.volume = volume,
                          .values = values + lattice_at(lattice, x, z),
                          .row = lattice->grid.width,
                          .plane = lattice_count(lattice),
                          .from = volume->min_y / LATTICE_STEP,
                          .to = volume->max_y / LATTICE_STEP + 1};

    while (cells.from < cells.to && !density_corners(&cells, cells.from)) {
        cells.from++;
    }
    while (cells.from < cells.to && !density_corners(&cells, cells.to - 1)) {
        cells.to--;
    }
    return cells;
}

/* In this form, the result is above 0 only if a value that has any weight is. Lakes rely on it. */
static float blend(float a, float b, float share)
{
    return a * (1 - share) + b * share;
}

static float across(const float *plane, int row, float east, float south)
{
    return blend(blend(plane[0], plane[1], east), blend(plane[row], plane[row + 1], east), south);
}

/* The first of a cell's blocks, or LATTICE_STEP, that is on the other side of 0 from `below`. */
static int find_crossing(float below, float above)
{
    int y = 1;

    while (y < LATTICE_STEP && (blend(below, above, (float)y / LATTICE_STEP) > 0) == (below > 0)) {
        y++;
    }
    return y;
}

/* Returns 0 if nothing is left of the run within the volume's heights, or else 1. */
static int clip_run(const Volume *volume, int low, int high, DensityRun *out)
{
    *out = (DensityRun){max_int(low, volume->min_y), min_int(high, volume->max_y)};
    return out->low <= out->high;
}

int density_runs(const DensityCells *cells, int32_t x, int32_t z, DensityRun *runs)
{
    const float east = (float)(x & (LATTICE_STEP - 1)) / LATTICE_STEP;
    const float south = (float)(z & (LATTICE_STEP - 1)) / LATTICE_STEP;
    const float *plane = plane_of(cells, cells->from);
    float below = across(plane, cells->row, east, south);
    int low = cells->from * LATTICE_STEP;
    int count = 0;

    for (int level = cells->from; level < cells->to; level++) {
        plane += cells->plane;

        const float above = across(plane, cells->row, east, south);

        if ((below > 0) != (above > 0)) {
            const int y = level * LATTICE_STEP + find_crossing(below, above);

            count += below > 0 ? clip_run(cells->volume, low, y - 1, runs + count) : 0;
            low = y;
        }
        below = above;
    }
    if (below > 0) {
        count += clip_run(cells->volume, low, cells->to * LATTICE_STEP - 1, runs + count);
    }
    return count;
}
