/* The shape of terrain.height over about the width of a stream's valley, from which fast sampling
 * estimates erosion. It is measured at the nodes of a coarse lattice, and interpolated. */
#ifndef OROGEN_GEN_ENGINE_TERRAIN_LOCAL_RELIEF_H
#define OROGEN_GEN_ENGINE_TERRAIN_LOCAL_RELIEF_H

#include "gen/engine/hydrology/inputs.h"
#include "gen/engine/terrain/tile.h"

/* Indexed [j * width + i]. Sea counts as level land. */
typedef struct {
    float slope[TILE_SIDE * TILE_SIDE];
    float mean[TILE_SIDE * TILE_SIDE]; /* the height of the land around */
    float base[TILE_SIDE * TILE_SIDE]; /* and of the lowest land nearby */
} LocalRelief;

/* For a grid of at most TILE_SIDE columns per side, whose terrain.height is in `height`. The
 * lattice depends on the grid's step alone. `registers` are enough for the height's program. The
 * arrays are padded to whole vectors. */
void local_relief_sample(const DrainageInputs *inputs, Grid grid, const float *height,
                         Register *registers, LocalRelief *out);

#endif
