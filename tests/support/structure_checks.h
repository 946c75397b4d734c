/* Checks of one structure's blocks against what its plan promises. Each counts the faults that it
 * finds. */
#ifndef OROGEN_TESTS_SUPPORT_STRUCTURE_CHECKS_H
#define OROGEN_TESTS_SUPPORT_STRUCTURE_CHECKS_H

#include "gen/engine/structures/plan.h"
#include "tests/support/soundness.h"

/* The blocks around a plan. A road crosses a large area, so chunks are made only when read. */
typedef struct {
    const WorldFixture *world;
    const StructurePlan *plan;
    const Structure *structure;
    ChunkPos corner;
    int across, down;
    Chunk **chunks;
} BuiltSite;

typedef void BuiltSiteVisitor(void *context, BuiltSite *site);

/* Visits the structures of this index that touch the area. */
void built_sites_visit(const WorldFixture *world, int structure, Area area, BuiltSiteVisitor *visit,
                       void *context);

/* The column must be within the plan's bounds, or next to them. */
BlockId *built_block(const BuiltSite *site, BlockPos pos);

/* Pieces that touch nothing, and blocks of a foundation or a levelled floor above a hollow. */
Faults check_pieces_stand(const BuiltSite *site);

/* Columns of a building on the ground that have ground above its top. */
Faults check_pieces_are_not_buried(const BuiltSite *site);

/* Liquid in the air of a piece that is not meant to be under water. */
Faults check_pieces_are_dry(const BuiltSite *site);

/* Blocks of a piece that something else has replaced, and trees in a piece that clears them. */
Faults check_pieces_are_whole(const BuiltSite *site);

/* Doors and gates with no walk to the square, and ends of a road with no walk along it to the other
 * end. A walk rises or falls by at most one block per step, and stays dry. */
Faults check_marks_are_linked(const BuiltSite *site);

#endif
