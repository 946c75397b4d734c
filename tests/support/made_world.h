/* A config with its generator, and blocks made from them, for tests of terrain. */
#ifndef OROGEN_TESTS_SUPPORT_MADE_WORLD_H
#define OROGEN_TESTS_SUPPORT_MADE_WORLD_H

#include "gen/engine/generator.h"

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
/* Frees only the blocks. */
void made_world_empty(MadeWorld *world);
void made_world_free(MadeWorld *world);

/* Zeroed memory, for free(). */
void *made_world_allocate(size_t count, size_t size);
_Noreturn void made_world_abandon(const char *message);

static inline void made_world_require(bool done, const char *message)
{
    if (!done) {
        made_world_abandon(message);
    }
}

/* How many seeds a property test tries: $OROGEN_TEST_SEEDS, if that is more than usual. */
int made_world_seeds(int usual);

static inline bool made_world_holds(const MadeWorld *world, int32_t x, int32_t z)
{
    Area area = world->area;

    return x >= area.x && x < area.x + area.width && z >= area.z && z < area.z + area.depth;
}

/* The blocks of a column inside the area, from y = 0 up. */
BlockId *made_world_column(const MadeWorld *world, int32_t x, int32_t z);
long made_world_count(const MadeWorld *world, BlockId block);

#endif
