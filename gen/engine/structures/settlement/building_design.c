/* Chooses the shape of a building. */
#include "gen/engine/structures/settlement/building.h"

enum {
    WING_SIDE = 5,
    SAIL_ROOM = 4, /* blocks on each side of a windmill */
};

static BuildingPart make_part(PointBounds area, int top, RoofKind roof, bool ridge_along_x)
{
    return (BuildingPart){area, area, top, roof, ridge_along_x};
}

/* The wing's ridge is at right angles to the main one, and runs on until it meets that roof. */
static void add_wing(Building *house, Random *random)
{
    const BuildingPart *main = &house->main;
    const PointBounds body = main->area;
    const bool in_front = random_float(random) < 0.65F && bounds_width(body) >= 9;
    const bool tall = random_float(random) < 0.4F && main->roof != ROOF_FLAT;
    const int reach = WING_SIDE - 1;
    PointBounds area = {body.max_x, body.max_z - reach, body.max_x + reach, body.max_z};

    if (main->ridge_along_x) {
        const int z = in_front ? body.min_z - reach : body.max_z;

        area = (PointBounds){body.max_x - reach, z, body.max_x, z + reach};
    }
    house->has_wing = true;
    house->wing =
        make_part(area, tall ? main->top : STOREY_HEIGHT, main->roof, !main->ridge_along_x);
    if (main->roof == ROOF_FLAT) {
        return;
    }
    if (!main->ridge_along_x) {
        house->wing.roofed.min_x = area_middle_x(body);
    } else if (in_front) {
        house->wing.roofed.max_z = area_middle_z(body);
    } else {
        house->wing.roofed.min_z = area_middle_z(body);
    }
}

static Building design_house(const SettlementStyle *style, Random *random)
{
    static const struct {
        int length, span;
    } sizes[] = {{7, 5}, {7, 5}, {9, 5}, {7, 7}, {9, 7}, {9, 7}, {9, 7}, {11, 7}, {11, 7}};
    const int pick = random_between(random, 0, sizeof sizes / sizeof *sizes - 1);
    const bool along_x = random_float(random) < 0.55F;
    const bool tall = random_float(random) < style->upper_storeys && pick > 1;
    const int width = along_x ? sizes[pick].length : sizes[pick].span;
    const int depth = along_x ? sizes[pick].span : sizes[pick].length;
    Building house = {BUILDING_HOUSE, .door_x = 2,
                      .main = make_part((PointBounds){0, 0, width - 1, depth - 1},
                                        (tall ? 2 : 1) * STOREY_HEIGHT, style->roofs, along_x)};

    if (random_float(random) < style->wings && pick > 1) {
        add_wing(&house, random);
    }
    if (width == 11 && house.wing.area.min_z >= 0) {
        house.door_x = width / 2;
    }
    house.has_porch = random_float(random) < style->porches && house.wing.area.min_z >= 0;
    house.has_chimney = random_float(random) < style->chimneys;
    house.has_stone_storey = random_float(random) < 0.6F && tall && style->walls != WALLS_PLAIN;
    return house;
}

static Building design_hall(const SettlementStyle *style, Random *random)
{
    const int length = 13 + 2 * random_between(random, 0, 1);
    const int tower = 15 + random_between(random, 0, 3);

    return (Building){BUILDING_HALL,
                      .main = make_part((PointBounds){0, 0, 8, length - 1}, 6, style->roofs, false),
                      .wing =
                          make_part((PointBounds){2, -4, 6, 0}, tower,
                                    style->roofs == ROOF_GABLE ? ROOF_SPIRE : style->roofs, false),
                      .has_wing = true,
                      .door_x = 4,
                      .door_z = -4};
}

static Building design_windmill(void)
{
    return (Building){
        BUILDING_WINDMILL,
        .main = make_part((PointBounds){0, 0, 4, 4}, 3 * STOREY_HEIGHT, ROOF_GABLE, false),
        .has_stone_storey = true, .door_x = 2};
}

static PointBounds moved(PointBounds area, int x, int z)
{
    return (PointBounds){area.min_x + x, area.min_z + z, area.max_x + x, area.max_z + z};
}

/* Measures the lot, and moves the building so that the lot starts at 0, 0. */
static void fit_lot(Building *building)
{
    BuildingPart *parts[] = {&building->main, &building->wing};
    PointBounds lot = bounds_grown(bounds_union(parts[0]->area, parts[1]->area), 1);
    const int peak = max_int(roof_peak(parts[0]), building->has_wing ? roof_peak(parts[1]) : 0);

    lot.min_z -= building->has_porch ? PORCH_DEPTH - 1 : 0;
    if (building->kind == BUILDING_WINDMILL) {
        lot = (PointBounds){lot.min_x - SAIL_ROOM, lot.min_z - 1, lot.max_x + SAIL_ROOM, lot.max_z};
    }
    for (int i = 0; i < 2; i++) {
        parts[i]->area = moved(parts[i]->area, -lot.min_x, -lot.min_z);
        parts[i]->roofed = moved(parts[i]->roofed, -lot.min_x, -lot.min_z);
    }
    building->door_x -= lot.min_x;
    building->door_z -= lot.min_z;
    building->size = (BlockPos){bounds_width(lot), peak + 5, bounds_depth(lot)};
}

Building building_design(BuildingKind kind, const SettlementStyle *style, Random *random)
{
    Building building = design_windmill();

    if (kind == BUILDING_HOUSE) {
        building = design_house(style, random);
    } else if (kind == BUILDING_HALL) {
        building = design_hall(style, random);
    }
    fit_lot(&building);
    return building;
}
