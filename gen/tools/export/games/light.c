#include "gen/tools/export/games/light.h"

#include <string.h>

enum {
    LIGHT_GLOW = 13 /* as minetest_game's lava */
};

static void enqueue(LuantiLight *light, uint8_t *levels, int cell, int level)
{
    levels[cell] = (uint8_t)level;
    light->queue[light->queued++] = cell;
}

static void light_neighbour(LuantiLight *light, uint8_t *levels, bool inside, int cell, int level)
{
    if (inside && light->clear[cell] && levels[cell] < level) {
        enqueue(light, levels, cell, level);
    }
}

/* A breadth-first flood fill. All sources have the same level, so a cell is at its brightest when
 * first reached, and is queued only once. */
static void spread(LuantiLight *light, uint8_t *levels)
{
    for (int i = 0; i < light->queued; i++) {
        int cell = light->queue[i];
        int level = levels[cell] - 1;
        int x = cell % CHUNK_SIDE;
        int z = cell / CHUNK_SIDE % CHUNK_SIDE;
        int y = cell / CHUNK_COLUMNS;

        light_neighbour(light, levels, x > 0, cell - 1, level);
        light_neighbour(light, levels, x < CHUNK_SIDE - 1, cell + 1, level);
        light_neighbour(light, levels, z > 0, cell - CHUNK_SIDE, level);
        light_neighbour(light, levels, z < CHUNK_SIDE - 1, cell + CHUNK_SIDE, level);
        light_neighbour(light, levels, y > 0, cell - CHUNK_COLUMNS, level);
        light_neighbour(light, levels, y < light->layers - 1, cell + CHUNK_COLUMNS, level);
    }
    light->queued = 0;
}

static bool passes_light(const BlockInfo *info)
{
    return info->transparent || (info->kind != BLOCK_KIND_SOLID && info->kind != BLOCK_KIND_LOG &&
                                 info->state.of[PROPERTY_TYPE] != SLAB_DOUBLE);
}

/* Whether sunlight falls through without fading. */
static bool passes_sun(const BlockTable *table, BlockId id)
{
    const BlockInfo *info = &table->info[id];

    if (info->kind == BLOCK_KIND_FIXTURE) {
        return info->shape != SHAPE_SLAB && info->shape != SHAPE_STAIRS &&
               info->shape != SHAPE_LAYER;
    }
    return id == BLOCK_AIR || id == BLOCK_GLASS ||
           (info->kind == BLOCK_KIND_PLANT && !info->waterlogged);
}

void light_chunk(LuantiLight *light, const Chunk *chunk, const BlockTable *table)
{
    int sky = chunk->ceiling;
    size_t cells = (size_t)(sky + 1) * CHUNK_COLUMNS;

    light->layers = sky + 1;
    light->queued = 0;
    memset(light->day, 0, cells);
    memset(light->night, 0, cells);
    for (int column = 0; column < CHUNK_COLUMNS; column++) {
        const BlockId *blocks = chunk_column(chunk, column);

        light->clear[sky * CHUNK_COLUMNS + column] = true;
        for (int y = 0; y < sky; y++) {
            const BlockInfo *info = &table->info[blocks[y]];

            light->clear[y * CHUNK_COLUMNS + column] = passes_light(info);
            if (info->emissive) {
                enqueue(light, light->night, y * CHUNK_COLUMNS + column, LIGHT_GLOW);
            }
        }
    }
    spread(light, light->night);
    for (int column = 0; column < CHUNK_COLUMNS; column++) {
        const BlockId *blocks = chunk_column(chunk, column);

        for (int y = sky; y == sky || (y >= 0 && passes_sun(table, blocks[y])); y--) {
            enqueue(light, light->day, y * CHUNK_COLUMNS + column, LIGHT_SUN);
        }
    }
    spread(light, light->day);
}
