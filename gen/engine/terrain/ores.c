#include "gen/engine/terrain/ores.h"

#include <stdlib.h>

#include "common/base/random.h"

enum {
    VEIN_REACH_MAX = 4,
    VEINS_LISTED_MAX = 32,
};

/* Grows a clump by adding a neighbour to one of the blocks that it has, again and again. Returns
 * its reach. */
static int grow_vein(VeinBlock *blocks, int size, Random *random)
{
    enum {
        SIDE = 2 * VEIN_REACH_MAX + 1
    };
    static const VeinBlock steps[] = {{1, 0, 0},  {-1, 0, 0}, {0, 1, 0},
                                      {0, -1, 0}, {0, 0, 1},  {0, 0, -1}};
    bool taken[SIDE][SIDE][SIDE] = {[VEIN_REACH_MAX][VEIN_REACH_MAX][VEIN_REACH_MAX] = true};
    int reach = 0;

    blocks[0] = (VeinBlock){0, 0, 0};
    for (int count = 1; count < size;) {
        VeinBlock from = blocks[random_between(random, 0, count - 1)];
        VeinBlock step = steps[random_between(random, 0, sizeof steps / sizeof *steps - 1)];
        int x = from.x + step.x;
        int y = from.y + step.y;
        int z = from.z + step.z;
        int distance = max_int(abs(x), max_int(abs(y), abs(z)));

        if (distance <= VEIN_REACH_MAX &&
            !taken[x + VEIN_REACH_MAX][y + VEIN_REACH_MAX][z + VEIN_REACH_MAX]) {
            taken[x + VEIN_REACH_MAX][y + VEIN_REACH_MAX][z + VEIN_REACH_MAX] = true;
            blocks[count++] = (VeinBlock){(int8_t)x, (int8_t)y, (int8_t)z};
            reach = max_int(reach, distance);
        }
    }
    return reach;
}

/* From the block's name, so that adding an ore moves no other. */
static uint64_t ore_seed(const Config *config, int index)
{
    BlockId block = config->ores[index].block;
    uint64_t repeats = 0;

    for (int i = 0; i < index; i++) {
        repeats += config->ores[i].block == block;
    }
    return random_fork(
        random_named(random_named(config->seed, "ores"), config->blocks.info[block].name), repeats);
}

void ores_init(Ores *ores, const Config *config)
{
    for (int i = 0; i < config->ore_count; i++) {
        OreVeins *veins = &ores->veins[i];
        Random random = {ore_seed(config, i)};

        veins->seed = random_next(&random);
        veins->reach = 0;
        for (int shape = 0; shape < VEIN_SHAPES; shape++) {
            int reach = grow_vein(veins->shapes[shape], config->ores[i].size, &random);

            veins->reach = max_int(veins->reach, reach);
        }
    }
}

typedef struct {
    BlockPos centre; /* relative to the chunk's corner */
    int shape;
} Vein;

/* One ore in one chunk. Which veins and blocks lie in it cannot be predicted, so nothing here
 * branches on that: veins are listed first, and placed together. */
typedef struct {
    const Ore *ore;
    const OreVeins *veins;
    const GroundPass *ground;
    const Chunk *chunk;
    int count;
    Vein near[VEINS_LISTED_MAX];
} VeinPlacer;

static void place_listed(VeinPlacer *placer)
{
    const Ore ore = *placer->ore;
    const Chunk *chunk = placer->chunk;
    const unsigned span = (unsigned)max_int(min_int(ore.max_y + 1, chunk->ceiling) - ore.min_y, 0);
    const int stride = chunk->stride;
    const bool *is_rock = placer->ground->is_rock;
    BlockId *blocks = chunk->blocks;
    BlockId ignored = 0;

    for (int i = 0; i < placer->count; i++) {
        const Vein vein = placer->near[i];
        const VeinBlock *shape = placer->veins->shapes[vein.shape];

        for (const VeinBlock *at = shape; at < shape + ore.size; at++) {
            int x = vein.centre.x + at->x;
            int y = vein.centre.y + at->y;
            int z = vein.centre.z + at->z;
            int inside = -(((unsigned)(x | z) < CHUNK_SIDE) & ((unsigned)(y - ore.min_y) < span));
            BlockId *block = blocks + (((z * CHUNK_SIDE + x) * stride + y) & inside);

            *((inside & is_rock[*block]) ? block : &ignored) = ore.block;
        }
    }
    placer->count = 0;
}

/* Lists those that may reach the chunk, of the veins of the chunk `east` and `south` of it. */
static void list_veins(VeinPlacer *placer, int east, int south)
{
    const Ore ore = *placer->ore;
    const Chunk *chunk = placer->chunk;
    Random random = {random_at(placer->veins->seed, chunk->pos.x + east, chunk->pos.z + south)};
    const int count = (int)(ore.veins + random_float(&random));
    const uint64_t span = (uint64_t)ore.max_y - (uint64_t)ore.min_y + 1;
    const int reach = placer->veins->reach;
    const unsigned window = CHUNK_SIDE + 2 * (unsigned)reach;
    const int top = chunk->ceiling + reach;

    for (int i = 0; i < count; i++) {
        uint64_t bits = random_next(&random);
        BlockPos centre = {east * CHUNK_SIDE + (int)(bits % CHUNK_SIDE),
                           ore.min_y + (int)((bits >> 32) * span >> 32),
                           south * CHUNK_SIDE + (int)(bits / CHUNK_SIDE % CHUNK_SIDE)};

        placer->near[placer->count] = (Vein){centre, (int)(bits / CHUNK_COLUMNS % VEIN_SHAPES)};
        placer->count += ((unsigned)(centre.x + reach) < window) &
                         ((unsigned)(centre.z + reach) < window) & (centre.y < top);
        if (placer->count == VEINS_LISTED_MAX) {
            place_listed(placer);
        }
    }
}

void ores_scatter(const Ores *ores, const GroundPass *ground, const ChunkView *view)
{
    VeinPlacer placer = {.ground = ground, .chunk = view->chunk};

    for (int i = 0; i < view->config->ore_count; i++) {
        placer.ore = &view->config->ores[i];
        placer.veins = &ores->veins[i];
        for (int south = -1; south <= 1; south++) {
            for (int east = -1; east <= 1; east++) {
                list_veins(&placer, east, south);
            }
        }
        place_listed(&placer);
    }
}
