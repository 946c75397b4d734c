#include "gen/engine/hydrology/catchment.h"

#include <stdlib.h>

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

        for (int32_t z = reach->min_z >> COARSE_SHIFT; z <= reach->max_z >> COARSE_SHIFT; z++) {
            for (int32_t x = reach->min_x >> COARSE_SHIFT; x <= reach->max_x >> COARSE_SHIFT; x++) {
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

static bool compute(Catchment *catchment, FlowGrid *grid)
{
    const Config *config = grid->inputs->config;

    catchment->first_x = grid->first_x / NODES_PER_TILE;
    catchment->first_z = grid->first_z / NODES_PER_TILE;
    catchment->width = grid->width / NODES_PER_TILE;
    catchment->depth = grid->depth / NODES_PER_TILE;
    catchment->bytes = (size_t)(catchment->width * catchment->depth) * sizeof(CatchmentTile);
    catchment->tiles = calloc(1, catchment->bytes);
    if (!catchment->tiles) {
        return false;
    }
    flow_grid_route(grid);
    flow_grid_fill_depressions(grid);
    /* Either way, `accumulation` then counts the nodes that drain through each. */
    if (config->erosion.enabled) {
        flow_grid_erode(grid);
    } else {
        flow_grid_accumulate(grid, NULL);
    }
    flow_grid_smooth_streams(grid);
    valleys_cut(grid);
    return draw_tiles(catchment, grid) &&
           (config->rivers.kind != RIVERS_DRAINAGE || channels_trace(grid, &catchment->reaches)) &&
           index_reaches(catchment);
}

Catchment *catchment_create(const DrainageInputs *inputs, const CatchmentMap *map,
                            FlowGridMemory *memory)
{
    Catchment *catchment = calloc(1, sizeof *catchment);
    FlowGrid grid;

    if (!catchment || !flow_grid_init(&grid, inputs, map, memory) || !compute(catchment, &grid)) {
        catchment_destroy(catchment);
        return NULL;
    }
    return catchment;
}

void catchment_destroy(Catchment *catchment)
{
    if (!catchment) {
        return;
    }
    for (int i = 0; catchment->tiles && i < catchment->width * catchment->depth; i++) {
        free(catchment->tiles[i].erosion);
    }
    free(catchment->tiles);
    free(catchment->reaches.items);
    free(catchment->reach_indices);
    free(catchment);
}
