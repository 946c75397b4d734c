#include "gen/engine/hydrology/basin.h"

#include <stdlib.h>

#include "gen/engine/hydrology/trunk_network.h"

enum {
    EDGE_TILES = 2, /* no edge shapes land further than so many tiles from its node */
};

static const float BREACH_MAX = 90;       /* blocks: the deepest gorge that drains a depression */
static const float LAKE_DEPTH_FACTOR = 3; /* of a great lake over a small one */
static const float TRUNK_NODES_MIN = 7;  /* so that catchments always have a trunk river in reach */
static const float EROSION_SHARE = 0.9F; /* of the catchments' rate, at a large scale */

/* The edges that start in one square of the coarse grid. */
typedef struct {
    int first, count;
    PointBounds bounds;
} BasinTile;

typedef struct {
    int32_t first_x, first_z; /* in coarse nodes */
    int width, depth;
    BasinTile *tiles;
    TrunkEdge *edges;
    int32_t *order; /* the indices of the edges, tile by tile */
} Basin;

static void destroy_basin(void *value)
{
    Basin *basin = value;

    free(basin->tiles);
    free(basin->edges);
    free(basin->order);
    free(basin);
}

static int32_t coarse_node_of(const FlowSetup *setup, int32_t world)
{
    return (floor_div(world, setup->scale) + setup->shift) >> COARSE_SHIFT;
}

static BasinTile *tile_of(const Basin *basin, const TrunkEdge *edge, const FlowSetup *setup)
{
    return &basin->tiles[(coarse_node_of(setup, edge->origin_z) - basin->first_z) * basin->width +
                         coarse_node_of(setup, edge->origin_x) - basin->first_x];
}

/* A counting sort by tile. */
static bool index_edges(Basin *basin, int count, const FlowSetup *setup)
{
    const TrunkEdge *edges = basin->edges;

    basin->tiles = calloc((size_t)basin->width * (size_t)basin->depth, sizeof *basin->tiles);
    basin->order = malloc(((size_t)count + 1) * sizeof *basin->order);
    if (!basin->tiles || !basin->order) {
        return false;
    }
    for (int i = 0; i < count; i++) {
        tile_of(basin, &edges[i], setup)->count++;
    }
    for (int i = 0, total = 0; i < basin->width * basin->depth; i++) {
        basin->tiles[i].first = total;
        total += basin->tiles[i].count;
        basin->tiles[i].count = 0;
    }
    for (int i = 0; i < count; i++) {
        BasinTile *tile = tile_of(basin, &edges[i], setup);

        tile->bounds = tile->count ? bounds_union(tile->bounds, edges[i].bounds) : edges[i].bounds;
        basin->order[tile->first + tile->count++] = i;
    }
    return true;
}

static Basin *plan_basin(FlowGrid *grid, size_t *bytes)
{
    Basin *basin = malloc(sizeof *basin);
    int count = 0;

    if (!basin) {
        return NULL;
    }
    flow_grid_drain(grid);
    *basin = (Basin){grid->first_x / NODES_PER_TILE, grid->first_z / NODES_PER_TILE,
                     grid->width / NODES_PER_TILE, grid->depth / NODES_PER_TILE,
                     .edges = trunk_network_plan(grid, &count)};
    *bytes = (size_t)count * (sizeof *basin->edges + sizeof *basin->order) +
             (size_t)(basin->width * basin->depth) * sizeof *basin->tiles;
    if (!basin->edges || !index_edges(basin, count, grid->setup)) {
        destroy_basin(basin);
        return NULL;
    }
    return basin;
}

static void *create_basin(const void *context, LevelPos pos, size_t *bytes)
{
    const Basins *basins = context;
    const CatchmentMap *map = level_acquire(&basins->maps, pos);
    FlowGrid grid;

    if (!map) {
        return NULL;
    }

    Basin *basin =
        flow_grid_init(&grid, &basins->setup, map, basins->pool) ? plan_basin(&grid, bytes) : NULL;

    flow_grid_free(&grid, basins->pool);
    level_release(&basins->maps, pos);
    return basin;
}

static void *create_map(const void *context, LevelPos pos, size_t *bytes)
{
    *bytes = sizeof(CatchmentMap);
    return catchment_map_create(&((const Basins *)context)->setup, pos);
}

void basins_init(Basins *basins, const FlowSetup *setup, FlowGridPool *pool, LevelCache *cache)
{
    const float scale = max_float(setup->inputs->basin_spacing / NODE_SPACING, 1);

    *basins = (Basins){.setup = *setup,
                       .pool = pool,
                       .maps = {cache, create_map, free, basins, .kept_min = 16},
                       .basins = {cache, create_basin, destroy_basin, basins, .kept_min = 9}};
    basins->setup.scale = (int)scale;
    /* Most worlds and maps lie around the origin, and need fewer basins if that is in the middle of
     * one. */
    basins->setup.shift = SQUARE_COARSE_NODES * COARSE_SPACING / 2;
    basins->setup.breach_max = BREACH_MAX;
    basins->setup.lake_depth *= LAKE_DEPTH_FACTOR;
    basins->setup.spring_nodes = max_float(setup->spring_nodes / (scale * scale), TRUNK_NODES_MIN);
    /* At scale 1 the catchments erode the very same valleys. */
    basins->setup.erosion_rate *= EROSION_SHARE * (scale - 1) / (scale + 8);
    basins->setup.side_rise *= scale;
}

typedef struct {
    PointBounds bounds;
    PointBounds tiles; /* those whose edges can reach `bounds` */
    float length_min, spacing;
    TrunkFeatures *trunk;
    ReachList *rivers;
} TrunkQuery;

static bool gather_tile(const Basin *basin, const BasinTile *tile, const TrunkQuery *query)
{
    bool ok = true;

    for (int i = tile->first; ok && i < tile->first + tile->count; i++) {
        const TrunkEdge *edge = &basin->edges[basin->order[i]];

        if (query->trunk && bounds_overlap(edge->bounds, query->bounds)) {
            ok = trunk_edge_add_valley(edge, query->spacing, query->bounds, query->trunk);
        }
        if (ok && query->rivers && edge->from.radius > 0 &&
            bounds_overlap(edge->river_bounds, query->bounds)) {
            ok = trunk_edge_add_river(edge, query->bounds, query->length_min, query->rivers);
        }
    }
    return ok;
}

static bool gather_basin(const Basins *basins, LevelPos pos, const TrunkQuery *query)
{
    const Basin *basin = level_acquire(&basins->basins, pos);
    bool ok = true;

    if (!basin) {
        return false;
    }

    const int last_i = min_int(query->tiles.max_x - basin->first_x, basin->width - 1);
    const int last_j = min_int(query->tiles.max_z - basin->first_z, basin->depth - 1);

    for (int j = max_int(query->tiles.min_z - basin->first_z, 0); ok && j <= last_j; j++) {
        for (int i = max_int(query->tiles.min_x - basin->first_x, 0); ok && i <= last_i; i++) {
            const BasinTile *tile = &basin->tiles[j * basin->width + i];

            ok = !bounds_overlap(tile->bounds, query->bounds) || gather_tile(basin, tile, query);
        }
    }
    level_release(&basins->basins, pos);
    return ok;
}

/* Marks the owners of the coarse nodes in `nodes`. `owned` is by square of `squares`, row by row.
 */
static bool find_owners(const Basins *basins, PointBounds nodes, PointBounds squares, bool *owned)
{
    for (int32_t z = nodes.min_z; z <= nodes.max_z; z += SQUARE_COARSE_NODES / 2) {
        for (int32_t x = nodes.min_x; x <= nodes.max_x; x += SQUARE_COARSE_NODES / 2) {
            const PointBounds part = {x, z, min_int(x + SQUARE_COARSE_NODES / 2 - 1, nodes.max_x),
                                      min_int(z + SQUARE_COARSE_NODES / 2 - 1, nodes.max_z)};
            const LevelPos square = {(x + part.max_x) >> (SQUARE_SHIFT + 1),
                                     (z + part.max_z) >> (SQUARE_SHIFT + 1)};
            const CatchmentMap *map = level_acquire(&basins->maps, square);

            if (!map) {
                return false;
            }
            for (int k = 0; k < bounds_width(part) * bounds_depth(part); k++) {
                const LevelPos owner = catchment_map_owner(map, x + k % bounds_width(part),
                                                           z + k / bounds_width(part));

                if (owner.x - square.x != OWNER_NONE) {
                    owned[(owner.z - squares.min_z) * bounds_width(squares) + owner.x -
                          squares.min_x] = true;
                }
            }
            level_release(&basins->maps, square);
        }
    }
    return true;
}

bool basins_gather(const Basins *basins, PointBounds bounds, float length_min, TrunkFeatures *trunk,
                   ReachList *rivers)
{
    const FlowSetup *setup = &basins->setup;
    const PointBounds tiles = {coarse_node_of(setup, bounds.min_x) - EDGE_TILES,
                               coarse_node_of(setup, bounds.min_z) - EDGE_TILES,
                               coarse_node_of(setup, bounds.max_x) + EDGE_TILES,
                               coarse_node_of(setup, bounds.max_z) + EDGE_TILES};
    /* A node belongs with one of the four corners of its tile. */
    const PointBounds nodes = {tiles.min_x, tiles.min_z, tiles.max_x + 1, tiles.max_z + 1};
    const PointBounds squares = {
        (nodes.min_x >> SQUARE_SHIFT) - 1, (nodes.min_z >> SQUARE_SHIFT) - 1,
        (nodes.max_x >> SQUARE_SHIFT) + 1, (nodes.max_z >> SQUARE_SHIFT) + 1};
    const int count = bounds_width(squares) * bounds_depth(squares);
    const TrunkQuery query = {bounds, tiles, length_min, basins->setup.inputs->basin_spacing,
                              trunk,  rivers};
    bool *owned = calloc((size_t)count, sizeof *owned);
    bool ok = owned && find_owners(basins, nodes, squares, owned);

    if (trunk) {
        trunk->inputs = basins->setup.inputs;
        trunk->valleys.count = trunk->lakes.count = 0;
    }
    /* The first pass shares the work with any other thread that needs the same basins. */
    for (int i = 0; ok && i < 2 * count; i++) {
        const LevelPos pos = {squares.min_x + i % bounds_width(squares),
                              squares.min_z + i % count / bounds_width(squares)};

        if (owned[i % count] && i < count) {
            level_prepare(&basins->basins, pos);
        } else if (owned[i % count]) {
            ok = gather_basin(basins, pos, &query);
        }
    }
    free(owned);
    return ok;
}
