#include "gen/terrain/ores.h"

#include <stdlib.h>

#include "common/random.h"

enum {
    VEIN_REACH_MAX = 4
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

/* `centre` is relative to the chunk's corner. */
static void place_vein(const Ore *ore, const VeinBlock *shape, BlockPos centre,
                       const Ground *ground, const Chunk *chunk)
{
    int top = min_int(ore->max_y, chunk->ceiling - 1);

    for (int i = 0; i < ore->size; i++) {
        int x = centre.x + shape[i].x;
        int y = centre.y + shape[i].y;
        int z = centre.z + shape[i].z;

        if ((unsigned)(x | z) < CHUNK_SIDE && y >= ore->min_y && y <= top) {
            BlockId *block = &chunk_column(chunk, z * CHUNK_SIDE + x)[y];

            *block = ground->is_rock[*block] ? ore->block : *block;
        }
    }
}

/* Places what reaches this chunk of the veins of the chunk `east` and `south` of it. */
static void scatter_from(const Ore *ore, const OreVeins *veins, int east, int south,
                         const Ground *ground, const Chunk *chunk)
{
    Random random = {random_at(veins->seed, chunk->pos.x + east, chunk->pos.z + south)};
    int count = (int)(ore->veins + random_float(&random));
    uint64_t span = (uint64_t)ore->max_y - (uint64_t)ore->min_y + 1;
    unsigned window = CHUNK_SIDE + 2 * (unsigned)veins->reach;

    for (int i = 0; i < count; i++) {
        uint64_t bits = random_next(&random);
        BlockPos centre = {east * CHUNK_SIDE + (int)(bits % CHUNK_SIDE),
                           ore->min_y + (int)((bits >> 32) * span >> 32),
                           south * CHUNK_SIDE + (int)(bits / CHUNK_SIDE % CHUNK_SIDE)};
        bool near = ((unsigned)(centre.x + veins->reach) < window) &
                    ((unsigned)(centre.z + veins->reach) < window) &
                    (centre.y - veins->reach < chunk->ceiling);

        if (near) {
            place_vein(ore, veins->shapes[bits / CHUNK_COLUMNS % VEIN_SHAPES], centre, ground,
                       chunk);
        }
    }
}

void ores_scatter(const Ores *ores, const Ground *ground, const ChunkView *view)
{
    for (int i = 0; i < view->config->ore_count; i++) {
        for (int south = -1; south <= 1; south++) {
            for (int east = -1; east <= 1; east++) {
                scatter_from(&view->config->ores[i], &ores->veins[i], east, south, ground,
                             view->chunk);
            }
        }
    }
}
