/* Copies a region's chunks from one world into another of the same config and seed. */
#ifndef OROGEN_GEN_WORLD_MERGE_MERGE_REGION_H
#define OROGEN_GEN_WORLD_MERGE_MERGE_REGION_H

#include <stdatomic.h>

#include "common/store/world.h"

/* In chunks. Threads may share one. */
typedef struct {
    _Atomic int64_t copied, kept;
} MergeCounts;

/* One atomic step, which writes nothing if `into` has every chunk or if there is a conflict. */
bool merge_region(const World *into, const World *from, RegionPos pos, MergeCounts *counts,
                  Error *error);

#endif
