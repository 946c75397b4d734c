/* A trunk valley from one node of a basin to the next, as a curve. Reaches are cut from it only
 * where they are needed, since a basin holds far too many to keep. */
#ifndef OROGEN_GEN_ENGINE_HYDROLOGY_TRUNK_EDGE_H
#define OROGEN_GEN_ENGINE_HYDROLOGY_TRUNK_EDGE_H

#include "gen/engine/hydrology/trunk_features.h"

/* Lengths are in blocks. */
typedef struct {
    float x, z;                         /* the valley's centre, from the edge's origin */
    float heading_x, heading_z;         /* its direction downstream, as a unit vector */
    float floor;                        /* the height of the flood plain */
    float plain, side;                  /* half the width of that, and the width of a side */
    float surface;                      /* the unrounded level of the water */
    float radius;                       /* half the width of the river; 0 in a dry valley */
    float amplitude, wavelength, phase; /* of meanders; the phase is in turns */
} TrunkPoint;

typedef struct {
    int32_t origin_x, origin_z; /* the node that it starts at */
    TrunkPoint from, to;
    float bends[2]; /* sideways, for one bend and for two between the nodes */
    bool waterfall; /* the water drops at the start, and runs on through a gorge */
    int16_t lake;   /* the level of a great lake at the origin, or 0 */
    PointBounds bounds, river_bounds;
} TrunkEdge;

/* Sets the bounds from the rest. `spacing` is that of the basin's nodes. */
void trunk_edge_measure(TrunkEdge *edge, float spacing);

/* Where a river is at one end of an edge, meanders included. */
PlanePoint trunk_point_on_river(const TrunkPoint *point);

/* These append the pieces that touch `bounds`, and fail when out of memory. Reaches are made at
 * least `length_min` blocks long, if the edge allows; 0 gives the exact river. */
bool trunk_edge_add_valley(const TrunkEdge *edge, float spacing, PointBounds bounds,
                           TrunkFeatures *trunk);
bool trunk_edge_add_river(const TrunkEdge *edge, PointBounds bounds, float length_min,
                          ReachList *rivers);

#endif
