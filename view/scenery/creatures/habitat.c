#include "view/scenery/creatures/habitat.h"

#include "view/mesh/quad.h"

enum {
    SPAN = 2 * LIGHT_MAX + 1,
    CELLS_MAX = SPAN * (SPAN * SPAN + 5) / 6, /* that lie within LIGHT_MAX steps of one */
};

typedef struct {
    int8_t x, y, z;
    uint8_t steps;
} FloodCell;

/* A breadth-first search from a cell. */
typedef struct {
    FloodCell queue[CELLS_MAX];
    int count;
    bool seen[SPAN][SPAN][SPAN];
} LightFlood;

BlockKind habitat_kind(const Habitat *habitat, BlockPos pos)
{
    BlockId block;

    if (!sim_world_get(habitat->world, pos, &block)) {
        return BLOCK_KIND_COUNT;
    }
    const BlockKind kind = habitat->world->blocks->info[block].kind;

    if (kind != BLOCK_KIND_PLANT && kind != BLOCK_KIND_FIXTURE) {
        return kind;
    }
    /* To an animal, kelp is water, and a rail or a dusting of snow is no more than grass. */
    if (sim_block_is_water(habitat->world, block)) {
        return BLOCK_KIND_LIQUID;
    }
    return sim_block_is_obstacle(habitat->world, block) ? kind : BLOCK_KIND_PLANT;
}

static bool is_clear(const Habitat *habitat, BlockPos pos)
{
    BlockKind kind = habitat_kind(habitat, pos);

    return kind == BLOCK_KIND_AIR || kind == BLOCK_KIND_PLANT;
}

bool habitat_is_footing(const Habitat *habitat, BlockPos pos)
{
    return habitat_kind(habitat, (BlockPos){pos.x, pos.y - 1, pos.z}) == BLOCK_KIND_SOLID &&
           is_clear(habitat, pos) && is_clear(habitat, (BlockPos){pos.x, pos.y + 1, pos.z});
}

static bool is_opaque(const BlockInfo *info)
{
    return (info->kind == BLOCK_KIND_SOLID || info->kind == BLOCK_KIND_LOG) && !info->transparent;
}

static bool sees_sky(const Habitat *habitat, BlockPos pos)
{
    const ChunkSurface *surface = habitat->surface(habitat->context, chunk_of_column(pos.x, pos.z));
    BlockId block;

    for (; surface && pos.y <= surface->height[column_index(pos.x, pos.z)]; pos.y++) {
        if (!sim_world_get(habitat->world, pos, &block) ||
            is_opaque(&habitat->world->blocks->info[block])) {
            return false;
        }
    }
    return surface != NULL;
}

static void spread(LightFlood *flood, FloodCell from)
{
    static const int8_t DIRECTIONS[][3] = {{0, 1, 0},  {0, -1, 0}, {1, 0, 0},
                                           {-1, 0, 0}, {0, 0, 1},  {0, 0, -1}};

    for (size_t i = 0; i < sizeof DIRECTIONS / sizeof *DIRECTIONS; i++) {
        FloodCell to = {(int8_t)(from.x + DIRECTIONS[i][0]), (int8_t)(from.y + DIRECTIONS[i][1]),
                        (int8_t)(from.z + DIRECTIONS[i][2]), from.steps + 1};
        bool *seen = &flood->seen[to.x + LIGHT_MAX][to.y + LIGHT_MAX][to.z + LIGHT_MAX];

        if (!*seen) {
            *seen = true;
            flood->queue[flood->count++] = to;
        }
    }
}

Lighting habitat_light(const Habitat *habitat, BlockPos pos)
{
    LightFlood flood = {.count = 1, .seen[LIGHT_MAX][LIGHT_MAX][LIGHT_MAX] = true};
    Lighting light = {0};

    for (int next = 0; next < flood.count && flood.queue[next].steps < LIGHT_MAX; next++) {
        FloodCell at = flood.queue[next];
        BlockPos cell = {pos.x + at.x, pos.y + at.y, pos.z + at.z};
        float level = 1 - (float)at.steps / LIGHT_MAX;
        BlockId block;

        if (!sim_world_get(habitat->world, cell, &block)) {
            continue;
        }
        const BlockInfo *info = &habitat->world->blocks->info[block];
        if (info->emissive) {
            light.lamp = max_float(light.lamp, level);
        }
        if (!is_opaque(info)) {
            light.sky = light.sky == 0 && sees_sky(habitat, cell) ? level : light.sky;
            spread(&flood, at);
        }
    }
    return light;
}
