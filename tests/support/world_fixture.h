/* A config with its generator, and blocks made from them, for tests of terrain. */
#ifndef OROGEN_TESTS_SUPPORT_WORLD_FIXTURE_H
#define OROGEN_TESTS_SUPPORT_WORLD_FIXTURE_H

#include "gen/engine/generator.h"

typedef struct {
    Config *config;
    Generator *gen;
    Scratch *scratch;
    Area area;      /* of the blocks that fixture_fill() made */
    Chunk **chunks; /* row by row */
} WorldFixture;

/* These fail the test if they fail. `json` may extend a preset. */
WorldFixture fixture_from_json(const char *json, int seed);
WorldFixture fixture_from_preset(const char *preset, int seed);
/* `area` is whole chunks. Replaces any blocks made before. */
void fixture_fill(WorldFixture *world, Area area);
void fixture_sample(const WorldFixture *world, Grid grid, const Samples *out);
/* The caller frees the values. */
float *fixture_layer(const WorldFixture *world, const char *name, Grid grid);
/* A square of a world with a layer "ground", with as much land as could be found in a few tries. It
 * is far from the origin for an odd seed. */
Area fixture_find_land(const WorldFixture *world, int seed, int side);
/* Frees only the blocks. */
void fixture_clear(WorldFixture *world);
void fixture_free(WorldFixture *world);

/* Zeroed memory, for free(). */
void *fixture_allocate(size_t count, size_t size);
_Noreturn void fixture_fail(const char *message);

static inline void fixture_require(bool done, const char *message)
{
    if (!done) {
        fixture_fail(message);
    }
}

/* How many seeds a property test tries: $OROGEN_TEST_SEEDS, if that is more than usual. */
int fixture_seeds(int usual);

static inline bool fixture_contains(const WorldFixture *world, int32_t x, int32_t z)
{
    Area area = world->area;

    return x >= area.x && x < area.x + area.width && z >= area.z && z < area.z + area.depth;
}

/* The blocks of a column inside the area, from y = 0 up. */
BlockId *fixture_column(const WorldFixture *world, int32_t x, int32_t z);
long fixture_count(const WorldFixture *world, BlockId block);

#endif
