/* Divides the land into catchments, which can be computed independently.
 *
 * From each node of a coarse grid, water is followed by steepest descent (D8) to the sea or a pit.
 * The node belongs to the catchment of the square in which the water stops. So a catchment is a
 * group of whole small river basins, and its borders are the land's own watersheds. A descent ends
 * after DESCENT_STEPS_MAX steps, which bounds the area that any answer depends on.
 *
 * If the config has basins, water also fills pits and spills onwards, so that rivers are longer. */
#ifndef OROGEN_GEN_ENGINE_HYDROLOGY_CATCHMENT_MAP_H
#define OROGEN_GEN_ENGINE_HYDROLOGY_CATCHMENT_MAP_H

#include "gen/engine/hydrology/flow_setup.h"

enum {
    COARSE_SHIFT = 6,
    COARSE_SPACING = 1 << COARSE_SHIFT, /* blocks */
    SQUARE_SHIFT = 5,
    SQUARE_COARSE_NODES = 1 << SQUARE_SHIFT, /* per side */
    DESCENT_STEPS_MAX = 21,                  /* coarse nodes */
    CATCHMENT_MAP_MARGIN =
        DESCENT_STEPS_MAX + 3, /* coarse nodes that a map covers beyond its square */
    CATCHMENT_MAP_SIDE = SQUARE_COARSE_NODES + 2 * CATCHMENT_MAP_MARGIN,
    OWNER_NONE = INT8_MAX, /* as an owner's x: open sea, which basins leave out */
};

typedef struct {
    LevelPos square;
    int32_t first_x, first_z; /* in coarse nodes */
    struct {
        int8_t x, z;
    } owners[CATCHMENT_MAP_SIDE][CATCHMENT_MAP_SIDE]; /* relative to `square` */
} CatchmentMap;

/* The columns that the map of a square depends on, in the setup's scale. */
PointBounds catchment_map_bounds(LevelPos square);

/* The owners of all coarse nodes that can drain to the square, and of a few more. Free it with
 * free(). NULL when out of memory. */
CatchmentMap *catchment_map_create(const FlowSetup *setup, LevelPos square);

/* The owner of a coarse node that the map covers. */
static inline LevelPos catchment_map_owner(const CatchmentMap *map, int32_t coarse_x,
                                           int32_t coarse_z)
{
    int i = coarse_x - map->first_x;
    int j = coarse_z - map->first_z;

    return (LevelPos){map->square.x + map->owners[j][i].x, map->square.z + map->owners[j][i].z};
}

#endif
