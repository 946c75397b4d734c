/* The trunk rivers of an area, joined up by where their reaches start and end. This needs no
 * catchments, so it is a cheap way to find places at which to look at columns and blocks. */
#ifndef OROGEN_TESTS_SUPPORT_TRUNKS_H
#define OROGEN_TESTS_SUPPORT_TRUNKS_H

#include "tests/support/world_fixture.h"

enum {
    NO_REACH = -1
};

typedef struct {
    const WorldFixture *world;
    Area area;
    int count;
    Reach *reaches;
    int *next;       /* the widest reach that starts where this one ends, or NO_REACH */
    int *last;       /* where following `next` ends */
    bool *forks;     /* more than one reach starts where this one ends */
    ReachList lakes; /* the discs of great lakes */
} Trunks;

/* The config must have basins. */
Trunks trunks_gather(const WorldFixture *world, Area area);
void trunks_free(Trunks *trunks);

/* The nearest column, at the level of the water. */
BlockPos reach_start(const Reach *reach);
BlockPos reach_end(const Reach *reach);
double distance_across(BlockPos a, BlockPos b);

static inline bool area_holds(Area area, BlockPos pos)
{
    return pos.x >= area.x && pos.x < area.x + area.width && pos.z >= area.z &&
           pos.z < area.z + area.depth;
}

#endif
