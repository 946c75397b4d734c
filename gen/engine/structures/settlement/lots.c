/* Finds room beside the streets for buildings, fields, trees and lamps, in that order. */
#include <stdlib.h>

#include "gen/engine/structures/settlement/building.h"
#include "gen/engine/structures/settlement/layout.h"

enum {
    YARD_MARGIN = 6, /* blocks around a lot */
    SETBACK_MAX = 4, /* blocks from a street to the lot of a building */
    FAILURES_MAX = 6,
    LAMP_SPACING = 13,
    LAMPS_MAX = 128,
};

static int frontage_count(const SettlementLayout *layout)
{
    return PLAN_COUNT(layout->frontages, Frontage);
}

static Frontage frontage_at(const SettlementLayout *layout, int index)
{
    return ((const Frontage *)layout->frontages.data)[index];
}

typedef struct {
    int low, high, mean; /* of the natural ground */
    int lowest;          /* that it may be levelled to */
} LotGround;

/* Fails unless the area is free, not too steep, and a block away from other lots. */
static bool measure_lot(SettlementLayout *layout, PointBounds area, LotGround *out)
{
    int sum = 0;

    *out = (LotGround){.low = WORLD_HEIGHT_MAX};
    if (layout_cell(layout, area.max_x, area.max_z)->use != LAND_FREE) {
        return false;
    }
    for (int32_t z = area.min_z - 1; z <= area.max_z + 1; z++) {
        for (int32_t x = area.min_x - 1; x <= area.max_x + 1; x++) {
            const LandCell *cell = layout_cell(layout, x, z);
            const bool inside = area_holds(area, x, z);

            if (cell->use >= LAND_LOT || cell->water != NO_WATER ||
                (inside && cell->use != LAND_FREE)) {
                return false;
            }
            out->low = min_int(out->low, cell->ground);
            out->high = max_int(out->high, cell->ground);
            out->lowest = max_int(out->lowest, cell->lowest);
            sum += cell->ground;
        }
    }

    const int count = (bounds_width(area) + 2) * (bounds_depth(area) + 2);

    out->mean = max_int((sum + count / 2) / count, out->lowest);
    return out->high - out->low <= layout->structure->max_rise;
}

static bool is_below_ceiling(const SettlementLayout *layout, const Piece *piece)
{
    return piece->corner.y + piece->template.height <= layout->config->height;
}

/* The floor is at most one step from the street, so that the path between them can be level. */
static bool try_building_lot(SettlementLayout *layout, Frontage frontage, LotShape shape,
                             Piece *out)
{
    const LandCell *street = layout_cell(layout, frontage.x, frontage.z);
    const int dx = facing_x(frontage.side);
    const int dz = facing_z(frontage.side);
    int lowest = 0;
    LotGround ground;

    for (int distance = 1; distance <= SETBACK_MAX; distance++) {
        const int32_t x = frontage.x + distance * dx;
        const int32_t z = frontage.z + distance * dz;

        if (layout_cell(layout, x, z)->use != LAND_FREE) {
            return false;
        }
        lowest = max_int(lowest, layout_cell(layout, x, z)->lowest);
        *out = layout_place(frontage, distance, shape);
        if (distance == 1 || !measure_lot(layout, piece_bounds(out), &ground)) {
            continue;
        }
        out->corner.y =
            clamp_int(ground.mean, street->street_y, street->street_y + !street->is_step);
        if (out->corner.y >= max_int(lowest, ground.lowest) &&
            abs(out->corner.y - ground.mean) <= 2 && is_below_ceiling(layout, out)) {
            const PointBounds path = bounds_union(
                (PointBounds){frontage.x + dx, frontage.z + dz, frontage.x + dx, frontage.z + dz},
                (PointBounds){x - dx, z - dz, x - dx, z - dz});

            layout_claim(layout, path, LAND_PATH);
            layout_level(layout, path, out->corner.y, ROLE_STREET);
            return true;
        }
    }
    return false;
}

/* The yard is a disc that keeps the ground's height. Streets keep their columns, because those are
 * nearer to a street's line than to the middle of any lot. */
static void level_lot(SettlementLayout *layout, const Piece *piece)
{
    const PointBounds lot = piece_bounds(piece);
    const int32_t x = lot.min_x + bounds_width(lot) / 2;
    const int32_t z = lot.min_z + bounds_depth(lot) / 2;
    const int radius = min_int(max_int(bounds_width(lot), bounds_depth(lot)) / 2 + YARD_MARGIN,
                               area_inset(layout->bounds, x, z) + layout->structure->blend);
    const BlockMix *yard = &layout->style->palette[ROLE_YARD];

    layout_level(layout, lot, piece->corner.y, ROLE_YARD);
    if (yard->count > 0) {
        plan_add_earthwork(
            layout->plan, &(Earthwork){EARTHWORK_LINE, x, z, x, z, .from_y = (float)piece->corner.y,
                                       .to_y = (float)piece->corner.y,
                                       .radius = (float)radius - 0.5F, .paving = *yard});
    }
}

static void build(SettlementLayout *layout, const Building *building, Piece piece)
{
    const BlockPos step =
        template_place_cell(&piece.template, piece.orientation,
                            (BlockPos){.x = building->door_x, .z = building->door_z - 1});
    Sketch sketch = layout_sketch(layout, building->size.x, building->size.y, building->size.z);

    layout_claim(layout, piece_bounds(&piece), LAND_LOT);
    level_lot(layout, &piece);
    building_draw(building, &sketch);
    sketch_finish(&sketch, layout->plan, piece);
    plan_add_mark(layout->plan, MARK_DOOR,
                  (BlockPos){piece.corner.x + step.x, piece.corner.y + 1, piece.corner.z + step.z});
}

/* A windmill takes the free place that is furthest from the square, and the rest the nearest. */
static bool place_building(SettlementLayout *layout, BuildingKind kind)
{
    const Building building = building_design(kind, layout->style, &layout->random);
    const LotShape shape = {building.size, building.door_x, random_float(&layout->random) < 0.5F};
    const int count = frontage_count(layout);
    Piece piece;

    for (int i = 0; i < count; i++) {
        if (try_building_lot(layout,
                             frontage_at(layout, kind == BUILDING_WINDMILL ? count - 1 - i : i),
                             shape, &piece)) {
            build(layout, &building, piece);
            return true;
        }
    }
    return false;
}

/* Finds a lot that needs no path, up to `reach` blocks from the street. */
static bool find_open_lot(SettlementLayout *layout, Frontage frontage, BlockPos size, int reach,
                          Piece *out)
{
    LotGround ground;

    for (int distance = 2; distance <= reach; distance += 3) {
        *out = layout_place(frontage, distance, (LotShape){size, size.x / 2, false});
        if (measure_lot(layout, piece_bounds(out), &ground)) {
            out->corner.y = ground.mean;
            layout_claim(layout, piece_bounds(out), LAND_LOT);
            return is_below_ceiling(layout, out);
        }
    }
    return false;
}

static void draw_prop(SettlementLayout *layout, Piece piece, void (*draw)(Sketch *sketch))
{
    Sketch sketch =
        layout_sketch(layout, piece.template.width, piece.template.height, piece.template.depth);

    draw(&sketch);
    sketch_finish(&sketch, layout->plan, piece);
}

/* Fields lie along the outer half of the streets, and behind the houses there. */
static void place_fields(SettlementLayout *layout, int wanted)
{
    const int count = frontage_count(layout);
    Piece piece;

    for (int tries = 12 * wanted; tries > 0 && wanted > 0; tries--) {
        const int index = random_between(&layout->random, count / 3, count - 1);
        const int width = 9 + 2 * random_between(&layout->random, 0, 4);
        const int depth = random_between(&layout->random, 9, 14);

        if (find_open_lot(layout, frontage_at(layout, index), (BlockPos){width, 4, depth}, 23,
                          &piece)) {
            level_lot(layout, &piece);
            draw_prop(layout, piece, props_draw_field);
            wanted--;
        }
    }
}

static void place_trees(SettlementLayout *layout, int wanted)
{
    Piece piece;

    for (int tries = 6 * wanted; tries > 0 && wanted > 0; tries--) {
        const int index = random_between(&layout->random, 0, frontage_count(layout) - 1);
        const int side = 5 + 2 * random_between(&layout->random, 0, 1);

        if (find_open_lot(layout, frontage_at(layout, index), (BlockPos){side, side + 4, side}, 17,
                          &piece)) {
            layout_level(layout, piece_bounds(&piece), piece.corner.y, ROLE_YARD);
            draw_prop(layout, piece, props_draw_tree);
            wanted--;
        }
    }
}

static void place_lamps(SettlementLayout *layout)
{
    BlockPos lamps[LAMPS_MAX] = {layout->centre};
    int count = 1;

    for (int i = 0; i < frontage_count(layout) && count < LAMPS_MAX; i++) {
        const Frontage frontage = frontage_at(layout, i);
        Piece piece = layout_place(frontage, 1, (LotShape){.size = {1, 5, 1}});
        const LandCell *cell = layout_cell(layout, piece.corner.x, piece.corner.z);

        piece.corner.y = layout_cell(layout, frontage.x, frontage.z)->street_y;

        bool fits = cell->use == LAND_FREE && piece.corner.y >= cell->lowest &&
                    is_below_ceiling(layout, &piece);

        for (int k = 0; fits && k < count; k++) {
            fits =
                max_int(abs(lamps[k].x - frontage.x), abs(lamps[k].z - frontage.z)) >= LAMP_SPACING;
        }
        if (fits) {
            lamps[count++] = piece.corner;
            layout_level(layout, piece_bounds(&piece), piece.corner.y, ROLE_YARD);
            draw_prop(layout, piece, props_draw_lamp);
        }
    }
}

bool lots_fill(SettlementLayout *layout)
{
    const SettlementSpec *spec = layout->spec;
    const int wanted = random_between(&layout->random, (spec->min_houses + spec->max_houses) / 2,
                                      spec->max_houses);
    int houses = 0;

    if (spec->hall) {
        (void)place_building(layout, BUILDING_HALL);
    }
    if (random_float(&layout->random) < layout->style->windmill) {
        (void)place_building(layout, BUILDING_WINDMILL);
    }
    for (int failures = 0; houses < wanted && failures < FAILURES_MAX;) {
        const bool placed = place_building(layout, BUILDING_HOUSE);

        houses += placed;
        failures += !placed;
    }
    if (houses < spec->min_houses) {
        return false;
    }
    place_fields(layout, (int)(spec->fields * (float)houses + 0.5F));
    place_trees(layout, (int)(spec->trees * (float)houses + 0.5F));
    place_lamps(layout);
    return true;
}
