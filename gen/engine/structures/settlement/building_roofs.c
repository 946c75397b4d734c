/* Roofs, column by column. A pitched roof overhangs its walls by one block. */
#include "gen/engine/structures/settlement/building.h"

/* Blocks from the edge of the eaves, up the slope. */
static int run_of(const BuildingPart *part, int x, int z)
{
    const PointBounds eaves = bounds_grown(part->roofed, 1);

    if (part->roof != ROOF_GABLE) {
        return area_inset(eaves, x, z);
    }
    return part->ridge_along_x ? min_int(z - eaves.min_z, eaves.max_z - z)
                               : min_int(x - eaves.min_x, eaves.max_x - x);
}

/* The lowest layer of the roof over a column. */
int roof_layer(const BuildingPart *part, int x, int z)
{
    const int run = run_of(part, x, z);

    switch (part->roof) {
    case ROOF_GABLE:
        return part->top + run;
    case ROOF_HIP:
        return part->top + (run + 1) / 2;
    case ROOF_SPIRE:
        return part->top + min_int(run, 1);
    default:
        return part->top + 1;
    }
}

static int spire_top(const BuildingPart *part, int run)
{
    return part->top + (run == 0 ? 0 : 3 * run - 1);
}

int roof_peak(const BuildingPart *part)
{
    const int x = area_middle_x(part->area);
    const int z = area_middle_z(part->area);

    return part->roof == ROOF_SPIRE ? spire_top(part, run_of(part, x, z)) : roof_layer(part, x, z);
}

/* The way up, or FACING_COUNT on a ridge or a peak. */
static Facing rise_of(const BuildingPart *part, int x, int z)
{
    const int run = run_of(part, x, z);

    for (int diagonal = 0; diagonal < 2; diagonal++) {
        for (Facing side = 0; side < FACING_COUNT; side++) {
            const Facing next = facing_turned(side, 1);

            if (run_of(part, x + facing_x(side) + diagonal * facing_x(next),
                       z + facing_z(side) + diagonal * facing_z(next)) > run) {
                return side;
            }
        }
    }
    return FACING_COUNT;
}

static void draw_gable(Sketch *sketch, const BuildingPart *part, int x, int z)
{
    const int y = roof_layer(part, x, z);
    const Facing rise = rise_of(part, x, z);
    const bool verge = part->ridge_along_x ? x < part->roofed.min_x || x > part->roofed.max_x
                                           : z < part->roofed.min_z || z > part->roofed.max_z;
    const PaletteRole role = verge ? ROLE_TRIM : ROLE_ROOF;

    sketch_put(sketch, x, y, z,
               rise == FACING_COUNT ? sketch_slab(sketch, ROLE_TRIM, SLAB_BOTTOM)
                                    : sketch_stairs(sketch, role, rise, false));
    if (y == part->top) {
        return;
    }
    if (rise == FACING_COUNT && (verge || area_inset(part->area, x, z) > 0)) {
        sketch_put(sketch, x, y - 1, z, sketch_slab(sketch, role, SLAB_DOUBLE));
    } else if (verge) {
        sketch_put(sketch, x, y - 1, z, sketch_stairs(sketch, role, facing_turned(rise, 2), true));
    }
}

/* It rises by half a block per column. */
static void draw_hip(Sketch *sketch, const BuildingPart *part, int x, int z)
{
    const int run = run_of(part, x, z);
    const SlabType upper = run == 0 ? SLAB_TOP : SLAB_DOUBLE;

    sketch_put(sketch, x, roof_layer(part, x, z), z,
               sketch_slab(sketch, ROLE_ROOF, run % 2 ? SLAB_BOTTOM : upper));
}

static void draw_spire(Sketch *sketch, const BuildingPart *part, int x, int z)
{
    const int top = spire_top(part, run_of(part, x, z));
    const Facing rise = rise_of(part, x, z);

    sketch_column(sketch, x, z, roof_layer(part, x, z), top,
                  sketch_slab(sketch, ROLE_ROOF, SLAB_DOUBLE));
    if (rise == FACING_COUNT) {
        sketch_column(sketch, x, z, top + 1, top + 2, sketch->blocks[ROLE_FENCE]);
    } else {
        sketch_put(sketch, x, top, z, sketch_stairs(sketch, ROLE_ROOF, rise, false));
    }
}

/* A terrace with a parapet, on joists whose ends stick out of the walls. */
static void draw_flat(Sketch *sketch, const BuildingPart *part, int x, int z)
{
    const PointBounds area = part->area;
    const int inset = area_inset(area, x, z);
    const bool end_x = x <= area.min_x || x >= area.max_x;
    const bool end_z = z <= area.min_z || z >= area.max_z;

    if (inset > 0) {
        sketch_put(sketch, x, part->top, z, sketch_slab(sketch, ROLE_ROOF, SLAB_DOUBLE));
    } else if (inset == 0) {
        sketch_put(sketch, x, part->top + 1, z,
                   end_x && end_z ? sketch->blocks[ROLE_WALL]
                                  : sketch_slab(sketch, ROLE_ROOF, SLAB_BOTTOM));
    } else if (!end_x && (x - area.min_x) % 2 &&
               sketch_get(sketch, x, part->top, z) == TEMPLATE_KEEP) {
        sketch_put(sketch, x, part->top, z, sketch->blocks[ROLE_FENCE]);
    }
}

/* Whether a column of this part's roof lies inside the other part. */
static bool is_hidden(const Building *building, const BuildingPart *part, int x, int z)
{
    const BuildingPart *main = &building->main;
    const int y = roof_layer(part, x, z);
    PointBounds covered = main->area;

    if (part == main) {
        return building->has_wing && area_holds(building->wing.area, x, z) &&
               y < roof_layer(&building->wing, x, z);
    }
    if (main->ridge_along_x) {
        covered.min_x--;
        covered.max_x++;
    } else {
        covered.min_z--;
        covered.max_z++;
    }
    return area_holds(covered, x, z) && y <= roof_layer(main, x, z);
}

static void draw_roof(const Building *building, const BuildingPart *part, Sketch *sketch)
{
    static void (*const draw[])(Sketch *, const BuildingPart *, int, int) = {
        [ROOF_GABLE] = draw_gable,
        [ROOF_HIP] = draw_hip,
        [ROOF_FLAT] = draw_flat,
        [ROOF_SPIRE] = draw_spire,
    };
    const PointBounds eaves = bounds_grown(part->roofed, 1);

    for (int z = eaves.min_z; z <= eaves.max_z; z++) {
        for (int x = eaves.min_x; x <= eaves.max_x; x++) {
            if (!is_hidden(building, part, x, z)) {
                draw[part->roof](sketch, part, x, z);
            }
        }
    }
}

void building_draw_roofs(const Building *building, Sketch *sketch)
{
    if (building->has_wing) {
        draw_roof(building, &building->wing, sketch);
    }
    draw_roof(building, &building->main, sketch);
}
