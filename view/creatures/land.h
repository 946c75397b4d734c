/* The world as animals know it: where one can stand, and how light it is there. */
#ifndef OROGEN_CREATURES_LAND_H
#define OROGEN_CREATURES_LAND_H

#include "gen/config/config.h"
#include "view/sim/world.h"

typedef struct {
    const SimWorld *world;
    const Config *config; /* for the seed, the sea level and the biomes */
    void *context;
    const ChunkSurface *(*surface)(void *context, ChunkPos pos); /* NULL where it is not loaded */
} Land;

/* Each 0..1. */
typedef struct {
    float sky, lamp;
} Lighting;

/* The kind of a block; where none is loaded, BLOCK_KIND_COUNT. */
BlockKind land_kind(const Land *land, BlockPos pos);

/* Whether feet can be in this cell: on solid ground, which no tree is, with two cells of air. */
bool land_is_footing(const Land *land, BlockPos pos);

/* The light in a cell, which spreads as it does for the blocks around. Visits thousands of cells.
 */
Lighting land_light(const Land *land, BlockPos pos);

#endif
