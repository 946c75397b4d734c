/* The small things of a settlement. */
#include <stdlib.h>

#include "gen/engine/structures/settlement/layout.h"

static void draw_lamp_post(Sketch *sketch, int x, int z)
{
    sketch_put(sketch, x, 1, z, role_mix(ROLE_BASE));
    sketch_column(sketch, x, z, 2, 3, sketch->blocks[ROLE_FENCE]);
    sketch_put(sketch, x, 4, z, sketch->blocks[ROLE_LIGHT]);
}

void props_draw_lamp(Sketch *sketch)
{
    draw_lamp_post(sketch, 0, 0);
}

static void draw_posts(Sketch *sketch, PointBounds area, int low_y, int high_y)
{
    for (int corner = 0; corner < 4; corner++) {
        sketch_column(sketch, corner % 2 ? area.min_x : area.max_x,
                      corner / 2 ? area.min_z : area.max_z, low_y, high_y,
                      sketch->blocks[ROLE_FENCE]);
    }
}

static void draw_well(Sketch *sketch, int middle)
{
    const PointBounds shaft = {middle, middle, middle, middle};
    const PointBounds rim = bounds_grown(shaft, 1);

    sketch_fill(sketch, bounds_grown(shaft, 2), 0, 0, sketch->blocks[ROLE_HALL_WALL]);
    sketch_fill(sketch, rim, 0, 1, sketch->blocks[ROLE_BASE]);
    sketch_fill(sketch, shaft, 0, 1, BLOCK_WATER);
    draw_posts(sketch, rim, 2, 3);
    for (Facing side = 0; side < FACING_COUNT; side++) {
        const Facing along = facing_turned(side, 1);
        const int x = middle - facing_x(side);
        const int z = middle - facing_z(side);
        const BlockId stairs = sketch_stairs(sketch, ROLE_ROOF, side, false);

        sketch_put(sketch, x, 4, z, stairs);
        sketch_put(sketch, x + facing_x(along), 4, z + facing_z(along), stairs);
    }
    sketch_fill(sketch, shaft, 3, 3, sketch_hanging_light(sketch));
    sketch_fill(sketch, shaft, 4, 4, sketch_slab(sketch, ROLE_ROOF, SLAB_DOUBLE));
    sketch_fill(sketch, shaft, 5, 5, sketch_slab(sketch, ROLE_ROOF, SLAB_BOTTOM));
}

static void draw_stall(Sketch *sketch, PointBounds area)
{
    const BlockMix *cloths = &sketch->style->palette[ROLE_CLOTH];

    sketch->blocks[ROLE_CLOTH] =
        cloths->cells[random_between(&sketch->random, cloths->count > 1, cloths->count - 1)];
    sketch_fill(sketch, (PointBounds){area.min_x, area.min_z + 1, area.max_x, area.min_z + 1}, 1, 1,
                role_mix(ROLE_GOODS));
    draw_posts(sketch, area, 1, 2);
    for (int x = area.min_x; x <= area.max_x; x++) {
        sketch_fill(sketch, (PointBounds){x, area.min_z, x, area.max_z}, 3, 3,
                    sketch_stripe(sketch, x - area.min_x + 1));
    }
}

/* The outermost ring of the square stays free, since doors and streets open onto it. */
void props_draw_square(Sketch *sketch)
{
    const int first = random_between(&sketch->random, 0, 3);

    draw_well(sketch, SQUARE_RADIUS);
    for (int i = 0; i < 4; i++) {
        const int corner = (first + i) % 4;
        const int x = SQUARE_RADIUS + (corner % 2 ? 5 : -5);
        const int z = SQUARE_RADIUS + (corner / 2 ? 5 : -5);

        if (i % 2 && sketch_chance(sketch, 0.85F)) {
            draw_stall(sketch, bounds_grown((PointBounds){x, z, x, z}, 1));
            continue;
        }
        draw_lamp_post(sketch, x, z);
        for (int seat = 1; seat <= 2; seat++) {
            sketch_put(
                sketch, corner % 2 ? x - seat : x + seat, 1, z,
                sketch_stairs(sketch, ROLE_TRIM, corner / 2 ? FACING_SOUTH : FACING_NORTH, false));
        }
    }
}

/* Fenced, with an opening towards the street and a ditch down the middle. */
void props_draw_field(Sketch *sketch)
{
    const PointBounds area = {0, 0, sketch->template.width - 1, sketch->template.depth - 1};
    const int middle = area.max_x / 2;

    for (int z = 0; z <= area.max_z; z++) {
        for (int x = 0; x <= area.max_x; x++) {
            if (area_inset(area, x, z) == 0) {
                sketch_put(sketch, x, 1, z, sketch->blocks[ROLE_FENCE]);
            } else if (x == middle) {
                sketch_put(sketch, x, 0, z,
                           area_inset(area, x, z) > 1 ? BLOCK_WATER : role_mix(ROLE_STREET));
            } else {
                sketch_put(sketch, x, 0, z, sketch->blocks[ROLE_SOIL]);
                sketch_plant(sketch, x, 1, z, sketch->blocks[ROLE_CROP]);
            }
        }
    }
    sketch_put(sketch, middle, 0, 0, role_mix(ROLE_STREET));
    sketch_put(sketch, middle, 1, 0, BLOCK_AIR);
    sketch_put(sketch, 1, 1, 1, role_mix(ROLE_GOODS));
    sketch_put(sketch, 1, 2, 1, BLOCK_AIR);
}

void props_draw_tree(Sketch *sketch)
{
    const int radius = sketch->template.width / 2;
    const int middle_y = sketch->template.height - radius - 2;

    for (int z = -radius; z <= radius; z++) {
        for (int x = -radius; x <= radius; x++) {
            const int room =
                radius * radius + random_between(&sketch->random, 0, radius + 1) - x * x - z * z;

            for (int y = 0; y * y <= room; y++) {
                sketch_column(sketch, radius + x, radius + z, middle_y - (y + 1) / 2, middle_y + y,
                              sketch->blocks[ROLE_LEAVES]);
            }
        }
    }
    sketch_column(sketch, radius, radius, 1, middle_y, sketch->blocks[ROLE_TRUNK]);
}
