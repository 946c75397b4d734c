/* A structure that is one template, turned and mirrored at random. */
#include "gen/engine/structures/footprint.h"
#include "gen/engine/structures/planner.h"

/* The y of the piece's lowest layer, or less than 1 if it has no place here. */
static int find_y(PlanInputs *inputs, const NamedTemplate *named, const Footprint *under)
{
    const Structure *structure = inputs->structure;
    const int height = named->template.height;

    if (structure->placement == PLACEMENT_UNDERGROUND) {
        const int highest = under->low - structure->min_depth - height + 1;
        const int lowest = max_int(under->low - structure->max_depth - height + 1,
                                   inputs->config->caves.lava_level + 2);

        return highest < lowest ? 0 : random_between(&inputs->random, lowest, highest);
    }

    const int y = (structure->level ? under->mean : under->low) + 1 - named->sink;
    const bool fits = structure->placement == PLACEMENT_GROUND ? under->wet_columns == 0
                                                               : y + height <= under->lowest_water;

    return fits && under->high - under->low <= structure->max_rise &&
                   y + height <= inputs->config->height
               ? y
               : 0;
}

bool plan_template(PlanInputs *inputs, StructurePlan *plan)
{
    const Structure *structure = inputs->structure;
    const int pick = random_between(&inputs->random, 0, structure->template_count - 1);
    const NamedTemplate *named = &inputs->config->templates[structure->templates[pick]];
    Piece piece = {named->template, .orientation = planner_draw_orientation(&inputs->random),
                   .foundation = structure->foundation, .decay = (float)structure->decay,
                   .sound_layers = named->sink};

    piece.corner.x = plan->site.x - template_placed_width(&piece.template, piece.orientation) / 2;
    piece.corner.z = plan->site.z - template_placed_depth(&piece.template, piece.orientation) / 2;

    const PointBounds bounds = piece_bounds(&piece);
    /* What only lies on the ground cannot disturb the columns around it. */
    const int margin =
        structure->level || named->sink > 0 || structure->placement == PLACEMENT_UNDERGROUND;
    const Footprint under = footprint_measure(inputs->probe, bounds_grown(bounds, margin));

    piece.corner.y = find_y(inputs, named, &under);
    if (piece.corner.y < 1) {
        return false;
    }
    plan->site.y = piece.corner.y + named->sink;
    if (structure->placement != PLACEMENT_UNDERGROUND) {
        const PointBounds core = bounds_grown(bounds, structure->level);

        plan_add_earthwork(plan, &(Earthwork){EARTHWORK_BOX, core.min_x, core.min_z, core.max_x,
                                              core.max_z, .from_y = (float)(plan->site.y - 1),
                                              .blend = structure->blend, .levels = structure->level,
                                              .clears_trees = structure->clears_trees});
    }
    plan_add_piece(plan, &piece);
    return true;
}
