/* All that water does to one cell: a pure function of the config and the cell's position. */
#ifndef OROGEN_GEN_ENGINE_HYDROLOGY_CELL_H
#define OROGEN_GEN_ENGINE_HYDROLOGY_CELL_H

#include "gen/engine/hydrology/channels.h"
#include "gen/engine/hydrology/valleys.h"

typedef struct {
    NodePatch *nodes;             /* NULL where all are zero */
    int first_reach, reach_count; /* in Cell.reach_indices: those that shape any column here */
} CellPatch;

typedef struct {
    int32_t first_x, first_z; /* in posts */
    int width, depth;
    CellPatch *patches;
    Reaches reaches;
    int32_t *reach_indices;
    size_t bytes; /* of memory held */
} Cell;

/* The cell that the map's square names, or NULL when out of memory. */
Cell *cell_create(const Survey *survey, const BasinMap *map, LandMemory *memory);
void cell_destroy(Cell *cell);

/* The patch whose corner is this post, or NULL if the cell has nothing there. */
static inline CellPatch *cell_patch(const Cell *cell, int32_t post_x, int32_t post_z)
{
    int i = post_x - cell->first_x;
    int j = post_z - cell->first_z;

    return i >= 0 && j >= 0 && i < cell->width && j < cell->depth
               ? &cell->patches[j * cell->width + i]
               : NULL;
}

#endif
