/* A pier with a boat, at the end of a lane from the nearest street. */
#include <stdlib.h>

#include "gen/engine/structures/settlement/layout.h"

enum {
    PIER_LENGTH = 14,
    PIER_WIDTH = 9,   /* with the boat */
    PIER_MIDDLE = 2,  /* the x of the middle of its deck */
    PIER_LANDING = 3, /* blocks from the end of its lane to the water */
    LANE_LENGTH_MAX = 28,
};

/* Layer 0 is the top of the water, and layer 1 the deck. Only the piles reach into the water. */
static void draw_pier(Sketch *sketch)
{
    const int end = sketch->template.depth - 1;

    sketch_fill(sketch, (PointBounds){PIER_MIDDLE - 1, 0, PIER_MIDDLE + 1, end}, 1, 1,
                sketch->blocks[ROLE_FLOOR]);
    for (int z = end; z > PIER_LANDING; z -= 4) {
        for (int x = PIER_MIDDLE - 2; x <= PIER_MIDDLE + 2; x += 4) {
            sketch_column(sketch, x, z, 0, 2, sketch->blocks[ROLE_TRUNK]);
            sketch_put(sketch, x, 3, z, z == end ? sketch->blocks[ROLE_LIGHT] : TEMPLATE_KEEP);
        }
    }
    sketch_put(sketch, PIER_MIDDLE - 1, 2, end - 2, role_mix(ROLE_GOODS));
    sketch_put(sketch, PIER_MIDDLE - 1, 2, end - 3, role_mix(ROLE_GOODS));
}

/* It lies on the water, beside the outer half of the pier. */
static void draw_boat(Sketch *sketch)
{
    const int x = PIER_WIDTH - 3;
    const int bow = sketch->template.depth - 1;
    const int stern = bow - 7;

    for (int z = stern + 1; z < bow; z++) {
        sketch_put(sketch, x - 1, 1, z, sketch_stairs(sketch, ROLE_TRIM, FACING_EAST, true));
        sketch_put(sketch, x, 1, z, sketch_slab(sketch, ROLE_TRIM, SLAB_BOTTOM));
        sketch_put(sketch, x + 1, 1, z, sketch_stairs(sketch, ROLE_TRIM, FACING_WEST, true));
    }
    sketch_put(sketch, x, 1, stern, sketch_stairs(sketch, ROLE_TRIM, FACING_SOUTH, true));
    sketch_put(sketch, x, 1, bow, sketch_stairs(sketch, ROLE_TRIM, FACING_NORTH, true));
    sketch_put(sketch, x, 1, bow - 2, sketch_slab(sketch, ROLE_TRIM, SLAB_DOUBLE));
    sketch_column(sketch, x, bow - 2, 2, 8, sketch->blocks[ROLE_FENCE]);
    for (int i = 1; i <= 4; i++) {
        sketch_column(sketch, x, bow - 2 - i, 3, 8 - i, sketch_stripe(sketch, 0));
    }
}

/* Whether the outer part of the pier, and some room beyond, has water of one level. */
static bool is_open_water(SettlementLayout *layout, Frontage shore, int water)
{
    const Piece berth = layout_place(
        shore, PIER_LANDING + 2, (LotShape){{PIER_WIDTH, 1, PIER_LENGTH + 2}, PIER_MIDDLE, false});
    const PointBounds area = piece_bounds(&berth);

    for (int32_t z = area.min_z; z <= area.max_z; z++) {
        for (int32_t x = area.min_x; x <= area.max_x; x++) {
            const LandCell *cell = layout_cell(layout, x, z);

            if (cell->use != LAND_WATER || cell->water != water) {
                return false;
            }
        }
    }
    return true;
}

/* `length` is the distance from the street to the first column of water. */
static bool try_pier(SettlementLayout *layout, BlockPos from, Facing side, int length)
{
    const int dx = facing_x(side);
    const int dz = facing_z(side);
    const int water = layout_cell(layout, from.x + length * dx, from.z + length * dz)->water;
    const int lane = length - PIER_LANDING;
    const BlockPos to = {from.x + lane * dx, water + 1, from.z + lane * dz};
    const Frontage shore = {to.x, to.z, side, 0};

    if (lane < 2 * abs(to.y - from.y) || !is_open_water(layout, shore, water) ||
        !streets_try_segment(layout, from, to, 1.2F)) {
        return false;
    }

    const BlockPos size = {PIER_WIDTH, 9, PIER_LANDING + PIER_LENGTH};
    Piece piece = layout_place(shore, 1, (LotShape){size, PIER_MIDDLE, false});
    const Piece landing = layout_place(shore, 1, (LotShape){{3, 1, PIER_LANDING + 1}, 1, false});
    Sketch sketch = layout_sketch(layout, size.x, size.y, size.z);

    piece.corner.y = water;
    piece.foundation = sketch.blocks[ROLE_TRUNK];
    layout_claim(layout, piece_bounds(&piece), LAND_LOT);
    layout_level(layout, piece_bounds(&landing), to.y, ROLE_YARD);
    draw_pier(&sketch);
    draw_boat(&sketch);
    sketch_finish(&sketch, layout->plan, piece);
    return true;
}

/* Blocks from a street to water, over free land; 0 if there is none within reach. */
static int distance_to_water(SettlementLayout *layout, BlockPos from, Facing side)
{
    for (int i = PIER_LANDING; i <= LANE_LENGTH_MAX; i++) {
        const LandUse use =
            layout_cell(layout, from.x + i * facing_x(side), from.z + i * facing_z(side))->use;

        if (use != LAND_FREE) {
            return use == LAND_WATER ? i : 0;
        }
    }
    return 0;
}

void pier_build(SettlementLayout *layout)
{
    for (int i = layout->segment_count * FACING_COUNT - 1; i >= 0; i--) {
        const Earthwork *segment = &layout->segments[i / FACING_COUNT];
        const BlockPos from = {segment->to_x, (int)segment->to_y, segment->to_z};
        const Facing side = (Facing)(i % FACING_COUNT);
        const int length = distance_to_water(layout, from, side);

        if (length > 0 && try_pier(layout, from, side, length)) {
            return;
        }
    }
}
