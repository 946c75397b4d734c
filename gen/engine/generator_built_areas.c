#include "gen/engine/generator_built_areas.h"

#include "gen/engine/generator_state.h"

typedef struct {
    BuiltAreaVisitor *visit;
    void *context;
} BuiltAreaListing;

static void list_bounds(const BuiltAreaListing *listing, PointBounds bounds)
{
    listing->visit(listing->context,
                   (Area){bounds.min_x, bounds.min_z, bounds_width(bounds), bounds_depth(bounds)});
}

static bool list_plan(void *context, StructurePlan *plan)
{
    for (int i = 0; i < PLAN_COUNT(plan->earthworks, Earthwork); i++) {
        list_bounds(context, earthwork_bounds(plan_earthwork(plan, i), 0));
    }
    for (int i = 0; i < PLAN_COUNT(plan->pieces, Piece); i++) {
        list_bounds(context, piece_bounds(plan_piece(plan, i)));
    }
    return true;
}

bool generator_visit_built_areas(const Generator *gen, Area area, BuiltAreaVisitor *visit,
                                 void *context, Error *error)
{
    const PointBounds bounds = {area.x, area.z, area.x + area.width - 1, area.z + area.depth - 1};
    BuiltAreaListing listing = {visit, context};

    for (int i = 0; i < gen->config->structure_count; i++) {
        if (gen->config->structures[i].placement != PLACEMENT_UNDERGROUND &&
            !structures_visit(&gen->structures, i, bounds, list_plan, &listing)) {
            return generator_fail(gen, error);
        }
    }
    return true;
}
