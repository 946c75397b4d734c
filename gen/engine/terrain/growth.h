/* Plants and spikes that stand on rock or hang from it. Each depends on its own column alone. */
#ifndef OROGEN_GEN_ENGINE_TERRAIN_GROWTH_H
#define OROGEN_GEN_ENGINE_TERRAIN_GROWTH_H

#include "gen/engine/config/volume_spec.h"

enum {
    GROW_UP = 1,
    GROW_DOWN = -1,
};

/* The first open block beside a face of the rock. */
typedef struct {
    BlockPos pos;
    BlockId *block;
    int direction; /* away from the rock */
    int room;      /* blocks that may be taken, 1 or more */
} GrowthSite;

/* Blocks that stand in water grow only there, and others only in air. */
void growth_sprout(const RockFace *face, const BlockTable *table, uint64_t seed,
                   const GrowthSite *site);

#endif
