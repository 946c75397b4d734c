#include "gen/engine/hydrology/land.h"

#include <stdlib.h>
#include <string.h>

enum {
    BORDER_WARP = 28, /* blocks */
    BOX_MARGIN = 2,   /* posts around the cell's own: room for the warp, and for rivers' valleys */
    SEA_NODES_MIN = 200, /* anything smaller is a pond, which rivers flow through */
};

static bool owns(const BasinMap *map, int32_t post_x, int32_t post_z)
{
    return (unsigned)(post_x - map->first_x) < BASIN_MAP_SIDE &&
           (unsigned)(post_z - map->first_z) < BASIN_MAP_SIDE &&
           cell_pos_equal(basin_map_owner(map, post_x, post_z), map->square);
}

static void measure_box(Land *land, const BasinMap *map)
{
    int low[2] = {BASIN_MAP_SIDE / 2, BASIN_MAP_SIDE / 2};
    int high[2] = {BASIN_MAP_SIDE / 2, BASIN_MAP_SIDE / 2};

    for (int j = 0; j < BASIN_MAP_SIDE; j++) {
        for (int i = 0; i < BASIN_MAP_SIDE; i++) {
            if (owns(map, map->first_x + i, map->first_z + j)) {
                low[0] = min_int(low[0], i);
                low[1] = min_int(low[1], j);
                high[0] = max_int(high[0], i);
                high[1] = max_int(high[1], j);
            }
        }
    }
    land->first_x = (map->first_x + low[0] - BOX_MARGIN) * POST_NODES;
    land->first_z = (map->first_z + low[1] - BOX_MARGIN) * POST_NODES;
    land->width = (high[0] - low[0] + 2 * BOX_MARGIN) * POST_NODES;
    land->depth = (high[1] - low[1] + 2 * BOX_MARGIN) * POST_NODES;
    land->count = land->width * land->depth;
}

/* Each array starts a cache line further into its page than the last, or those of a node would all
 * compete for one place in the cache. */
static void *take(uint8_t **next, size_t size)
{
    void *array = *next;

    *next += size + SIMD_ALIGNMENT;
    return array;
}

/* All but `spare` start zeroed. */
static bool allocate(Land *land, LandMemory *memory)
{
    float **floats[] = {&land->base,    &land->surface,      &land->rain,  &land->softness,
                        &land->margin,  &land->flow,         &land->shore, &land->lean[0],
                        &land->lean[1], &land->lake_country, &land->at[0], &land->at[1]};
    const size_t float_arrays = sizeof floats / sizeof *floats;
    const size_t arrays = float_arrays + 6;
    const size_t count = (size_t)land->count;
    const size_t node_size = (float_arrays + LAND_SPARE_FLOATS) * sizeof(float) +
                             sizeof *land->kind + sizeof *land->way + sizeof *land->lake +
                             sizeof *land->order + sizeof *land->list;
    const size_t size = count * node_size + arrays * SIMD_ALIGNMENT;

    if (size > memory->size) {
        free(memory->bytes);
        memory->bytes = aligned_memory(size);
        memory->size = memory->bytes ? size : 0;
    }
    if (!memory->bytes) {
        return false;
    }

    uint8_t *next = memory->bytes;

    for (size_t i = 0; i < float_arrays; i++) {
        *floats[i] = take(&next, count * sizeof(float));
    }
    land->kind = take(&next, count * sizeof *land->kind);
    land->way = take(&next, count * sizeof *land->way);
    land->lake = take(&next, count * sizeof *land->lake);
    land->order = take(&next, count * sizeof *land->order);
    land->list = take(&next, count * sizeof *land->list);
    memset(memory->bytes, 0, (size_t)(next - (uint8_t *)memory->bytes));
    land->spare = take(&next, count * LAND_SPARE_FLOATS * sizeof(float));
    return true;
}

enum {
    NODES = POST_NODES * POST_NODES
}; /* of a patch between four posts */

static void sample_noise(const Land *land, const Noise *noise, const NoisePlaces *patch,
                         float *corner)
{
    float values[NODES];

    noise_sample_places(noise, patch, values);
    for (int j = 0; j < POST_NODES; j++) {
        memcpy(corner + j * land->width, values + j * POST_NODES, POST_NODES * sizeof *values);
    }
}

/* A node belongs with the post nearest to it, after a warp that every cell agrees on. */
static void claim_patch(Land *land, const BasinMap *map, int corner)
{
    const Survey *survey = land->survey;
    NoisePlaces places;
    int32_t x[NODES];
    int32_t z[NODES];
    float warp[2][NODES];
    int32_t corner_x = land_x(land, corner);
    int32_t corner_z = land_z(land, corner);
    int owned_corners = 0;

    for (int i = 0; i < 4; i++) {
        owned_corners +=
            owns(map, (corner_x >> POST_SHIFT) + i % 2, (corner_z >> POST_SHIFT) + i / 2);
    }
    if (owned_corners == 0) {
        return;
    }
    for (int i = 0; i < NODES; i++) {
        x[i] = corner_x + i % POST_NODES * NODE_SPACING;
        z[i] = corner_z + i / POST_NODES * NODE_SPACING;
    }
    noise_place(&places, survey->lake_country.kernels, (Points){NODES, x, z}, (Warp){0});
    noise_bound(&places, survey->lake_country.kernels);
    for (int axis = 0; axis < 2; axis++) {
        if (owned_corners < 4) {
            noise_sample_places(&survey->border_warp[axis], &places, warp[axis]);
        }
        sample_noise(land, &survey->lean[axis], &places, land->lean[axis] + corner);
    }
    sample_noise(land, &survey->lake_country, &places, land->lake_country + corner);
    for (int i = 0; i < NODES; i++) {
        if (owned_corners == 4 ||
            owns(map, (x[i] + (int)(warp[0][i] * BORDER_WARP) + POST_SPACING / 2) >> POST_SHIFT,
                 (z[i] + (int)(warp[1][i] * BORDER_WARP) + POST_SPACING / 2) >> POST_SHIFT)) {
            int node = corner + i / POST_NODES * land->width + i % POST_NODES;

            land->kind[node] = LAND_UNREACHED;
            land->margin[node] = (float)land->count;
        }
    }
}

/* Samples the patches that touch a post of the cell's, and those beside them: valleys reach there.
 */
static bool sample_nodes(Land *land, const BasinMap *map)
{
    enum {
        MOST = BASIN_MAP_SIDE + 2 * BOX_MARGIN
    };
    const int across = land->width / POST_NODES;
    bool wanted[MOST * MOST];
    SurveyGrid grid = {.x = land_x(land, 0),
                       .z = land_z(land, 0),
                       .step = NODE_SPACING,
                       .width = land->width,
                       .depth = land->depth,
                       .out = {land->base, land->rain, land->softness},
                       .wanted = wanted};

    for (int i = 0; i < land->count / NODES; i++) {
        wanted[i] = false;
        for (int near = 0; near < 16; near++) {
            wanted[i] |= owns(map, land->first_x / POST_NODES + i % across + near % 4 - 1,
                              land->first_z / POST_NODES + i / across + near / 4 - 1);
        }
    }
    return survey_sample(land->survey, &grid);
}

static bool is_deep(const Land *land, int node)
{
    return land->kind[node] == LAND_UNREACHED &&
           land->base[node] < land->sea_level - SURVEY_SEA_DEPTH;
}

/* Lists the deep water joined to `start`, and makes it sea unless it is only a pond. */
static void judge_water(Land *land, int start)
{
    int32_t *body = land->list;
    int size = 1;
    bool open = false; /* it goes on into another cell */

    body[0] = start;
    land->way[start] = WAY_NONE;
    for (int i = 0; i < size; i++) {
        for (int way = 0; way < WAYS; way += 2) {
            int other = body[i] + land->step[way];

            open = open || land->kind[other] == LAND_OUTSIDE;
            if (is_deep(land, other) && land->way[other] != WAY_NONE) {
                land->way[other] = WAY_NONE;
                body[size++] = other;
            }
        }
    }
    for (int i = 0; i < size && (open || size >= SEA_NODES_MIN); i++) {
        land->kind[body[i]] = LAND_SEA;
    }
}

static void sweep(const Land *land, float *distances, int from, int direction)
{
    const int behind = direction * land->width;
    float last = distances[from - direction];

    for (int left = land->count - 2 * land->width - 2, node = from; left > 0;
         left--, node += direction) {
        const float *row = distances + node - behind;
        float nearest =
            min_float(row[0] + way_length(0), min_float(row[-1], row[1]) + way_length(1));

        last = min_float(min_float(distances[node], nearest), last + way_length(0));
        distances[node] = last;
    }
}

void land_measure_distances(const Land *land, float *distances)
{
    sweep(land, distances, land->width + 1, 1);
    sweep(land, distances, land->count - land->width - 2, -1);
}

bool land_init(Land *land, const Survey *survey, const BasinMap *map, LandMemory *memory)
{
    *land = (Land){.survey = survey, .sea_level = (float)survey->config->sea_level};
    measure_box(land, map);
    for (int way = 0; way < WAYS; way++) {
        land->step[way] = way_z(way) * land->width + way_x(way);
    }
    if (!allocate(land, memory)) {
        return false;
    }
    for (int j = 0; j < land->depth; j += POST_NODES) {
        for (int i = 0; i < land->width; i += POST_NODES) {
            claim_patch(land, map, j * land->width + i);
        }
    }
    if (!sample_nodes(land, map)) {
        return false;
    }
    land_measure_distances(land, land->margin);
    for (int node = 0; node < land->count; node++) {
        if (is_deep(land, node) && land->way[node] != WAY_NONE) {
            judge_water(land, node);
        }
    }
    return true;
}
