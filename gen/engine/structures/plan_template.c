/* A structure that is one template, turned and mirrored at random. */
#include <stdlib.h>

#include "gen/engine/structures/planner.h"

/* The lowest and highest ground under a piece and one block around it, and their water. */
typedef struct {
    int low, high, mean;
    int wet_columns, columns;
    int lowest_water;
} Footprint;

static bool measure(PlanInputs *inputs, StructurePlan *plan, PointBounds bounds, Footprint *out)
{
    const Grid grid = {bounds.min_x, bounds.min_z, 1, bounds_width(bounds), bounds_depth(bounds)};
    ProbeColumn *columns = malloc((size_t)grid.width * (size_t)grid.depth * sizeof *columns);
    int64_t sum = 0;

    if (!columns) {
        plan->out_of_memory = true;
        return false;
    }
    *out = (Footprint){WORLD_HEIGHT_MAX, .columns = grid.width * grid.depth,
                       .lowest_water = WORLD_HEIGHT_MAX};
    probe_grid(inputs->probe, grid, columns);
    for (int i = 0; i < out->columns; i++) {
        out->low = min_int(out->low, columns[i].ground);
        out->high = max_int(out->high, columns[i].ground);
        out->wet_columns += columns[i].water != NO_WATER;
        out->lowest_water = min_int(out->lowest_water, columns[i].water);
        sum += columns[i].ground;
    }
    out->mean = (int)((sum + out->columns / 2) / max_int(out->columns, 1));
    free(columns);
    return true;
}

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
    const int bits = random_between(&inputs->random, 0, 2 * FACING_COUNT - 1);
    Piece piece = {named->template,
                   .orientation = {(uint8_t)(bits % FACING_COUNT), bits >= FACING_COUNT},
                   .foundation = structure->foundation, .decay = (float)structure->decay,
                   .sound_layers = named->sink};
    Footprint under;

    piece.corner.x = plan->site.x - template_placed_width(&piece.template, piece.orientation) / 2;
    piece.corner.z = plan->site.z - template_placed_depth(&piece.template, piece.orientation) / 2;

    const PointBounds bounds = piece_bounds(&piece);

    if (!measure(inputs, plan, bounds_grown(bounds, 1), &under)) {
        return false;
    }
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
