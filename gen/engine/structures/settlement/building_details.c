/* What is in the rooms, and what is added to the outside. */
#include <stdlib.h>

#include "gen/engine/structures/settlement/building.h"

enum {
    SAIL_LENGTH = 7
};

/* Furniture keeps to the corners, so that the middle of a room stays free. */
static void furnish_room(Sketch *sketch, PointBounds room, int y, bool has_bed)
{
    sketch_put(sketch, room.min_x, y, room.min_z, sketch_slab(sketch, ROLE_TRIM, SLAB_TOP));
    sketch_put(sketch, room.min_x, y + 1, room.min_z, sketch->blocks[ROLE_LIGHT]);
    sketch_put(sketch, room.min_x, y, room.min_z + 1,
               sketch_stairs(sketch, ROLE_TRIM, FACING_SOUTH, false));
    sketch_column(sketch, room.max_x, room.min_z, y, y + 1, role_mix(ROLE_FURNITURE));
    sketch_put(sketch, room.min_x, y, room.max_z, role_mix(ROLE_GOODS));
    if (has_bed) {
        sketch_put(sketch, room.max_x, y, room.max_z, sketch_stripe(sketch, 0));
        sketch_put(sketch, room.max_x - 1, y, room.max_z, sketch_stripe(sketch, 1));
    } else {
        sketch_put(sketch, room.max_x, y, room.max_z, role_mix(ROLE_FURNITURE));
    }
    if (bounds_width(room) > 3 && bounds_depth(room) > 3) {
        sketch_fill(sketch, bounds_grown(room, -1), y, y, sketch->blocks[ROLE_CARPET]);
        sketch_put(sketch, room.max_x, y + 1, room.max_z - 1, sketch->blocks[ROLE_LIGHT]);
        sketch_put(sketch, room.max_x, y, room.max_z - 1, role_mix(ROLE_GOODS));
    }
}

static void furnish_hall(Sketch *sketch, PointBounds room)
{
    const int aisle = area_middle_x(room);

    for (int z = room.min_z + 2; z < room.max_z - 2; z += 2) {
        sketch_fill(sketch, (PointBounds){room.min_x + 1, z, room.max_x - 1, z}, 1, 1,
                    sketch_stairs(sketch, ROLE_TRIM, FACING_NORTH, false));
    }
    sketch_fill(sketch, (PointBounds){aisle, room.min_z, aisle, room.max_z - 1}, 1, 1,
                sketch->blocks[ROLE_CARPET]);
    sketch_fill(sketch, (PointBounds){aisle - 1, room.max_z, aisle + 1, room.max_z}, 1, 1,
                sketch_stripe(sketch, 0));
    for (int corner = 0; corner < 4; corner++) {
        const int x = corner % 2 ? room.min_x : room.max_x;
        const int z = corner / 2 ? room.min_z : room.max_z;

        sketch_column(sketch, x, z, 1, 2, sketch->blocks[ROLE_FENCE]);
        sketch_put(sketch, x, 3, z, sketch->blocks[ROLE_LIGHT]);
    }
}

void building_furnish(const Building *building, Sketch *sketch)
{
    const PointBounds room = bounds_grown(building->main.area, -1);
    const int last_floor = building->main.top - STOREY_HEIGHT;

    if (building->kind == BUILDING_HALL) {
        furnish_hall(sketch, room);
        return;
    }
    for (int y = 0; y <= last_floor; y += STOREY_HEIGHT) {
        furnish_room(sketch, room, y + 1, y == last_floor && !building->has_wing);
    }
    for (int y = 0; building->has_wing && y < building->wing.top; y += STOREY_HEIGHT) {
        furnish_room(sketch, bounds_grown(building->wing.area, -1), y + 1, true);
    }
    if (last_floor > 0) {
        sketch_column(sketch, room.min_x, room.max_z, 1, last_floor + 1,
                      sketch->blocks[ROLE_LADDER]);
    }
}

static void draw_chimney(const BuildingPart *part, Sketch *sketch)
{
    const int x = part->ridge_along_x ? part->area.min_x : area_middle_x(part->area) - 1;
    const int z = part->ridge_along_x ? area_middle_z(part->area) + 1 : part->area.max_z;
    const int top = roof_peak(part) + 1;

    sketch_column(sketch, x, z, 1, top, sketch->blocks[ROLE_CHIMNEY]);
    sketch_put(sketch, x, top + 1, z, sketch->blocks[ROLE_STEP]);
}

static void draw_porch(const Building *building, Sketch *sketch)
{
    const PointBounds area = building->main.area;
    const int front = area.min_z - PORCH_DEPTH;

    for (int x = area.min_x; x <= area.max_x; x++) {
        const bool end = x == area.min_x || x == area.max_x;

        sketch_fill(sketch, (PointBounds){x, front, x, area.min_z - 1}, 0, 0,
                    sketch->blocks[ROLE_FLOOR]);
        sketch_column(sketch, x, front, 1, end ? 3 : abs(x - building->door_x) > 1,
                      sketch->blocks[ROLE_FENCE]);
        for (int z = front; z < area.min_z; z++) {
            if (building->main.roof == ROOF_FLAT) {
                sketch_put(sketch, x, STOREY_HEIGHT, z, sketch_stripe(sketch, x));
            } else if (sketch_get(sketch, x, STOREY_HEIGHT, z) == TEMPLATE_KEEP) {
                sketch_put(sketch, x, STOREY_HEIGHT, z,
                           sketch_slab(sketch, ROLE_ROOF, z == front ? SLAB_BOTTOM : SLAB_DOUBLE));
            }
        }
    }
}

/* A hood over the door, unless the eaves or a porch cover it, and a lamp under that. */
static void draw_entrance(const Building *building, Sketch *sketch)
{
    const int z = building->door_z - 1;

    for (int x = building->door_x - 1; x <= building->door_x + 1; x++) {
        if (sketch_get(sketch, x, STOREY_HEIGHT, z) == TEMPLATE_KEEP) {
            sketch_put(sketch, x, STOREY_HEIGHT, z, sketch_slab(sketch, ROLE_TRIM, SLAB_BOTTOM));
        }
    }
    sketch_put(sketch, building->door_x - 1, STOREY_HEIGHT - 1, z, sketch_hanging_light(sketch));
}

/* An awning on four posts, in a corner of a flat roof. */
static void draw_roof_awning(const BuildingPart *part, Sketch *sketch)
{
    const int left = part->area.min_x + 1;
    const int back = part->area.max_z - 1;

    for (int i = 0; i < 9; i++) {
        const int x = left + i % 3;
        const int z = back - i / 3;

        if (i % 2 == 0 && i != 4) {
            sketch_column(sketch, x, z, part->top + 1, part->top + 2, sketch->blocks[ROLE_FENCE]);
        }
        sketch_put(sketch, x, part->top + 3, z, sketch_stripe(sketch, i % 3));
    }
}

static void draw_dome(Sketch *sketch, int x, int y, int z, int radius)
{
    for (int dz = -radius; dz <= radius; dz++) {
        for (int dx = -radius; dx <= radius; dx++) {
            for (int up = 0; dx * dx + dz * dz + up * up <= radius * radius + radius; up++) {
                sketch_put(sketch, x + dx, y + up, z + dz, sketch->blocks[ROLE_CHIMNEY]);
            }
        }
    }
}

/* Opens the top of the tower on all sides, with a lamp inside. */
static void draw_belfry(const Building *building, Sketch *sketch)
{
    const BuildingPart *tower = &building->wing;
    const int x = area_middle_x(tower->area);
    const int z = area_middle_z(tower->area);
    const int floor = tower->top - 4;

    sketch_fill(sketch, tower->area, floor, floor, role_mix(ROLE_BASE));
    sketch_fill(sketch, (PointBounds){x - 2, z, x + 2, z}, floor + 1, floor + 2, BLOCK_AIR);
    sketch_fill(sketch, (PointBounds){x, z - 2, x, z + 2}, floor + 1, floor + 2, BLOCK_AIR);
    sketch_put(sketch, x, floor + 1, z, sketch->blocks[ROLE_LIGHT]);
    if (tower->roof == ROOF_FLAT) {
        draw_dome(sketch, x, tower->top + 2, z, 1);
        sketch_fill(sketch, bounds_grown(tower->area, -1), tower->top + 1, tower->top + 1,
                    sketch->blocks[ROLE_WALL]);
        draw_dome(sketch, x, building->main.top + 1, building->main.area.max_z - 5, 3);
    }
}

static void draw_sails(const BuildingPart *tower, Sketch *sketch)
{
    const int x = area_middle_x(tower->area);
    const int y = tower->top - 1;

    sketch_fill(sketch, (PointBounds){x, 0, x, 1}, y, y, sketch_beam(sketch, ROLE_FRAME, false));
    for (Facing arm = 0; arm < FACING_COUNT; arm++) {
        const int dx = facing_x(arm);
        const int dy = facing_z(arm);

        for (int i = 1; i <= SAIL_LENGTH; i++) {
            sketch_put(sketch, x + i * dx, y + i * dy, 0, sketch->blocks[ROLE_FENCE]);
            for (int across = 1; i > 2 && across <= 2; across++) {
                sketch_put(sketch, x + i * dx - across * dy, y + i * dy + across * dx, 0,
                           sketch_stripe(sketch, 0));
            }
        }
    }
}

/* Without a yard the ground is the biome's, which may be rock or snow, so it gets grass. */
static void plant_flower(Sketch *sketch, int x, int z)
{
    const BlockMix *flowers = &sketch->style->palette[ROLE_FLOWER];
    const BlockId flower = flowers->cells[random_between(&sketch->random, 0, flowers->count - 1)];

    if (sketch->style->palette[ROLE_YARD].count == 0 &&
        sketch->table->info[flower].kind == BLOCK_KIND_PLANT) {
        sketch_put(sketch, x, 0, z, BLOCK_GRASS);
    }
    sketch_plant(sketch, x, 1, z, flower);
}

/* Flowers, shrubs and stores on the ground that the building leaves free. */
static void draw_garden(const Building *building, Sketch *sketch)
{
    for (int i = 0; i < building->size.x * building->size.z; i++) {
        const int x = i % building->size.x;
        const int z = i / building->size.x;
        const float roll = random_float(&sketch->random);

        if (sketch_get(sketch, x, 0, z) != TEMPLATE_KEEP ||
            (z < building->door_z && abs(x - building->door_x) <= 1)) {
            continue;
        }
        if (roll < 0.04F) {
            sketch_put(sketch, x, 1, z, role_mix(ROLE_GOODS));
        } else if (roll < 0.13F) {
            sketch_put(sketch, x, 1, z, sketch->style->palette[ROLE_LEAVES].cells[0]);
        } else if (roll < 0.36F) {
            plant_flower(sketch, x, z);
        }
    }
}

void building_decorate(const Building *building, Sketch *sketch)
{
    if (building->kind == BUILDING_HALL) {
        draw_belfry(building, sketch);
    } else if (building->kind == BUILDING_WINDMILL) {
        draw_sails(&building->main, sketch);
    } else if (building->main.roof == ROOF_FLAT && sketch_chance(sketch, 0.4F)) {
        draw_roof_awning(&building->main, sketch);
    }
    if (building->has_chimney) {
        draw_chimney(&building->main, sketch);
    }
    if (building->has_porch) {
        draw_porch(building, sketch);
    }
    draw_entrance(building, sketch);
    draw_garden(building, sketch);
}
