/* Copies a region's chunks from one world into another of the same config and seed. */
#ifndef OROGEN_GEN_WORLD_MERGE_MERGE_REGION_H
#define OROGEN_GEN_WORLD_MERGE_MERGE_REGION_H

#include <stdatomic.h>

#include "common/store/world.h"

/* In chunks. Threads may share one. */
typedef struct {
    _Atomic int64_t copied, kept;
} JoinTally;

/* One atomic step, which writes nothing if `into` lacks nothing or if a chunk is refused. */
bool join_region(const World *into, const World *from, RegionPos pos, JoinTally *tally,
                 Error *error);

#endif
