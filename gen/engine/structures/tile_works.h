/* What the structures do to one tile, copied out for one thread's use. */
#ifndef OROGEN_GEN_ENGINE_STRUCTURES_TILE_WORKS_H
#define OROGEN_GEN_ENGINE_STRUCTURES_TILE_WORKS_H

#include "gen/engine/structures/structures.h"
#include "gen/engine/terrain/forest.h"

typedef struct {
    Piece piece;
    uint64_t seed;
    size_t cells; /* where the copy of its cells starts in TileWorks.cells */
} TilePiece;

/* Starts zeroed, and keeps its memory for the next tile. */
typedef struct {
    PointBounds bounds;
    Buffer earthworks; /* an array of Earthwork: those that can reach the tile or its trees */
    Buffer pieces;     /* an array of TilePiece */
    Buffer cells;      /* a plan's own templates may leave the cache before the tile is done */
    bool any_core;
    BlockId paving[TILE_COLUMNS]; /* BLOCK_AIR outside any core; TEMPLATE_KEEP in an unpaved one */
} TileWorks;

void tile_works_free(TileWorks *works);

/* Finds the works of the sampled tile, removes the trees that are in their way, and shapes the
 * ground. Fails when out of memory. */
bool tile_works_prepare(TileWorks *works, const Structures *structures, SampledColumns *tile,
                        TreeList *trees);

/* Paves the ground of one of the tile's chunks, and places the pieces. It comes after all other
 * passes. */
void tile_works_build(const TileWorks *works, const ChunkView *view);

#endif
