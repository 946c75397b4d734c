/* The generator's ground, for where there are no blocks. It samples in small patches, and keeps
 * those that were asked about last. For one thread. */
#ifndef OROGEN_VIEW_SIM_GROUND_H
#define OROGEN_VIEW_SIM_GROUND_H

#include "gen/engine/generator.h"

typedef struct Ground Ground;

/* The y of two surfaces. */
typedef struct {
    double land;  /* smooth: it runs through the middle of the blocks' steps */
    double water; /* 0 where there is none */
} GroundLevels;

/* `gen` must outlive it. */
Ground *ground_create(const Generator *gen, Error *error);
void ground_destroy(Ground *ground); /* accepts NULL */

/* Both are 0 if memory runs out. */
GroundLevels ground_at(Ground *ground, double x, double z);

/* Fails only if memory runs out. */
bool ground_biome(Ground *ground, int32_t x, int32_t z, BiomeId *out);

#endif
