/* The square, and the streets that grow from it. Each street goes on in short straight segments,
 * and bends towards where the ground changes least. */
#include <stdlib.h>

#include "gen/engine/structures/settlement/layout.h"

enum {
    SEGMENT_LENGTH = 7,
    SEGMENT_RISE_MAX = 2,
    CUT_MAX = 3, /* blocks between the middle of a street and the natural ground */
    BRIDGE_LENGTH_MAX = 24,
    GATE_CLEARING = 4, /* blocks around the way on from a gate that stay open */
    LANES_MAX = 32,
};

#define STREET_RADIUS 1.7F
#define LANE_RADIUS 1.2F

/* The growing end of a street. */
typedef struct {
    BlockPos at;        /* the top block */
    PlanePoint heading; /* of the last segment */
    PlanePoint goal;    /* the heading that it started with */
    float radius;
} StreetTip;

bool streets_lay_square(SettlementLayout *layout)
{
    const BlockPos centre = layout->centre;
    const PointBounds area =
        bounds_grown((PointBounds){centre.x, centre.z, centre.x, centre.z}, SQUARE_RADIUS);
    const int side = bounds_width(area);

    for (int i = 0; i < side * side; i++) {
        LandCell *cell = layout_cell(layout, area.min_x + i % side, area.min_z + i / side);

        if (cell->use != LAND_FREE || cell->lowest > centre.y) {
            return false;
        }
        cell->use = LAND_STREET;
        cell->street_y = (int16_t)centre.y;
        cell->street_rank = -1;
    }

    Sketch sketch = layout_sketch(layout, side, 8, side);

    layout_level(layout, area, centre.y, ROLE_SQUARE);
    props_draw_square(&sketch);
    sketch_finish(&sketch, layout->plan, (Piece){.corner = {area.min_x, centre.y, area.min_z}});
    layout->plan->site = (BlockPos){centre.x, centre.y + 1, centre.z + 4};
    plan_add_mark(layout->plan, MARK_CENTRE, layout->plan->site);
    return true;
}

static Earthwork make_segment(const SettlementLayout *layout, BlockPos from, BlockPos to,
                              float radius)
{
    return (Earthwork){EARTHWORK_LINE,
                       from.x,
                       from.z,
                       to.x,
                       to.z,
                       .from_y = (float)from.y + 0.5F,
                       .to_y = (float)to.y + 0.5F,
                       .radius = radius,
                       .blend = layout->structure->blend,
                       .levels = true,
                       .clears_trees = true,
                       .paving = layout->style->palette[ROLE_STREET]};
}

static bool cell_allows(const LandCell *cell, EarthworkPoint point, bool bridge)
{
    const int y = (int)point.y;

    switch (cell->use) {
    case LAND_FREE:
        return y >= cell->lowest && abs(y - cell->ground) <= CUT_MAX + (point.outside > -1);
    case LAND_WATER:
        return bridge && y > cell->water;
    case LAND_STREET:
    case LAND_BRIDGE:
        return abs(y - cell->street_y) <= 1;
    default:
        return false;
    }
}

static bool segment_fits(SettlementLayout *layout, const Earthwork *segment, bool bridge)
{
    const PointBounds area = earthwork_bounds(segment, 0);

    if (layout->segment_count == STREET_SEGMENTS_MAX ||
        area_inset(layout->bounds, segment->to_x, segment->to_z) < GATE_CLEARING) {
        return false;
    }
    for (int32_t z = area.min_z; z <= area.max_z; z++) {
        for (int32_t x = area.min_x; x <= area.max_x; x++) {
            const EarthworkPoint point = earthwork_at(segment, x, z);

            if (point.outside <= 0 && !cell_allows(layout_cell(layout, x, z), point, bridge)) {
                return false;
            }
        }
    }
    return true;
}

/* A column goes to the nearest segment, as it will when the ground is shaped. */
static void add_segment(SettlementLayout *layout, const Earthwork *segment)
{
    const PointBounds area = earthwork_bounds(segment, 0);

    layout->segments[layout->segment_count++] = *segment;
    plan_add_earthwork(layout->plan, segment);
    for (int32_t z = area.min_z; z <= area.max_z; z++) {
        for (int32_t x = area.min_x; x <= area.max_x; x++) {
            const EarthworkPoint point = earthwork_at(segment, x, z);
            const float rank = point.outside + segment->radius;
            LandCell *cell = layout_cell(layout, x, z);

            if (point.outside <= 0 && (cell->use <= LAND_WATER || rank < cell->street_rank)) {
                cell->use = cell->water == NO_WATER ? LAND_STREET : LAND_BRIDGE;
                cell->street_y = (int16_t)point.y;
                cell->street_rank = rank;
            }
        }
    }
}

bool streets_try_segment(SettlementLayout *layout, BlockPos from, BlockPos to, float radius)
{
    const Earthwork segment = make_segment(layout, from, to, radius);
    const bool fits = segment_fits(layout, &segment, false);

    if (fits) {
        add_segment(layout, &segment);
    }
    return fits;
}

static BlockPos ahead_of(BlockPos at, PlanePoint heading, int distance)
{
    return (BlockPos){at.x + (int)floorf(heading.x * (float)distance + 0.5F), at.y,
                      at.z + (int)floorf(heading.z * (float)distance + 0.5F)};
}

/* By 18 degrees per step, clockwise. */
static PlanePoint turned(PlanePoint heading, int steps)
{
    const float cosine = 0.9510565F;
    const float sine = steps < 0 ? -0.309017F : 0.309017F;

    for (int i = 0; i < abs(steps); i++) {
        heading = (PlanePoint){heading.x * cosine - heading.z * sine,
                               heading.x * sine + heading.z * cosine};
    }
    return heading;
}

static bool is_street_near(SettlementLayout *layout, BlockPos at, int distance)
{
    for (int dz = -distance; dz <= distance; dz += 2) {
        for (int dx = -distance; dx <= distance; dx += 2) {
            if (layout_cell(layout, at.x + dx, at.z + dz)->use == LAND_STREET) {
                return true;
            }
        }
    }
    return false;
}

/* The end of the next segment: as near to the ground as the gradient allows, and above water. */
static BlockPos next_end(SettlementLayout *layout, BlockPos from, PlanePoint heading)
{
    BlockPos to = ahead_of(from, heading, SEGMENT_LENGTH);
    const BlockPos beyond = ahead_of(to, heading, 3);
    const int wanted = max_int(layout_cell(layout, to.x, to.z)->ground,
                               layout_cell(layout, beyond.x, beyond.z)->lowest);

    to.y = clamp_int(wanted, from.y - SEGMENT_RISE_MAX, from.y + SEGMENT_RISE_MAX);
    return to;
}

static bool extend_on_land(SettlementLayout *layout, StreetTip *tip)
{
    StreetTip best = *tip;
    float best_cost = INFINITY;

    for (int turn = -2; turn <= 2; turn++) {
        const PlanePoint heading = turned(tip->heading, turn);
        const BlockPos to = next_end(layout, tip->at, heading);
        const Earthwork segment = make_segment(layout, tip->at, to, tip->radius);
        const float progress = heading.x * tip->goal.x + heading.z * tip->goal.z;
        const float cost = (float)abs(layout_cell(layout, to.x, to.z)->ground - tip->at.y) +
                           0.4F * (float)(turn * turn) - 4 * progress +
                           1.2F * random_float(&layout->random);

        if (cost < best_cost && progress > 0.3F && segment_fits(layout, &segment, false) &&
            !is_street_near(layout, ahead_of(to, heading, 6), 6)) {
            best_cost = cost;
            best.at = to;
            best.heading = heading;
        }
    }
    if (best_cost == INFINITY) {
        return false;
    }
    (void)streets_try_segment(layout, tip->at, best.at, tip->radius);
    *tip = best;
    return true;
}

static void build_bridge(SettlementLayout *layout, const Earthwork *segment)
{
    const bool along_x = segment->from_z == segment->to_z;
    const PointBounds area = earthwork_bounds(segment, 0);
    const PointBounds span =
        along_x ? (PointBounds){area.min_x + 1, area.min_z, area.max_x - 1, area.max_z}
                : (PointBounds){area.min_x, area.min_z + 1, area.max_x, area.max_z - 1};
    Sketch sketch = layout_sketch(layout, bounds_width(span), 3, bounds_depth(span));

    for (int i = 0; i < bounds_width(span) * bounds_depth(span); i++) {
        const int x = i % bounds_width(span);
        const int z = i / bounds_width(span);
        const LandCell *cell = layout_cell(layout, span.min_x + x, span.min_z + z);

        if (cell->use == LAND_BRIDGE) {
            sketch_put(&sketch, x, 0, z, sketch.blocks[ROLE_FLOOR]);
        } else if (cell->use == LAND_WATER && cell->water < (int)segment->from_y &&
                   (along_x ? z : x) % 4 == 0) {
            sketch_put(&sketch, x, 0, z, sketch_beam(&sketch, ROLE_TRUNK, along_x));
            sketch_put(&sketch, x, 1, z, sketch.blocks[ROLE_FENCE]);
        }
    }
    sketch_finish(&sketch, layout->plan,
                  (Piece){.corner = {span.min_x, (int)segment->from_y, span.min_z}});
}

/* A level bridge along x or z, if the far bank is near. */
static bool extend_over_water(SettlementLayout *layout, StreetTip *tip)
{
    const bool along_x = fabsf(tip->goal.x) > fabsf(tip->goal.z);
    const PlanePoint heading = along_x ? (PlanePoint){copysignf(1, tip->goal.x), 0}
                                       : (PlanePoint){0, copysignf(1, tip->goal.z)};
    int last_water = 0;

    for (int i = 1; i <= BRIDGE_LENGTH_MAX && (last_water || i <= SEGMENT_LENGTH + 2); i++) {
        const BlockPos to = ahead_of(tip->at, heading, i);
        const Earthwork segment = make_segment(layout, tip->at, to, STREET_RADIUS);

        last_water = layout_cell(layout, to.x, to.z)->use == LAND_WATER ? i : last_water;
        if (last_water && i >= last_water + 4 && segment_fits(layout, &segment, true)) {
            add_segment(layout, &segment);
            build_bridge(layout, &segment);
            tip->at = to;
            tip->heading = heading;
            return true;
        }
    }
    return false;
}

/* Only a street that ends before dry, open land has a gate. */
static void open_gate(SettlementLayout *layout, const StreetTip *tip)
{
    const BlockPos far = ahead_of(tip->at, tip->heading, 3 * GATE_CLEARING);
    const BlockPos near = ahead_of(tip->at, tip->heading, GATE_CLEARING);

    if (layout_cell(layout, near.x, near.z)->water != NO_WATER ||
        layout_cell(layout, far.x, far.z)->water != NO_WATER) {
        return;
    }
    plan_add_mark(layout->plan, MARK_GATE, (BlockPos){tip->at.x, tip->at.y + 1, tip->at.z});
    for (int i = 0; i < layout->spec->radius; i += GATE_CLEARING) {
        const BlockPos at = ahead_of(tip->at, tip->heading, i);

        layout_claim(layout, bounds_grown((PointBounds){at.x, at.z, at.x, at.z}, GATE_CLEARING),
                     LAND_PATH);
    }
}

static bool extend(SettlementLayout *layout, StreetTip *tip)
{
    return (tip->radius == STREET_RADIUS && extend_over_water(layout, tip)) ||
           extend_on_land(layout, tip);
}

static int distance_from_square(const SettlementLayout *layout, BlockPos at)
{
    return (int)plane_length(
        (PlanePoint){(float)(at.x - layout->centre.x), (float)(at.z - layout->centre.z)});
}

/* Grows one main street, and notes where lanes may branch from it. */
static void grow_street(SettlementLayout *layout, Facing side, StreetTip *lanes, int *lane_count)
{
    const PlanePoint heading = {(float)facing_x(side), (float)facing_z(side)};
    const int reach = layout->spec->radius - random_between(&layout->random, 10, 22);
    StreetTip tip = {ahead_of(layout->centre, heading, SQUARE_RADIUS), heading, heading,
                     STREET_RADIUS};
    int length = 0;

    tip.goal = turned(heading, random_between(&layout->random, -1, 1));
    for (; distance_from_square(layout, tip.at) < reach && extend(layout, &tip); length++) {
        for (int turn = -5; length % 4 == 3 && turn <= 5 && *lane_count < LANES_MAX; turn += 10) {
            const PlanePoint across = turned(tip.heading, turn);

            lanes[(*lane_count)++] = (StreetTip){tip.at, across, across, LANE_RADIUS};
        }
    }
    if (length >= 2) {
        open_gate(layout, &tip);
    }
}

void streets_grow(SettlementLayout *layout)
{
    StreetTip lanes[LANES_MAX];
    int lane_count = 0;

    for (Facing side = 0; side < FACING_COUNT; side++) {
        grow_street(layout, side, lanes, &lane_count);
    }
    for (int i = 0; i < lane_count; i++) {
        int length = random_between(&layout->random, 0, 5);

        while (length > 0 && extend(layout, &lanes[i])) {
            length--;
        }
    }
}

/* Whether the street is one block lower on a side. Near a gate a road may change the ground. */
static bool is_step(SettlementLayout *layout, int32_t x, int32_t z)
{
    const LandCell *cell = layout_cell(layout, x, z);
    bool step = false;

    for (Facing side = 0; side < FACING_COUNT; side++) {
        const LandCell *beside = layout_cell(layout, x + facing_x(side), z + facing_z(side));

        if (layout_cell(layout, x + 3 * facing_x(side), z + 3 * facing_z(side))->use == LAND_PATH) {
            return false;
        }
        step = step || (beside->use == LAND_STREET && beside->street_y < cell->street_y);
    }
    return step && cell->use == LAND_STREET && cell->street_rank >= 0;
}

static void build_steps(SettlementLayout *layout, const Earthwork *segment)
{
    const PointBounds area = earthwork_bounds(segment, 0);
    const int low = (int)min_float(segment->from_y, segment->to_y);
    const int high = (int)max_float(segment->from_y, segment->to_y);

    if (low == high) {
        return;
    }

    Sketch sketch = layout_sketch(layout, bounds_width(area), high - low, bounds_depth(area));

    for (int32_t z = area.min_z; z <= area.max_z; z++) {
        for (int32_t x = area.min_x; x <= area.max_x; x++) {
            if (earthwork_at(segment, x, z).outside <= 0 && is_step(layout, x, z)) {
                layout_cell(layout, x, z)->is_step = true;
                sketch_put(&sketch, x - area.min_x, layout_cell(layout, x, z)->street_y - low - 1,
                           z - area.min_z, role_mix(ROLE_STEP));
            }
        }
    }
    sketch_finish(&sketch, layout->plan, (Piece){.corner = {area.min_x, low + 1, area.min_z}});
}

static int compare_frontages(const void *a, const void *b)
{
    return ((const Frontage *)a)->order - ((const Frontage *)b)->order;
}

void streets_finish(SettlementLayout *layout)
{
    const int side = bounds_width(layout->bounds);
    int count = 0;
    Error ignored;

    for (int i = 0; i < layout->segment_count; i++) {
        build_steps(layout, &layout->segments[i]);
    }
    for (int i = 0; i < side * side; i++) {
        const BlockPos at = {.x = layout->bounds.min_x + i % side,
                             .z = layout->bounds.min_z + i / side};

        for (Facing to = 0; layout->cells[i].use == LAND_STREET && to < FACING_COUNT; to++) {
            const Frontage frontage = {at.x, at.z, to,
                                       distance_from_square(layout, at) * 4 * side * side + count};

            if (layout_cell(layout, at.x + facing_x(to), at.z + facing_z(to))->use == LAND_FREE) {
                layout->plan->out_of_memory |=
                    !buffer_append(&layout->frontages, &frontage, sizeof frontage, &ignored);
                count++;
            }
        }
    }
    if (layout->frontages.size > 0) {
        qsort(layout->frontages.data, (size_t)PLAN_COUNT(layout->frontages, Frontage),
              sizeof(Frontage), compare_frontages);
    }
}
