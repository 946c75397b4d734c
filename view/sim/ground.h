/* The generator's ground, for places with no blocks loaded. It is sampled in small patches, which
 * are cached. Not thread-safe. */
#ifndef OROGEN_VIEW_SIM_GROUND_H
#define OROGEN_VIEW_SIM_GROUND_H

#include "gen/world/source/source.h"

typedef struct GroundSampler GroundSampler;

/* The y of two surfaces. */
typedef struct {
    double land;  /* smooth: it runs through the middle of the blocks' steps */
    double water; /* 0 where there is none */
} GroundLevels;

/* `gen` must outlive it. */
GroundSampler *ground_create(const Generator *gen, Error *error);
void ground_destroy(GroundSampler *ground); /* accepts NULL */

/* Both are 0 if memory runs out. */
GroundLevels ground_at(GroundSampler *ground, double x, double z);

/* The y of the top of the highest block of ground or water. */
bool ground_surface_y(GroundSampler *ground, double x, double z, double *y, Error *error);

/* Fails only if memory runs out. */
bool ground_biome(GroundSampler *ground, int32_t x, int32_t z, BiomeId *out);

#endif
