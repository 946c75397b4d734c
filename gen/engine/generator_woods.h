/* How thickly trees grow, for drawing woods where columns are too far apart to meet their trees. */
#ifndef OROGEN_GEN_ENGINE_GENERATOR_WOODS_H
#define OROGEN_GEN_ENGINE_GENERATOR_WOODS_H

#include "gen/engine/generator.h"

typedef struct {
    BiomeId biome;
    float density[BIOME_TREES_MAX]; /* trees a column, for each of that biome's `trees` */
} Wood;

/* Fills out[j * width + i], for a grid of at most TILE_SIDE columns a side. */
bool generator_sample_woods(const Generator *gen, Grid grid, Scratch *scratch, Wood *out,
                            Error *error);

#endif
