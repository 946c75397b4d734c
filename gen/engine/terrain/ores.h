/* Veins of ore in the rock. A vein belongs to one chunk, and may reach into the next. */
#ifndef OROGEN_GEN_ENGINE_TERRAIN_ORES_H
#define OROGEN_GEN_ENGINE_TERRAIN_ORES_H

#include "gen/engine/terrain/ground.h"

enum {
    VEIN_SHAPES = 32
}; /* per ore */

typedef struct {
    int8_t x, y, z;
} VeinBlock;

typedef struct {
    uint64_t seed;
    int reach; /* of any shape, along any axis */
    VeinBlock shapes[VEIN_SHAPES][ORE_SIZE_MAX];
} OreVeins;

typedef struct {
    OreVeins veins[CONFIG_ORES_MAX];
} Ores;

void ores_init(Ores *ores, const Config *config);
void ores_scatter(const Ores *ores, const GroundPass *ground, const ChunkView *view);

#endif
