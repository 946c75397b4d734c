/* The world as animals know it: where one can stand, and how light it is there. */
#ifndef OROGEN_VIEW_SCENERY_CREATURES_HABITAT_H
#define OROGEN_VIEW_SCENERY_CREATURES_HABITAT_H

#include "gen/engine/generator.h"
#include "view/sim/world.h"

typedef struct {
    const SimWorld *world;
    const Config *config; /* for the seed, the sea level and the biomes */
    void *context;
    const ChunkSurface *(*surface)(void *context, ChunkPos pos); /* NULL where it is not loaded */
} Habitat;

/* Each 0..1. */
typedef struct {
    float sky, lamp;
} Lighting;

/* The kind of a block; where none is loaded, BLOCK_KIND_COUNT. */
BlockKind habitat_kind(const Habitat *habitat, BlockPos pos);

/* Whether feet can be in this cell: on solid ground, which no tree is, with two cells of air. */
bool habitat_is_footing(const Habitat *habitat, BlockPos pos);

/* The light in a cell, which spreads as it does for the blocks around. Visits thousands of cells.
 */
Lighting habitat_light(const Habitat *habitat, BlockPos pos);

#endif
