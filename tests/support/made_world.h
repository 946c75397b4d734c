/* A config with its generator, and blocks made from them, for tests of terrain. */
#ifndef OROGEN_TEST_MADE_WORLD_H
#define OROGEN_TEST_MADE_WORLD_H

#include "gen/generator.h"

typedef struct {
    Config *config;
    Generator *gen;
    Scratch *scratch;
    Area area;      /* of the blocks that made_world_fill() made */
    Chunk **chunks; /* row by row */
} MadeWorld;

/* These fail the test if they fail. `json` may extend a preset. */
MadeWorld made_world_from_json(const char *json, int seed);
MadeWorld made_world_from_preset(const char *preset, int seed);
/* `area` is whole chunks. Replaces any blocks made before. */
void made_world_fill(MadeWorld *world, Area area);
void made_world_sample(const MadeWorld *world, Grid grid, const Samples *out);
/* The caller frees the values. */
float *made_world_layer(const MadeWorld *world, const char *name, Grid grid);
void made_world_free(MadeWorld *world);

/* The blocks of a column inside the area, from y = 0 up. */
BlockId *made_world_column(const MadeWorld *world, int32_t x, int32_t z);
long made_world_count(const MadeWorld *world, BlockId block);

#endif
