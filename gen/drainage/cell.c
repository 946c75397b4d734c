#include "gen/drainage/cell.h"

#include <stdlib.h>

/* Returns whether anything in it is not zero. */
static bool pack_patch(const Land *land, const float *changes, int index, NodePatch *patch)
{
    int x = index % (land->width / POST_NODES);
    int z = index / (land->width / POST_NODES);
    int any = 0;

    for (int j = 0; j < POST_DETAILS; j++) {
        const float *row =
            changes + (z * POST_DETAILS + j) * land->width * NODE_DETAILS + x * POST_DETAILS;

        for (int i = 0; i < POST_DETAILS; i++) {
            patch->change[j][i] = (int16_t)(row[i] * (1 / CELL_CHANGE_UNIT));
            any |= patch->change[j][i];
        }
    }
    for (int j = 0; j < POST_NODES; j++) {
        for (int i = 0; i < POST_NODES; i++) {
            patch->lake[j][i] = land->lake[(z * POST_NODES + j) * land->width + x * POST_NODES + i];
            any |= patch->lake[j][i];
        }
    }
    return any != 0;
}

static bool pack_changes(Cell *cell, const Land *land, const float *changes)
{
    int count = cell->width * cell->depth;
    size_t used = 0;
    NodePatch trial;

    for (int i = 0; i < count; i++) {
        used += pack_patch(land, changes, i, &trial);
    }
    cell->nodes = calloc(used + 1, sizeof *cell->nodes);
    cell->bytes += used * sizeof *cell->nodes;
    used = 0;
    for (int i = 0; i < count && cell->nodes; i++) {
        if (pack_patch(land, changes, i, &cell->nodes[used])) {
            cell->patches[i].nodes = &cell->nodes[used++];
        }
    }
    return cell->nodes != NULL;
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
    if (!cell->patches || !land_route(land)) {
        return false;
    }
    land_make_lakes(land);
    /* Either way, `flow` then counts the nodes that drain through each. */
    if (!config->erosion.enabled) {
        land_gather(land, NULL);
    } else if (!land_erode(land)) {
        return false;
    }
    land_smooth_courses(land);

    float *changes = valleys_draw(land);
    bool packed = changes && pack_changes(cell, land, changes);

    free(changes);
    return packed &&
           (config->rivers.kind != RIVERS_DRAINAGE || channels_trace(land, &cell->reaches)) &&
           index_reaches(cell);
}

Cell *cell_create(const Survey *survey, const BasinMap *map)
{
    Cell *cell = calloc(1, sizeof *cell);
    Land land;

    if (!land_init(&land, survey, map) || !cell || !work_out(cell, &land)) {
        cell_destroy(cell);
        cell = NULL;
    }
    land_free(&land);
    return cell;
}

void cell_destroy(Cell *cell)
{
    if (cell) {
        free(cell->patches);
        free(cell->nodes);
        free(cell->reaches.items);
        free(cell->reach_indices);
        free(cell);
    }
}
