#include "tests/support/world_fixture.h"

#include <setjmp.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include <cmocka.h>

#include "common/base/random.h"
#include "gen/engine/config/load.h"

void fixture_fail(const char *message)
{
    fail_msg("%s", message);
    abort();
}

static void require(bool done, const Error *error)
{
    fixture_require(done, error->message);
}

void *fixture_allocate(size_t count, size_t size)
{
    void *memory = calloc(count, size);

    fixture_require(memory, "out of memory");
    return memory;
}

int fixture_seeds(int usual)
{
    const char *text = getenv("OROGEN_TEST_SEEDS");

    return text ? max_int((int)strtol(text, NULL, 10), usual) : usual;
}

WorldFixture fixture_from_json(const char *json, int seed)
{
    WorldFixture world = {0};
    Error error = {0};
    char seed_text[16];

    snprintf(seed_text, sizeof seed_text, "%d", seed);
    world.config = config_load_memory("test.json", json, strlen(json), seed_text, &error);
    require(world.config, &error);
    world.gen = generator_create(world.config, &error);
    require(world.gen, &error);
    world.scratch = scratch_create(world.gen, &error);
    require(world.scratch, &error);
    return world;
}

WorldFixture fixture_from_preset(const char *preset, int seed)
{
    char json[128];

    snprintf(json, sizeof json, "{\"extends\": \"%s\"}", preset);
    return fixture_from_json(json, seed);
}

static int chunk_count(const WorldFixture *world)
{
    return world->area.width / CHUNK_SIDE * (world->area.depth / CHUNK_SIDE);
}

void fixture_clear(WorldFixture *world)
{
    for (int i = 0; i < chunk_count(world); i++) {
        chunk_destroy(world->chunks[i]);
    }
    free(world->chunks);
    world->chunks = NULL;
    world->area = (Area){0};
}

void fixture_fill(WorldFixture *world, Area area)
{
    ChunkPos corner = chunk_of_column(area.x, area.z);
    int across = area.width / CHUNK_SIDE;
    Error error = {.message = "out of memory"};

    fixture_clear(world);
    world->area = area;
    world->chunks = fixture_allocate((size_t)chunk_count(world), sizeof(Chunk *));
    for (int i = 0; i < chunk_count(world); i++) {
        ChunkPos pos = {corner.x + i % across, corner.z + i / across};

        world->chunks[i] = chunk_create(world->config->height);
        require(world->chunks[i], &error);
        require(generator_fill_chunk(world->gen, pos, world->scratch, world->chunks[i], &error),
                &error);
    }
}

void fixture_sample(const WorldFixture *world, Grid grid, const Samples *out)
{
    Error error;

    require(generator_sample(world->gen, grid, world->scratch, out, &error), &error);
}

float *fixture_layer(const WorldFixture *world, const char *name, Grid grid)
{
    float *values = fixture_allocate((size_t)grid.width * (size_t)grid.depth, sizeof *values);
    Error error = {.message = "no such layer"};
    int layer = 0;

    while (layer < world->config->layer_count &&
           strcmp(world->config->layers[layer].name, name) != 0) {
        layer++;
    }
    require(layer < world->config->layer_count, &error);
    require(generator_sample_layer(world->gen, grid, layer, world->scratch, values, &error),
            &error);
    return values;
}

Area fixture_find_land(const WorldFixture *world, int seed, int side)
{
    const int across = 8;
    const uint64_t range = seed % 2 ? WORLD_LIMIT - 1000000 : 200000;
    Area best = {0};
    int most = -1;

    for (int i = 0; i < 4; i++) {
        const Area area = {(int32_t)(random_at(3, seed, i) % (2 * range)) - (int32_t)range,
                           (int32_t)(random_at(4, seed, i) % (2 * range)) - (int32_t)range, side,
                           side};
        float *ground =
            fixture_layer(world, "ground", (Grid){area.x, area.z, side / across, across, across});
        int land = 0;

        for (int k = 0; k < across * across; k++) {
            land += ground[k] > (float)world->config->sea_level;
        }
        free(ground);
        best = land > most ? area : best;
        most = max_int(most, land);
    }
    return best;
}

void fixture_free(WorldFixture *world)
{
    fixture_clear(world);
    scratch_destroy(world->scratch);
    generator_destroy(world->gen);
    config_free(world->config);
}

BlockId *fixture_column(const WorldFixture *world, int32_t x, int32_t z)
{
    int across = world->area.width / CHUNK_SIDE;
    int index = (z - world->area.z) / CHUNK_SIDE * across + (x - world->area.x) / CHUNK_SIDE;

    return chunk_column(world->chunks[index], column_index(x, z));
}

long fixture_count(const WorldFixture *world, BlockId block)
{
    long count = 0;

    for (int i = 0; i < chunk_count(world); i++) {
        const Chunk *chunk = world->chunks[i];

        for (int column = 0; column < CHUNK_COLUMNS; column++) {
            for (int y = 0; y < chunk->height; y++) {
                count += chunk_column(chunk, column)[y] == block;
            }
        }
    }
    return count;
}
