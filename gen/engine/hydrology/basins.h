/* Which cell owns which land.
 *
 * Posts stand on a coarse grid. From each, water runs down the steepest way to the sea or into a
 * pit, and the square where it stops names the post's cell. So a cell is a bundle of whole river
 * basins, and its borders are the land's own watersheds. A run is cut short after BASIN_REACH
 * steps, which bounds what any answer depends on. */
#ifndef OROGEN_GEN_ENGINE_HYDROLOGY_BASINS_H
#define OROGEN_GEN_ENGINE_HYDROLOGY_BASINS_H

#include "gen/engine/hydrology/survey.h"

enum {
    POST_SHIFT = 6,
    POST_SPACING = 1 << POST_SHIFT, /* blocks */
    SQUARE_SHIFT = 5,
    SQUARE_POSTS = 1 << SQUARE_SHIFT, /* a side */
    BASIN_REACH = 21,                 /* posts */
    BASIN_MARGIN = BASIN_REACH + 3,   /* posts that a map covers beyond its square */
    BASIN_MAP_SIDE = SQUARE_POSTS + 2 * BASIN_MARGIN,
};

/* A square, or the cell that it names. */
typedef struct {
    int32_t x, z;
} CellPos;

typedef struct {
    CellPos square;
    int32_t first_x, first_z; /* in posts */
    struct {
        int8_t x, z;
    } owners[BASIN_MAP_SIDE][BASIN_MAP_SIDE]; /* relative to `square` */
} BasinMap;

/* The owners of all posts that the square's own cell may hold, and a few more. Free it with
 * free(). NULL when out of memory. */
BasinMap *basin_map_create(const Survey *survey, CellPos square);

/* The owner of a post that the map covers. */
static inline CellPos basin_map_owner(const BasinMap *map, int32_t post_x, int32_t post_z)
{
    int i = post_x - map->first_x;
    int j = post_z - map->first_z;

    return (CellPos){map->square.x + map->owners[j][i].x, map->square.z + map->owners[j][i].z};
}

static inline bool cell_pos_equal(CellPos a, CellPos b)
{
    return a.x == b.x && a.z == b.z;
}

#endif
