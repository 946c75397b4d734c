#include "gen/engine/hydrology/flow_grid.h"

#include <stdlib.h>
#include <string.h>

#include "common/os/process.h"

enum {
    BORDER_WARP = 28,    /* blocks */
    BOX_MARGIN = 2,      /* coarse nodes around the catchment, for the warp and river valleys */
    SEA_NODES_MIN = 200, /* anything smaller is a pond, which rivers flow through */
};

static bool owns(const CatchmentMap *map, int32_t coarse_x, int32_t coarse_z)
{
    return (unsigned)(coarse_x - map->first_x) < CATCHMENT_MAP_SIDE &&
           (unsigned)(coarse_z - map->first_z) < CATCHMENT_MAP_SIDE &&
           level_pos_equal(catchment_map_owner(map, coarse_x, coarse_z), map->square);
}

PointBounds flow_grid_bounds(const CatchmentMap *map)
{
    int low[2] = {CATCHMENT_MAP_SIDE / 2, CATCHMENT_MAP_SIDE / 2};
    int high[2] = {CATCHMENT_MAP_SIDE / 2, CATCHMENT_MAP_SIDE / 2};

    for (int j = 0; j < CATCHMENT_MAP_SIDE; j++) {
        for (int i = 0; i < CATCHMENT_MAP_SIDE; i++) {
            if (owns(map, map->first_x + i, map->first_z + j)) {
                low[0] = min_int(low[0], i);
                low[1] = min_int(low[1], j);
                high[0] = max_int(high[0], i);
                high[1] = max_int(high[1], j);
            }
        }
    }
    return (PointBounds){(map->first_x + low[0] - BOX_MARGIN) * COARSE_SPACING,
                         (map->first_z + low[1] - BOX_MARGIN) * COARSE_SPACING,
                         (map->first_x + high[0] + BOX_MARGIN) * COARSE_SPACING - 1,
                         (map->first_z + high[1] + BOX_MARGIN) * COARSE_SPACING - 1};
}

void flow_grid_pool_init(FlowGridPool *pool)
{
    mutex_init(&pool->lock);
    pool->idle_count = 0;
}

void flow_grid_pool_free(FlowGridPool *pool)
{
    while (pool->idle_count > 0) {
        aligned_free(pool->idle[--pool->idle_count].bytes);
    }
    mutex_destroy(&pool->lock);
}

/* Each array starts one cache line further into its page than the last. Otherwise the values of one
 * node would all compete for the same cache set. */
static void *take(uint8_t **next, size_t size)
{
    void *array = *next;

    *next += size + SIMD_ALIGNMENT;
    return array;
}

/* All but `spare` start zeroed. */
static bool allocate(FlowGrid *grid)
{
    FlowGridMemory *memory = &grid->memory;
    float **floats[] = {&grid->base,          &grid->surface,         &grid->rain,
                        &grid->erodibility,   &grid->border_distance, &grid->accumulation,
                        &grid->lake_distance, &grid->flow_bias[0],    &grid->flow_bias[1],
                        &grid->lake_noise,    &grid->position[0],     &grid->position[1]};
    const size_t float_arrays = sizeof floats / sizeof *floats;
    const size_t arrays = float_arrays + 7;
    const size_t count = (size_t)grid->count;
    const size_t node_size = (float_arrays + SPARE_FLOATS_PER_NODE) * sizeof(float) +
                             sizeof *grid->kind + sizeof *grid->flow_dir + sizeof *grid->lake +
                             sizeof *grid->outlet + sizeof *grid->order + sizeof *grid->list;
    const size_t size = count * node_size + arrays * SIMD_ALIGNMENT;

    if (size > memory->size) {
        aligned_free(memory->bytes);
        /* With room for a larger grid: unused pages cost nothing, and new ones are slow. */
        memory->bytes = aligned_memory(2 * size);
        memory->size = memory->bytes ? 2 * size : 0;
        process_prefer_huge_pages(memory->bytes, memory->size);
    }
    if (!memory->bytes) {
        return false;
    }

    uint8_t *next = memory->bytes;

    for (size_t i = 0; i < float_arrays; i++) {
        *floats[i] = take(&next, count * sizeof(float));
    }
    grid->kind = take(&next, count * sizeof *grid->kind);
    grid->flow_dir = take(&next, count * sizeof *grid->flow_dir);
    grid->lake = take(&next, count * sizeof *grid->lake);
    grid->outlet = take(&next, count * sizeof *grid->outlet);
    grid->order = take(&next, count * sizeof *grid->order);
    grid->list = take(&next, count * sizeof *grid->list);
    memset(memory->bytes, 0, (size_t)(next - (uint8_t *)memory->bytes));
    grid->spare = take(&next, count * SPARE_FLOATS_PER_NODE * sizeof(float));
    return true;
}

enum {
    NODES = NODES_PER_TILE * NODES_PER_TILE
}; /* per tile */

static void sample_noise(const FlowGrid *grid, const Noise *noise, const NoiseOffsets *patch,
                         float *corner)
{
    float values[NODES];

    noise_sample_prepared(noise, patch, values);
    for (int j = 0; j < NODES_PER_TILE; j++) {
        memcpy(corner + j * grid->width, values + j * NODES_PER_TILE,
               NODES_PER_TILE * sizeof *values);
    }
}

/* A node has the owner of the nearest coarse node, after a warp that all catchments share. */
static void claim_tile(FlowGrid *grid, const CatchmentMap *map, int corner)
{
    const DrainageInputs *inputs = grid->setup->inputs;
    NoiseOffsets places;
    int32_t x[NODES];
    int32_t z[NODES];
    float warp[2][NODES];
    int32_t corner_x = node_x(grid, corner);
    int32_t corner_z = node_z(grid, corner);
    int owned_corners = 0;

    for (int i = 0; i < 4; i++) {
        owned_corners +=
            owns(map, (corner_x >> COARSE_SHIFT) + i % 2, (corner_z >> COARSE_SHIFT) + i / 2);
    }
    if (owned_corners == 0) {
        return;
    }
    for (int i = 0; i < NODES; i++) {
        x[i] = corner_x + i % NODES_PER_TILE * NODE_SPACING;
        z[i] = corner_z + i / NODES_PER_TILE * NODE_SPACING;
    }
    noise_prepare(&places, inputs->lake_noise.kernels, (Points){NODES, x, z}, (Warp){0});
    noise_find_bounds(&places, inputs->lake_noise.kernels);
    for (int axis = 0; axis < 2; axis++) {
        if (owned_corners < 4) {
            noise_sample_prepared(&inputs->border_warp[axis], &places, warp[axis]);
        }
        sample_noise(grid, &inputs->flow_bias[axis], &places, grid->flow_bias[axis] + corner);
    }
    sample_noise(grid, &inputs->lake_noise, &places, grid->lake_noise + corner);
    for (int i = 0; i < NODES; i++) {
        if (owned_corners == 4 ||
            owns(map, (x[i] + (int)(warp[0][i] * BORDER_WARP) + COARSE_SPACING / 2) >> COARSE_SHIFT,
                 (z[i] + (int)(warp[1][i] * BORDER_WARP) + COARSE_SPACING / 2) >> COARSE_SHIFT)) {
            int node = corner + i / NODES_PER_TILE * grid->width + i % NODES_PER_TILE;

            grid->kind[node] = NODE_UNREACHED;
            grid->border_distance[node] = (float)grid->count;
        }
    }
}

/* Samples the catchment's tiles, and their neighbours, since valleys reach into those. */
static bool sample_nodes(FlowGrid *grid, const CatchmentMap *map)
{
    enum {
        MOST = CATCHMENT_MAP_SIDE + 2 * BOX_MARGIN
    };
    const int across = grid->width / NODES_PER_TILE;
    bool wanted[MOST * MOST];
    InputGrid wanted_grid = {.x = node_x(grid, 0),
                             .z = node_z(grid, 0),
                             .step = NODE_SPACING,
                             .width = grid->width,
                             .depth = grid->depth,
                             .out = {grid->base, grid->rain, grid->erodibility},
                             .wanted = wanted};

    for (int i = 0; i < grid->count / NODES; i++) {
        wanted[i] = false;
        for (int near = 0; near < 16; near++) {
            wanted[i] |= owns(map, grid->first_x / NODES_PER_TILE + i % across + near % 4 - 1,
                              grid->first_z / NODES_PER_TILE + i / across + near / 4 - 1);
        }
    }
    return flow_setup_sample(grid->setup, wanted_grid,
                             &(OutletGrid){grid->outlet, {grid->position[0], grid->position[1]}});
}

static bool is_deep(const FlowGrid *grid, int node)
{
    return grid->kind[node] == NODE_UNREACHED && grid->base[node] < grid->sea_level - SEA_DEPTH_MIN;
}

/* Lists the deep water joined to `start`, and makes it sea unless it is only a pond. */
static void classify_water(FlowGrid *grid, int start)
{
    int32_t *body = grid->list;
    int size = 1;
    bool open = false; /* it goes on into another catchment */

    body[0] = start;
    grid->flow_dir[start] = D8_NONE;
    for (int i = 0; i < size; i++) {
        for (int dir = 0; dir < D8_COUNT; dir += 2) {
            int other = body[i] + grid->step[dir];

            open = open || grid->kind[other] == NODE_OUTSIDE;
            if (is_deep(grid, other) && grid->flow_dir[other] != D8_NONE) {
                grid->flow_dir[other] = D8_NONE;
                body[size++] = other;
            }
        }
    }
    for (int i = 0; i < size && (open || size >= SEA_NODES_MIN); i++) {
        grid->kind[body[i]] = NODE_SEA;
    }
}

static void sweep(const FlowGrid *grid, float *distances, int from, int direction)
{
    const int behind = direction * grid->width;
    float last = distances[from - direction];

    for (int left = grid->count - 2 * grid->width - 2, node = from; left > 0;
         left--, node += direction) {
        const float *row = distances + node - behind;
        float nearest = min_float(row[0] + d8_length(0), min_float(row[-1], row[1]) + d8_length(1));

        last = min_float(min_float(distances[node], nearest), last + d8_length(0));
        distances[node] = last;
    }
}

void flow_grid_distance_transform(const FlowGrid *grid, float *distances)
{
    sweep(grid, distances, grid->width + 1, 1);
    sweep(grid, distances, grid->count - grid->width - 2, -1);
}

bool flow_grid_init(FlowGrid *grid, const FlowSetup *setup, const CatchmentMap *map,
                    FlowGridPool *pool)
{
    const PointBounds bounds = flow_grid_bounds(map);

    *grid = (FlowGrid){.setup = setup,
                       .first_x = bounds.min_x / NODE_SPACING,
                       .first_z = bounds.min_z / NODE_SPACING,
                       .width = bounds_width(bounds) / NODE_SPACING,
                       .depth = bounds_depth(bounds) / NODE_SPACING,
                       .sea_level = (float)setup->inputs->config->sea_level};
    grid->count = grid->width * grid->depth;
    mutex_lock(&pool->lock);
    if (pool->idle_count > 0) {
        grid->memory = pool->idle[--pool->idle_count];
    }
    mutex_unlock(&pool->lock);
    for (int dir = 0; dir < D8_COUNT; dir++) {
        grid->step[dir] = d8_z(dir) * grid->width + d8_x(dir);
    }
    if (!allocate(grid)) {
        return false;
    }
    for (int j = 0; j < grid->depth; j += NODES_PER_TILE) {
        for (int i = 0; i < grid->width; i += NODES_PER_TILE) {
            claim_tile(grid, map, j * grid->width + i);
        }
    }
    if (!sample_nodes(grid, map)) {
        return false;
    }
    flow_grid_distance_transform(grid, grid->border_distance);
    for (int node = 0; node < grid->count; node++) {
        if (is_deep(grid, node) && grid->flow_dir[node] != D8_NONE) {
            classify_water(grid, node);
        } else if (grid->outlet[node] && grid->kind[node] != NODE_OUTSIDE) {
            grid->kind[node] = NODE_SEA;
        }
    }
    return true;
}

void flow_grid_free(FlowGrid *grid, FlowGridPool *pool)
{
    mutex_lock(&pool->lock);
    if (pool->idle_count < IDLE_GRIDS_MAX) {
        pool->idle[pool->idle_count++] = grid->memory;
        grid->memory.bytes = NULL;
    }
    mutex_unlock(&pool->lock);
    aligned_free(grid->memory.bytes);
}
