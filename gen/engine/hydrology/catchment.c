#include "gen/engine/hydrology/catchment.h"

#include <stdlib.h>

static const float BREACH_MAX = 26;
static const float EROSION_RATE = 0.46F;
static const float SIDE_RISE = 5.5F;

static bool draw_tiles(Catchment *catchment, const FlowGrid *grid)
{
    ErosionTile drawn;

    for (int i = 0; i < catchment->width * catchment->depth; i++) {
        int corner = (i / catchment->width * grid->width + i % catchment->width) * NODES_PER_TILE;

        if (valleys_draw_tile(grid, corner, &drawn)) {
            catchment->tiles[i].erosion = malloc(sizeof drawn);
            if (!catchment->tiles[i].erosion) {
                return false;
            }
            *catchment->tiles[i].erosion = drawn;
            catchment->bytes += sizeof drawn;
        }
    }
    return true;
}

/* Counts each reach in the tiles that it touches. Once `reach_indices` exists, lists it too. */
static void visit_reaches(Catchment *catchment)
{
    for (int index = 0; index < catchment->reaches.count; index++) {
        const Reach *reach = &catchment->reaches.items[index];

        for (int32_t z = reach->bounds.min_z >> COARSE_SHIFT;
             z <= reach->bounds.max_z >> COARSE_SHIFT; z++) {
            for (int32_t x = reach->bounds.min_x >> COARSE_SHIFT;
                 x <= reach->bounds.max_x >> COARSE_SHIFT; x++) {
                CatchmentTile *tile = catchment_tile(catchment, x, z);

                if (tile && catchment->reach_indices) {
                    catchment->reach_indices[tile->first_reach + tile->reach_count] = index;
                }
                if (tile) {
                    tile->reach_count++;
                }
            }
        }
    }
}

static bool index_reaches(Catchment *catchment)
{
    int total = 0;

    visit_reaches(catchment);
    for (int i = 0; i < catchment->width * catchment->depth; i++) {
        catchment->tiles[i].first_reach = total;
        total += catchment->tiles[i].reach_count;
        catchment->tiles[i].reach_count = 0;
    }
    catchment->reach_indices = calloc((size_t)total + 1, sizeof *catchment->reach_indices);
    catchment->bytes += (size_t)total * sizeof *catchment->reach_indices +
                        (size_t)catchment->reaches.capacity * sizeof(Reach);
    visit_reaches(catchment);
    return catchment->reach_indices != NULL;
}

static bool trace_rivers(Catchment *catchment, FlowGrid *grid)
{
    if (!channels_trace(grid, &catchment->reaches)) {
        return false;
    }
    for (int node = 0; node < grid->count; node++) {
        if (channels_is_lost(grid, node)) {
            CatchmentTile *tile =
                catchment_tile(catchment, catchment->first_x + node % grid->width / NODES_PER_TILE,
                               catchment->first_z + node / grid->width / NODES_PER_TILE);

            if (tile) {
                tile->has_lost_river = true;
            }
        }
    }
    return true;
}

static bool compute(Catchment *catchment, FlowGrid *grid)
{
    const Config *config = grid->setup->inputs->config;

    catchment->first_x = grid->first_x / NODES_PER_TILE;
    catchment->first_z = grid->first_z / NODES_PER_TILE;
    catchment->width = grid->width / NODES_PER_TILE;
    catchment->depth = grid->depth / NODES_PER_TILE;
    catchment->bytes = (size_t)(catchment->width * catchment->depth) * sizeof(CatchmentTile);
    catchment->tiles = calloc(1, catchment->bytes);
    if (!catchment->tiles) {
        return false;
    }
    flow_grid_drain(grid);
    flow_grid_smooth_streams(grid);
    valleys_cut(grid);
    return draw_tiles(catchment, grid) &&
           (config->rivers.kind != RIVERS_DRAINAGE || trace_rivers(catchment, grid)) &&
           index_reaches(catchment);
}

static void destroy_catchment(void *value)
{
    Catchment *catchment = value;

    for (int i = 0; catchment->tiles && i < catchment->width * catchment->depth; i++) {
        free(catchment->tiles[i].erosion);
    }
    free(catchment->tiles);
    free(catchment->reaches.items);
    free(catchment->reach_indices);
    free(catchment);
}

/* The setup of the catchments, with what the basins hand down for some area. */
typedef struct {
    FlowSetup setup;
    TrunkFeatures trunk;
    ReachList rivers;
} LocalSetup;

/* Fails when out of memory; free `local` either way. */
static bool local_setup_init(LocalSetup *local, const Catchments *catchments, PointBounds bounds,
                             float length_min)
{
    *local = (LocalSetup){.setup = catchments->setup};
    if (!catchments->has_basins) {
        return true;
    }
    local->setup.trunk = &local->trunk;
    local->setup.trunk_rivers = &local->rivers;
    return basins_gather(&catchments->basins, bounds, length_min, &local->trunk, &local->rivers);
}

static void local_setup_free(LocalSetup *local)
{
    trunk_features_free(&local->trunk);
    free(local->rivers.items);
}

static void *create_map(const void *context, LevelPos pos, size_t *bytes)
{
    LocalSetup local;
    CatchmentMap *map = local_setup_init(&local, context, catchment_map_bounds(pos), COARSE_SPACING)
                            ? catchment_map_create(&local.setup, pos)
                            : NULL;

    local_setup_free(&local);
    *bytes = sizeof *map;
    return map;
}

static void *create_catchment(const void *context, LevelPos pos, size_t *bytes)
{
    const Catchments *catchments = context;
    const CatchmentMap *map = level_acquire(&catchments->maps, pos);
    FlowGridPool *pool = catchments->basins.pool;
    LocalSetup local;
    FlowGrid grid;

    if (!map) {
        return NULL;
    }

    Catchment *catchment = calloc(1, sizeof *catchment);
    bool ok = local_setup_init(&local, catchments, flow_grid_bounds(map), 0) && catchment;

    if (ok) {
        ok = flow_grid_init(&grid, &local.setup, map, pool) && compute(catchment, &grid);
        *bytes = catchment->bytes;
        flow_grid_free(&grid, pool);
    }
    local_setup_free(&local);
    level_release(&catchments->maps, pos);
    if (!ok && catchment) {
        destroy_catchment(catchment);
    }
    return ok ? catchment : NULL;
}

void catchments_init(Catchments *catchments, const DrainageInputs *inputs, const SeaDistance *sea,
                     LevelCache *cache)
{
    const Rivers *rivers = &inputs->config->rivers;

    *catchments =
        (Catchments){.setup = {inputs, sea, .scale = 1, .breach_max = BREACH_MAX,
                               .lake_depth = (float)rivers->drainage.lake_depth,
                               .spring_nodes = (float)rivers->drainage.spring_area / NODE_AREA,
                               .erosion_rate = EROSION_RATE, .side_rise = SIDE_RISE},
                     .has_basins = inputs->basin_spacing > 0,
                     .maps = {cache, create_map, free, catchments, CATCHMENTS_KEPT_MIN},
                     .catchments = {cache, create_catchment, destroy_catchment, catchments,
                                    CATCHMENTS_KEPT_MIN}};
    flow_grid_pool_init(&catchments->pool);
    basins_init(&catchments->basins, &catchments->setup, &catchments->pool, cache);
}

void catchments_free(Catchments *catchments)
{
    flow_grid_pool_free(&catchments->pool);
}
