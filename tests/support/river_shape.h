/* The laws of real rivers, measured from sampled heights and water alone. */
#ifndef OROGEN_TESTS_SUPPORT_RIVER_SHAPE_H
#define OROGEN_TESTS_SUPPORT_RIVER_SHAPE_H

#include "tests/support/world_fixture.h"

/* The concavity index: theta in slope ~ area^-theta, for the channels of a square grid. */
double measure_concavity(const WorldFixture *world, Grid grid);

typedef struct {
    double width;       /* blocks */
    double sinuosity;   /* the length of the channel over that of its valley */
    double wavelength;  /* in widths; 0 if there are too few bends */
    double bend_radius; /* the same */
} Meanders;

/* Measures the river between two of its columns, which must not leave `grid`. False if no river
 * joins them, as when there is a lake on the way. */
bool measure_meanders(const WorldFixture *world, Grid grid, BlockPos from, BlockPos to,
                      Meanders *out);

#endif
