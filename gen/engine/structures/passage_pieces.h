/* The blocks of corridors and chambers. Each is lined with solid blocks all round, so that whatever
 * it cuts through, such as a cave with a lake, stays outside. */
#ifndef OROGEN_GEN_ENGINE_STRUCTURES_PASSAGE_PIECES_H
#define OROGEN_GEN_ENGINE_STRUCTURES_PASSAGE_PIECES_H

#include "common/base/random.h"
#include "gen/engine/config/passage_spec.h"
#include "gen/engine/structures/plan.h"

/* It is straight. Its first and last rows are doorways in the walls of two chambers. */
typedef struct {
    BlockPos start; /* the middle of the floor of its first row */
    Facing heading;
    int length;       /* rows */
    int first_step;   /* the row where its stairs start */
    int drop;         /* blocks that they go down, one per row */
    bool from_ground; /* it starts in the open, and has no walls or roof above its first floor */
} Corridor;

/* A room, or a bare junction. */
typedef struct {
    BlockPos centre;      /* of its floor */
    const Template *room; /* its inside; NULL for a junction */
    Orientation orientation;
    int half_x, half_z, height; /* inside; a side is 2 * half + 1 */
} Chamber;

/* The middle of a row's floor. */
BlockPos corridor_floor(const Corridor *corridor, int row);
int corridor_roof_y(const PassageSpec *spec, const Corridor *corridor, int row);

/* Add a corridor after the chambers at both its ends, so that it cuts their doorways. */
void corridor_add(StructurePlan *plan, const PassageSpec *spec, const Corridor *corridor,
                  Random *random);
void chamber_add(StructurePlan *plan, const PassageSpec *spec, const Chamber *chamber);

/* A piece whose `cell` comes to lie at `pos`. */
Piece piece_anchored(const Template *template, Orientation orientation, BlockPos cell,
                     BlockPos pos);

#endif
