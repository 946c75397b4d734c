#include "gen/engine/structures/plan.h"

#include <stdlib.h>

enum {
    CLEARANCE = 4 /* blocks above and below an earthwork that belong to it */
};

void plan_release(StructurePlan *plan)
{
    for (int i = 0; i < PLAN_COUNT(plan->owned, void *); i++) {
        free(((void **)plan->owned.data)[i]);
    }
    buffer_free(&plan->owned);
    buffer_free(&plan->earthworks);
    buffer_free(&plan->pieces);
    buffer_free(&plan->marks);
}

size_t plan_bytes(const StructurePlan *plan)
{
    return sizeof *plan + plan->earthworks.capacity + plan->pieces.capacity + plan->marks.capacity +
           plan->owned_bytes;
}

static void append(StructurePlan *plan, Buffer *array, const void *item, size_t size)
{
    Error ignored;

    plan->out_of_memory = plan->out_of_memory || !buffer_append(array, item, size, &ignored);
}

/* Call it before the addition. */
static void extend(StructurePlan *plan, PointBounds core, int margin, int min_y, int max_y)
{
    const bool first = plan_is_empty(plan);
    const PointBounds bounds = bounds_grown(core, margin);

    plan->core = first ? core : bounds_union(plan->core, core);
    plan->bounds = first ? bounds : bounds_union(plan->bounds, bounds);
    plan->min_y = first ? min_y : min_int(plan->min_y, min_y);
    plan->max_y = first ? max_y : max_int(plan->max_y, max_y);
}

static int lowest_y(const Earthwork *earthwork)
{
    return (int)(earthwork->shape == EARTHWORK_BOX ? earthwork->from_y
                                                   : min_float(earthwork->from_y, earthwork->to_y));
}

static int highest_y(const Earthwork *earthwork)
{
    return (int)(earthwork->shape == EARTHWORK_BOX ? earthwork->from_y
                                                   : max_float(earthwork->from_y, earthwork->to_y));
}

void plan_add_earthwork(StructurePlan *plan, const Earthwork *earthwork)
{
    extend(plan, earthwork_bounds(earthwork, 0), earthwork->blend, lowest_y(earthwork),
           highest_y(earthwork));
    append(plan, &plan->earthworks, earthwork, sizeof *earthwork);
}

void plan_add_piece(StructurePlan *plan, const Piece *piece)
{
    if (piece->template.cells) {
        extend(plan, piece_bounds(piece), 0, piece->corner.y,
               piece->corner.y + piece->template.height - 1);
        append(plan, &plan->pieces, piece, sizeof *piece);
    }
}

void plan_add_mark(StructurePlan *plan, MarkKind kind, BlockPos pos)
{
    append(plan, &plan->marks, &(PlanMark){kind, pos}, sizeof(PlanMark));
}

Template plan_create_template(StructurePlan *plan, int width, int height, int depth)
{
    Template template = {width, height, depth, .cells = NULL};
    const size_t volume = template_volume(&template);
    BlockId *cells = malloc(volume * sizeof *cells);

    plan->out_of_memory = plan->out_of_memory || !cells;
    append(plan, &plan->owned, &cells, sizeof cells);
    if (plan->out_of_memory) {
        free(cells);
        return template;
    }
    for (size_t i = 0; i < volume; i++) {
        cells[i] = TEMPLATE_KEEP;
    }
    plan->owned_bytes += volume * sizeof *cells;
    template.cells = cells;
    return template;
}

PointBounds piece_bounds(const Piece *piece)
{
    return (PointBounds){
        piece->corner.x, piece->corner.z,
        piece->corner.x + template_placed_width(&piece->template, piece->orientation) - 1,
        piece->corner.z + template_placed_depth(&piece->template, piece->orientation) - 1};
}

PointBounds earthwork_bounds(const Earthwork *earthwork, int margin)
{
    const PointBounds ends = {
        min_int(earthwork->from_x, earthwork->to_x), min_int(earthwork->from_z, earthwork->to_z),
        max_int(earthwork->from_x, earthwork->to_x), max_int(earthwork->from_z, earthwork->to_z)};

    return bounds_grown(ends, margin + (int)ceilf(earthwork->radius));
}

EarthworkPoint earthwork_at(const Earthwork *earthwork, int32_t x, int32_t z)
{
    if (earthwork->shape == EARTHWORK_BOX) {
        const int off_x = max_int(max_int(earthwork->from_x - x, x - earthwork->to_x), 0);
        const int off_z = max_int(max_int(earthwork->from_z - z, z - earthwork->to_z), 0);

        return (EarthworkPoint){plane_length((PlanePoint){(float)off_x, (float)off_z}),
                                earthwork->from_y};
    }

    const PlanePoint line = {(float)(earthwork->to_x - earthwork->from_x),
                             (float)(earthwork->to_z - earthwork->from_z)};
    const PlanePoint point = {(float)(x - earthwork->from_x), (float)(z - earthwork->from_z)};
    const float along = clamp_float(
        (point.x * line.x + point.z * line.z) / (line.x * line.x + line.z * line.z + 1e-6F), 0, 1);

    return (EarthworkPoint){
        plane_length((PlanePoint){point.x - along * line.x, point.z - along * line.z}) -
            earthwork->radius,
        earthwork->from_y + (earthwork->to_y - earthwork->from_y) * along};
}

/* The space that one earthwork or piece claims. */
typedef struct {
    PointBounds bounds;
    int min_y, max_y;
} PlanBox;

static int box_count(const StructurePlan *plan)
{
    return PLAN_COUNT(plan->earthworks, Earthwork) + PLAN_COUNT(plan->pieces, Piece);
}

static PlanBox box_of(const StructurePlan *plan, int index)
{
    const int earthworks = PLAN_COUNT(plan->earthworks, Earthwork);

    if (index < earthworks) {
        const Earthwork *earthwork = plan_earthwork(plan, index);
        const int range =
            CLEARANCE + earthwork->blend; /* blended ground slopes by about 1 at most */

        return (PlanBox){earthwork_bounds(earthwork, earthwork->blend), lowest_y(earthwork) - range,
                         highest_y(earthwork) + range};
    }

    const Piece *piece = plan_piece(plan, index - earthworks);

    return (PlanBox){bounds_grown(piece_bounds(piece), 1), piece->corner.y - 1,
                     piece->corner.y + piece->template.height};
}

bool plans_collide(const StructurePlan *a, const StructurePlan *b)
{
    const int count = bounds_overlap(bounds_grown(a->bounds, 2), b->bounds) ? box_count(a) : 0;

    for (int i = 0; i < count; i++) {
        const PlanBox one = box_of(a, i);

        for (int k = 0; k < box_count(b) && bounds_overlap(one.bounds, bounds_grown(b->bounds, 1));
             k++) {
            const PlanBox other = box_of(b, k);

            if (bounds_overlap(one.bounds, other.bounds) && one.min_y <= other.max_y &&
                other.min_y <= one.max_y) {
                return true;
            }
        }
    }
    return false;
}
