/* A short, straight piece of river. */
#ifndef OROGEN_GEN_ENGINE_HYDROLOGY_REACH_H
#define OROGEN_GEN_ENGINE_HYDROLOGY_REACH_H

#include "gen/engine/hydrology/plane.h"

#define RIVER_RADIUS_MIN 1.1F  /* keeps the water joined face to face */
#define WATER_BELOW_FLOOR 0.7F /* blocks that a river lies below its valley's floor */

typedef enum {
    WATER_NONE,
    WATER_SEA,
    WATER_RIVER,
    WATER_LAKE,
} WaterKind;

/* Water fills every column within `radius` of the line, to one level. Each reach starts where
 * the one above it ends, at the same level or lower, so a river never rises and never breaks. */
typedef struct {
    int32_t origin_x, origin_z; /* per column; the floats are relative to it */
    float x, z, dx, dz;         /* the start, and the offset to the end */
    float radius, depth;
    float valley;         /* blocks beyond the water over which its banks blend into the land */
    float surface, fall;  /* the unrounded level at the start, and how much it drops to the end */
    float flow_x, flow_z; /* blocks per second */
    int32_t level;        /* y of the top water block */
    PointBounds bounds;   /* it shapes no column outside these */
} Reach;

/* The columns within `extent` blocks of the line, and a few more. */
PointBounds reach_bounds(const Reach *reach, float extent);

/* Sets the flow from the direction and the fall. */
void reach_set_flow(Reach *reach);

/* The vector to a point from the nearest point of the line. `point` is relative to the start. */
PlanePoint reach_to_point(const Reach *reach, PlanePoint point);

static inline bool reach_touches(const Reach *reach, PointBounds bounds)
{
    return bounds_overlap(reach->bounds, bounds);
}

/* Starts zeroed. */
typedef struct {
    Reach *items; /* for free() */
    int count, capacity;
} ReachList;

/* Fails when out of memory. */
bool reach_list_append(ReachList *list, const Reach *reach);

#endif
