/* The sets of columns that terrain is sampled for. */
#ifndef OROGEN_GEN_ENGINE_TERRAIN_TILE_H
#define OROGEN_GEN_ENGINE_TERRAIN_TILE_H

#include "common/voxel/chunk.h"

/* Fields are computed for aligned squares of this many chunks per side, and the scratch keeps the
 * last one: asking for the chunks of one tile in a row is many times faster than hopping about. */
enum {
    TILE_CHUNKS = 4,
    TILE_SIDE = TILE_CHUNKS * CHUNK_SIDE,
    TILE_COLUMNS = TILE_SIDE * TILE_SIDE,
};

/* The first chunk of the tile that holds this one. */
static inline ChunkPos tile_corner_of(ChunkPos pos)
{
    return (ChunkPos){pos.x & -TILE_CHUNKS, pos.z & -TILE_CHUNKS};
}

/* The columns x + i * step, z + j * step, for i below `width` and j below `depth`. */
typedef struct {
    int32_t x, z, step;
    int width, depth;
} Grid;

#endif
