/* A biome's "plants": grass, kelp, coral, snow and the like. Each keeps to its own column. */
#ifndef OROGEN_GEN_ENGINE_TERRAIN_PLANTS_H
#define OROGEN_GEN_ENGINE_TERRAIN_PLANTS_H

#include "gen/engine/terrain/chunk_view.h"

/* A column gets at most one plant from each group. There are two groups per PlantSite: solid
 * blocks, which come first, and the others. */
enum {
    PLANT_GROUPS = 2 * PLANT_SITE_COUNT
};

typedef struct {
    uint64_t seeds[PLANT_GROUPS];
    Noise clumps;                      /* picks from a mix, a few blocks at a time */
    uint8_t groups[CONFIG_BIOMES_MAX]; /* a bit for each group that the biome has */
    float total_density[PLANT_GROUPS][CONFIG_BIOMES_MAX];
} Plants;

void plants_init(Plants *plants, const Config *config, SimdPath path);
void plants_grow(const Plants *plants, const ChunkView *view);

#endif
