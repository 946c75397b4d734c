/* A chunk being made, with the columns that it is made from: what every block pass is given. */
#ifndef OROGEN_GEN_ENGINE_TERRAIN_CHUNK_VIEW_H
#define OROGEN_GEN_ENGINE_TERRAIN_CHUNK_VIEW_H

#include "gen/engine/terrain/columns.h"

typedef struct {
    const Config *config;
    const FieldPrograms *fields;
    const Columns *columns;
    int corner;   /* the index in `columns` of the chunk's first column */
    int32_t x, z; /* and its position */
    Chunk *chunk;
} ChunkView;

/* The index in `columns` of the chunk's column of this column_index(). */
static inline int chunk_view_at(const ChunkView *view, int column)
{
    return view->corner + (column >> CHUNK_SHIFT) * view->columns->stride +
           (column & (CHUNK_SIDE - 1));
}

#endif
