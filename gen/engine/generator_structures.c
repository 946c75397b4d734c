/* The part of generator.h that lists structures. */
#include "gen/engine/generator_state.h"

typedef struct {
    PointBounds bounds;
    StructureVisitor *visit;
    void *context;
    Error *error;
    bool stopped;
} StructureListing;

static bool list_plan(void *context, StructurePlan *plan)
{
    StructureListing *listing = context;
    const PlacedStructure placed = {
        plan->structure,
        plan->site,
        {.x = plan->core.min_x, .y = plan->min_y, .z = plan->core.min_z},
        bounds_width(plan->core),
        plan->max_y - plan->min_y + 1,
        bounds_depth(plan->core),
        plan->seed};

    listing->stopped = bounds_overlap(plan->core, listing->bounds) &&
                       !listing->visit(listing->context, &placed, listing->error);
    return !listing->stopped;
}

bool generator_visit_structures(const Generator *gen, int which, Area area, StructureVisitor *visit,
                                void *context, Error *error)
{
    StructureListing listing = {{area.x, area.z, area.x + area.width - 1, area.z + area.depth - 1},
                                visit,
                                context,
                                error,
                                false};

    return structures_visit(&gen->structures, which, listing.bounds, list_plan, &listing) ||
           (!listing.stopped && generator_fail(gen, error));
}
