#include "gen/engine/hydrology/cell.h"

#include <stdlib.h>

static bool draw_patches(Cell *cell, const Land *land)
{
    NodePatch drawn;

    for (int i = 0; i < cell->width * cell->depth; i++) {
        int corner = (i / cell->width * land->width + i % cell->width) * POST_NODES;

        if (valleys_draw_patch(land, corner, &drawn)) {
            cell->patches[i].nodes = malloc(sizeof drawn);
            if (!cell->patches[i].nodes) {
                return false;
            }
            *cell->patches[i].nodes = drawn;
            cell->bytes += sizeof drawn;
        }
    }
    return true;
}

/* Counts each reach in the patches that it touches, and lists it there once there is room. */
static void visit_reaches(Cell *cell)
{
    for (int index = 0; index < cell->reaches.count; index++) {
        const Reach *reach = &cell->reaches.items[index];

        for (int32_t z = reach->min_z >> POST_SHIFT; z <= reach->max_z >> POST_SHIFT; z++) {
            for (int32_t x = reach->min_x >> POST_SHIFT; x <= reach->max_x >> POST_SHIFT; x++) {
                CellPatch *patch = cell_patch(cell, x, z);

                if (patch && cell->reach_indices) {
                    cell->reach_indices[patch->first_reach + patch->reach_count] = index;
                }
                if (patch) {
                    patch->reach_count++;
                }
            }
        }
    }
}

static bool index_reaches(Cell *cell)
{
    int total = 0;

    visit_reaches(cell);
    for (int i = 0; i < cell->width * cell->depth; i++) {
        cell->patches[i].first_reach = total;
        total += cell->patches[i].reach_count;
        cell->patches[i].reach_count = 0;
    }
    cell->reach_indices = calloc((size_t)total + 1, sizeof *cell->reach_indices);
    cell->bytes += (size_t)total * sizeof *cell->reach_indices +
                   (size_t)cell->reaches.capacity * sizeof(Reach);
    visit_reaches(cell);
    return cell->reach_indices != NULL;
}

static bool work_out(Cell *cell, Land *land)
{
    const Config *config = land->survey->config;

    cell->first_x = land->first_x / POST_NODES;
    cell->first_z = land->first_z / POST_NODES;
    cell->width = land->width / POST_NODES;
    cell->depth = land->depth / POST_NODES;
    cell->bytes = (size_t)(cell->width * cell->depth) * sizeof(CellPatch);
    cell->patches = calloc(1, cell->bytes);
    if (!cell->patches) {
        return false;
    }
    land_route(land);
    land_make_lakes(land);
    /* Either way, `flow` then counts the nodes that drain through each. */
    if (config->erosion.enabled) {
        land_erode(land);
    } else {
        land_gather(land, NULL);
    }
    land_smooth_courses(land);
    valleys_cut(land);
    return draw_patches(cell, land) &&
           (config->rivers.kind != RIVERS_DRAINAGE || channels_trace(land, &cell->reaches)) &&
           index_reaches(cell);
}

Cell *cell_create(const Survey *survey, const BasinMap *map, LandMemory *memory)
{
    Cell *cell = calloc(1, sizeof *cell);
    Land land;

    if (!cell || !land_init(&land, survey, map, memory) || !work_out(cell, &land)) {
        cell_destroy(cell);
        return NULL;
    }
    return cell;
}

void cell_destroy(Cell *cell)
{
    if (!cell) {
        return;
    }
    for (int i = 0; cell->patches && i < cell->width * cell->depth; i++) {
        free(cell->patches[i].nodes);
    }
    free(cell->patches);
    free(cell->reaches.items);
    free(cell->reach_indices);
    free(cell);
}
