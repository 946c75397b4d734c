#include "view/scenery/water/flow_map.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "common/base/random.h"
#include "view/scenery/tile_queue.h"

struct FlowMap {
    const Generator *gen;
    Scratch *scratch; /* the thread's */
    int side, step;
    FlowMapTile tiles[FLOW_MAP_SLOTS];
    TileQueue queue;
};

static int32_t tile_of(const FlowMap *map, double coordinate)
{
    return (int32_t)floor(coordinate / (map->side * map->step));
}

static int slot_of(int32_t x, int32_t z)
{
    return (z & (FLOW_MAP_TILES - 1)) * FLOW_MAP_TILES + (x & (FLOW_MAP_TILES - 1));
}

/* A hash of the contents, so that the renderer need not know when a config is replaced. */
static uint64_t stamp_of(const FlowMapTile *tile, int count)
{
    uint64_t stamp = 0;

    for (int i = 0; i < count; i++) {
        uint64_t flow = 0;
        memcpy(&flow, &tile->flow[i], sizeof flow);
        stamp = random_mix(random_mix(stamp + flow) + (uint16_t)tile->water[i] + 1);
    }
    return stamp | 1;
}

static void *sample_tile(void *context, TileRequest request, Error *error)
{
    const FlowMap *map = context;
    int span = map->side * map->step;
    Grid grid = {request.x * span, request.z * span, map->step, map->side, map->side};
    Flow flow[FLOW_MAP_TILE_SAMPLES];
    FlowMapTile *tile = calloc(1, sizeof *tile);

    if (!tile) {
        (void)error_no_memory(error);
        return NULL;
    }
    Samples samples = {.height = tile->height, .water = tile->water, .flow = flow};
    if (!generator_sample(map->gen, grid, map->scratch, &samples, error)) {
        free(tile);
        return NULL;
    }
    for (int i = 0; i < map->side * map->side; i++) {
        tile->flow[i][0] = flow[i].x;
        tile->flow[i][1] = flow[i].z;
    }
    tile->x = request.x;
    tile->z = request.z;
    tile->stamp = stamp_of(tile, map->side * map->side);
    return tile;
}

FlowMap *flow_map_create(const Generator *gen, int side, int step, Error *error)
{
    FlowMap *map = calloc(1, sizeof *map);
    if (!map) {
        (void)error_no_memory(error);
        return NULL;
    }
    map->gen = gen;
    map->side = side;
    map->step = step;
    tile_queue_init(&map->queue, sample_tile);
    map->scratch = scratch_create(gen, error);
    if (!map->scratch || !tile_queue_add_thread(&map->queue, map, error)) {
        flow_map_destroy(map);
        return NULL;
    }
    return map;
}

void flow_map_destroy(FlowMap *map)
{
    if (map) {
        tile_queue_stop(&map->queue);
        scratch_destroy(map->scratch);
        free(map);
    }
}

/* Gives each slot the tile that it should hold, empty if it held another. */
static void centre_on(FlowMap *map, Vec3 camera)
{
    double back = (FLOW_MAP_TILES - 1) * map->side * map->step / 2.0;
    int32_t first_x = tile_of(map, camera.x - back);
    int32_t first_z = tile_of(map, camera.z - back);

    for (int32_t z = first_z; z < first_z + FLOW_MAP_TILES; z++) {
        for (int32_t x = first_x; x < first_x + FLOW_MAP_TILES; x++) {
            FlowMapTile *tile = &map->tiles[slot_of(x, z)];
            if (tile->x != x || tile->z != z) {
                tile->x = x;
                tile->z = z;
                tile->stamp = 0;
            }
        }
    }
}

/* Takes the finished tiles, and requests the missing ones, nearest first. Returns their number. */
static int refresh(FlowMap *map, Vec3 camera)
{
    TileRequest missing[FLOW_MAP_SLOTS];
    int32_t x = tile_of(map, camera.x);
    int32_t z = tile_of(map, camera.z);
    int count = 0;

    centre_on(map, camera);
    for (FlowMapTile *sampled; (sampled = tile_queue_take(&map->queue));) {
        FlowMapTile *tile = &map->tiles[slot_of(sampled->x, sampled->z)];

        if (tile->x == sampled->x && tile->z == sampled->z) {
            *tile = *sampled;
        }
        free(sampled);
    }
    for (int distance = 0; distance < 2 * FLOW_MAP_TILES; distance++) {
        for (const FlowMapTile *tile = map->tiles; tile < map->tiles + FLOW_MAP_SLOTS; tile++) {
            if (tile->stamp == 0 && abs(tile->x - x) + abs(tile->z - z) == distance) {
                missing[count++] = (TileRequest){.x = tile->x, .z = tile->z};
            }
        }
    }
    tile_queue_request(&map->queue, missing, count);
    return count;
}

void flow_map_update(FlowMap *map, Vec3 camera)
{
    /* Sampling fails only when memory is short, so try again. Until then that water looks still. */
    tile_queue_forget_failure(&map->queue);
    refresh(map, camera);
}

bool flow_map_complete(FlowMap *map, Vec3 camera, Error *error)
{
    while (refresh(map, camera) > 0 && tile_queue_check(&map->queue, error)) {
        tile_queue_wait(&map->queue);
    }
    return tile_queue_check(&map->queue, error);
}

const FlowMapTile *flow_map_tiles(const FlowMap *map)
{
    return map->tiles;
}

bool flow_map_column(const FlowMap *map, int32_t x, int32_t z, FlowMapColumn *out)
{
    int span = map->side * map->step;
    int32_t tile_x = tile_of(map, x);
    int32_t tile_z = tile_of(map, z);
    const FlowMapTile *tile = &map->tiles[slot_of(tile_x, tile_z)];

    if (tile->stamp == 0 || tile->x != tile_x || tile->z != tile_z) {
        return false;
    }
    int at = (z - tile_z * span) / map->step * map->side + (x - tile_x * span) / map->step;
    *out = (FlowMapColumn){tile->height[at], tile->water[at]};
    return true;
}
