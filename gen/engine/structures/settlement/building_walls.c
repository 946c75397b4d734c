/* Floors, walls, windows and doors. */
#include "gen/engine/structures/settlement/building.h"

enum {
    BAY = 4 /* blocks from post to post */
};

typedef struct {
    int x, z;
    Facing out;
    int from_end; /* blocks from the nearer corner */
    int length;   /* of the wall */
} WallColumn;

static WallColumn wall_column(PointBounds area, int x, int z)
{
    if (z == area.min_z || z == area.max_z) {
        return (WallColumn){x, z, z == area.min_z ? FACING_NORTH : FACING_SOUTH,
                            min_int(x - area.min_x, area.max_x - x), bounds_width(area)};
    }
    return (WallColumn){x, z, x == area.min_x ? FACING_WEST : FACING_EAST,
                        min_int(z - area.min_z, area.max_z - z), bounds_depth(area)};
}

static bool runs_along_x(WallColumn column)
{
    return column.out == FACING_NORTH || column.out == FACING_SOUTH;
}

static bool is_middle(WallColumn column)
{
    return column.from_end == column.length / 2;
}

/* In the middle of each bay, and between two posts that are one block apart. */
static bool is_window_column(WallColumn column)
{
    return column.from_end % BAY == 2 || (is_middle(column) && column.from_end % BAY == 1);
}

static bool is_window_layer(const Building *building, const BuildingPart *part, WallColumn column,
                            int y)
{
    if (y > part->top) {
        return is_middle(column) && y == part->top + 1 && column.length > 5;
    }
    if (building->kind != BUILDING_HALL) {
        return is_window_column(column) && y % STOREY_HEIGHT == 2;
    }
    if (part == &building->main) {
        return column.from_end > 0 && column.from_end % 2 == 0 && y >= 2 && y <= 4;
    }
    return is_middle(column) && (y == 7 || y == 8);
}

static BlockId wall_block(const Building *building, const BuildingPart *part, const Sketch *sketch,
                          WallColumn column, int y)
{
    const WallKind kind = building->kind == BUILDING_HALL ? WALLS_PLAIN : sketch->style->walls;
    const bool in_stone = y == 0 || (building->has_stone_storey && y < STOREY_HEIGHT);

    if (column.from_end == 0 && y > 0) {
        return building->kind == BUILDING_HALL ? role_mix(ROLE_BASE) : sketch->blocks[ROLE_FRAME];
    }
    if (in_stone || (y == 1 && kind != WALLS_TIMBER)) {
        return role_mix(ROLE_BASE);
    }
    if (kind == WALLS_LOG) {
        return y > part->top ? sketch->blocks[ROLE_FLOOR]
                             : sketch_beam(sketch, ROLE_WALL, runs_along_x(column));
    }
    if (kind == WALLS_TIMBER && y <= part->top && y % STOREY_HEIGHT == 0) {
        return sketch_beam(sketch, ROLE_FRAME, runs_along_x(column));
    }
    return kind == WALLS_TIMBER && y < part->top && column.from_end % BAY == 0
               ? sketch->blocks[ROLE_FRAME]
               : sketch->blocks[ROLE_WALL];
}

/* Shutters, or else a sill upstairs. `at` is the block outside the window. */
static void dress_window(const Building *building, Sketch *sketch, BlockPos at, Facing out)
{
    const BlockId shutter =
        block_with(sketch->table, sketch->blocks[ROLE_SHUTTER], PROPERTY_FACING, (int)out);
    const bool is_door = at.x == building->door_x && at.z == building->door_z - 1;

    if (shutter == BLOCK_AIR && at.y > STOREY_HEIGHT && building->main.roof != ROOF_FLAT) {
        sketch_put(sketch, at.x, at.y - 1, at.z, sketch_slab(sketch, ROLE_TRIM, SLAB_TOP));
    }
    if (shutter == BLOCK_AIR || (is_door && at.y < STOREY_HEIGHT)) {
        return;
    }
    for (int side = -1; side <= 1; side += 2) {
        const int x = at.x + side * facing_z(out);
        const int z = at.z + side * facing_x(out);

        if (sketch_get(sketch, x, at.y, z) == TEMPLATE_KEEP) {
            sketch_put(sketch, x, at.y, z, shutter);
        }
    }
}

static void draw_wall_column(const Building *building, const BuildingPart *part, Sketch *sketch,
                             WallColumn column)
{
    const BuildingPart *other = part == &building->main ? &building->wing : &building->main;
    const int out_x = column.x + facing_x(column.out);
    const int out_z = column.z + facing_z(column.out);
    const int covered_to = building->has_wing && area_holds(other->area, out_x, out_z)
                               ? roof_layer(other, out_x, out_z)
                               : 0;

    for (int y = 0; y < roof_layer(part, column.x, column.z); y++) {
        const bool window = y > covered_to && is_window_layer(building, part, column, y);

        sketch_put(sketch, column.x, y, column.z,
                   window ? sketch->blocks[ROLE_WINDOW]
                          : wall_block(building, part, sketch, column, y));
        if (window && building->kind == BUILDING_HOUSE && y < part->top && covered_to == 0) {
            dress_window(building, sketch, (BlockPos){out_x, y, out_z}, column.out);
        }
    }
}

static void draw_part(const Building *building, const BuildingPart *part, Sketch *sketch)
{
    const PointBounds area = part->area;
    const int last_floor = building->kind == BUILDING_HALL ? 0 : part->top - 1;

    for (int z = area.min_z; z <= area.max_z; z++) {
        for (int x = area.min_x; x <= area.max_x; x++) {
            if (area_inset(area, x, z) == 0) {
                draw_wall_column(building, part, sketch, wall_column(area, x, z));
            } else {
                sketch_column(sketch, x, z, 1, roof_layer(part, x, z) - 1, BLOCK_AIR);
            }
        }
    }
    for (int y = 0; y <= last_floor; y += STOREY_HEIGHT) {
        sketch_fill(sketch, bounds_grown(area, -1), y, y, sketch->blocks[ROLE_FLOOR]);
    }
}

/* Through the shared wall, on each of the wing's storeys. It also removes furniture in the way. */
static void open_wing(const Building *building, Sketch *sketch)
{
    const PointBounds main = building->main.area;
    const PointBounds wing = building->wing.area;
    const int x = clamp_int(area_middle_x(wing), main.min_x, main.max_x);
    const int z = clamp_int(area_middle_z(wing), main.min_z, main.max_z);
    const int along_x = x == main.max_x;
    const int last = building->kind == BUILDING_HALL ? 1 : building->wing.top;

    for (int y = 0; y < last; y += STOREY_HEIGHT) {
        sketch_fill(sketch, (PointBounds){x - along_x, z - !along_x, x + along_x, z + !along_x},
                    y + 1, y + 2, BLOCK_AIR);
    }
}

static void hang_door(const Building *building, Sketch *sketch)
{
    const int x = building->door_x;
    const int z = building->door_z;
    const BlockId door =
        block_with(sketch->table, sketch->blocks[ROLE_DOOR], PROPERTY_FACING, FACING_SOUTH);

    sketch_fill(sketch, (PointBounds){x, 0, x, z + 1}, 1, 2, BLOCK_AIR);
    sketch_fill(sketch, (PointBounds){x, 0, x, z - 1}, 0, 0, role_mix(ROLE_STREET));
    sketch_put(sketch, x, 1, z, door);
    sketch_put(sketch, x, 2, z, block_with(sketch->table, door, PROPERTY_UPPER, 1));
}

void building_draw(const Building *building, Sketch *sketch)
{
    if (building->kind == BUILDING_HALL) {
        sketch->blocks[ROLE_WALL] = sketch->blocks[ROLE_HALL_WALL];
        sketch->blocks[ROLE_ROOF] = sketch->blocks[ROLE_HALL_ROOF];
        sketch->slabs[ROLE_ROOF] = sketch->slabs[ROLE_HALL_ROOF];
    }
    if (building->has_wing) {
        draw_part(building, &building->wing, sketch);
    }
    draw_part(building, &building->main, sketch);
    building_draw_roofs(building, sketch);
    building_furnish(building, sketch);
    building_decorate(building, sketch);
    if (building->has_wing) {
        open_wing(building, sketch);
    }
    hang_door(building, sketch);
}
