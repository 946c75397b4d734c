/* A template that is being drawn, with the blocks that were picked for it. */
#ifndef OROGEN_GEN_ENGINE_STRUCTURES_SETTLEMENT_SKETCH_H
#define OROGEN_GEN_ENGINE_STRUCTURES_SETTLEMENT_SKETCH_H

#include "common/base/random.h"
#include "gen/engine/config/settlement_spec.h"
#include "gen/engine/structures/plan.h"

typedef struct {
    Template template;
    const BlockTable *table;
    const SettlementStyle *style;
    Random random;
    BlockId blocks[ROLE_COUNT]; /* one of each role, for the whole template */
    BlockId slabs[ROLE_COUNT];  /* for a role of stairs */
} Sketch;

/* `size` holds the width, height and depth. If memory runs out, the plan notes it, and drawing does
 * nothing. */
Sketch sketch_create(StructurePlan *plan, const BlockTable *table, const SettlementStyle *style,
                     BlockPos size, uint64_t seed);

/* Joins the fences and panes, turns the corners of stairs, and adds the template to the plan. */
void sketch_finish(Sketch *sketch, StructurePlan *plan, Piece piece);

/* Outside the template, these read TEMPLATE_KEEP and write nothing. */
BlockId sketch_get(const Sketch *sketch, int x, int y, int z);
void sketch_put(Sketch *sketch, int x, int y, int z, BlockId block);
void sketch_column(Sketch *sketch, int x, int z, int low_y, int high_y, BlockId block);
void sketch_fill(Sketch *sketch, PointBounds area, int low_y, int high_y, BlockId block);

/* A cell that becomes any of the role's blocks, position by position. */
static inline BlockId role_mix(PaletteRole role)
{
    return (BlockId)(TEMPLATE_FIRST_MIX + role);
}

static inline bool sketch_chance(Sketch *sketch, float chance)
{
    return random_float(&sketch->random) < chance;
}

BlockId sketch_stairs(const Sketch *sketch, PaletteRole role, Facing rises_to, bool upside_down);
BlockId sketch_slab(const Sketch *sketch, PaletteRole role, SlabType type);
BlockId sketch_beam(const Sketch *sketch, PaletteRole role, bool along_x);
BlockId sketch_hanging_light(const Sketch *sketch);

/* The first cloth for an even stripe, and the picked one for an odd stripe. */
BlockId sketch_stripe(const Sketch *sketch, int stripe);

/* Sets a plant on the layer `y`, with its upper half if it has one. A crop is ripe. */
void sketch_plant(Sketch *sketch, int x, int y, int z, BlockId plant);

static inline bool area_holds(PointBounds area, int x, int z)
{
    return x >= area.min_x && x <= area.max_x && z >= area.min_z && z <= area.max_z;
}

/* Blocks from the nearest side of the area: 0 on it, and negative outside. */
static inline int area_inset(PointBounds area, int x, int z)
{
    return min_int(min_int(x - area.min_x, area.max_x - x),
                   min_int(z - area.min_z, area.max_z - z));
}

#endif
