/* Grass, flowers and the like: one block on dry, level ground. */
#ifndef OROGEN_GEN_ENGINE_TERRAIN_PLANTS_H
#define OROGEN_GEN_ENGINE_TERRAIN_PLANTS_H

#include "gen/engine/terrain/chunk_view.h"

typedef struct {
    uint64_t seed;
    Noise clumps;                           /* picks from a mix, a few blocks at a time */
    float total_density[CONFIG_BIOMES_MAX]; /* the sum of each biome's densities */
} Plants;

void plants_init(Plants *plants, const Config *config, SimdPath path);
void plants_grow(const Plants *plants, const ChunkView *view);

#endif
