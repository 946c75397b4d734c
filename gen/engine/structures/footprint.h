/* A summary of the land under a box of columns. */
#ifndef OROGEN_GEN_ENGINE_STRUCTURES_FOOTPRINT_H
#define OROGEN_GEN_ENGINE_STRUCTURES_FOOTPRINT_H

#include "gen/engine/hydrology/plane.h"
#include "gen/engine/structures/probe.h"

typedef struct {
    int low, high, mean; /* of the ground's top block */
    int wet_columns;     /* those that have water */
    int lowest_water;    /* NO_WATER if any column is dry */
} Footprint;

Footprint footprint_measure(TerrainProbe *probe, PointBounds bounds);

#endif
