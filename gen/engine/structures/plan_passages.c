/* Lays out passages as a random tree: stairs lead down from the site to a junction, and each
 * further corridor leads from a chamber that is there already to a new one. */
#include <stdlib.h>

#include "gen/engine/structures/footprint.h"
#include "gen/engine/structures/passage_pieces.h"
#include "gen/engine/structures/planner.h"

enum {
    WATER_MARGIN = 2, /* dry columns around the lining */
    TRIES_PER_CORRIDOR = 6,
    RECENT_CHAMBERS = 3, /* half the tries start from these, which makes long branches */
    STEPS_MIN = 3,
    STEPS_MAX = 7,
};

typedef struct {
    PointBounds bounds;
    int min_y, max_y;
} PassageBox;

typedef struct {
    PlanInputs *inputs;
    StructurePlan *plan;
    const PassageSpec *spec;
    int ground;          /* the y of the levelled ground at the site */
    PointBounds blended; /* where the ground may be lowered to that */
    int lowest_floor;
    int count; /* of chambers, each with the corridor that leads to it */
    Chamber chambers[PASSAGE_CORRIDORS_MAX + 1];
    PassageBox taken[2 * (PASSAGE_CORRIDORS_MAX + 1)];
} PassageLayout;

/* With the lining. */
static PassageBox rows_box(const PassageSpec *spec, const Corridor *corridor, int first, int last)
{
    const BlockPos from = corridor_floor(corridor, first);
    const BlockPos to = corridor_floor(corridor, last);
    const int side_x = abs(facing_z(corridor->heading)) * (spec->width / 2 + 1);
    const int side_z = abs(facing_x(corridor->heading)) * (spec->width / 2 + 1);

    return (PassageBox){{min_int(from.x, to.x) - side_x, min_int(from.z, to.z) - side_z,
                         max_int(from.x, to.x) + side_x, max_int(from.z, to.z) + side_z},
                        to.y,
                        corridor_roof_y(spec, corridor, first)};
}

/* Without its doorways, which belong to the chambers. */
static PassageBox corridor_box(const PassageSpec *spec, const Corridor *corridor)
{
    return rows_box(spec, corridor, 1, corridor->length - 2);
}

static PassageBox chamber_box(const Chamber *chamber)
{
    const BlockPos at = chamber->centre;

    return (PassageBox){{at.x - chamber->half_x - 1, at.z - chamber->half_z - 1,
                         at.x + chamber->half_x + 1, at.z + chamber->half_z + 1},
                        at.y,
                        at.y + chamber->height + 1};
}

/* From a chamber's centre to its wall. */
static int wall_distance(const Chamber *chamber, Facing side)
{
    return (facing_x(side) ? chamber->half_x : chamber->half_z) + 1;
}

static Chamber chamber_at_end(const PassageSpec *spec, const Corridor *corridor,
                              const Template *room, Orientation orientation)
{
    Chamber chamber = {
        .room = room,
        .orientation = orientation,
        .half_x = (room ? template_placed_width(room, orientation) : spec->width) / 2,
        .half_z = (room ? template_placed_depth(room, orientation) : spec->width) / 2,
        .height = room ? room->height : spec->height};

    chamber.centre =
        corridor_floor(corridor, corridor->length - 1 + wall_distance(&chamber, corridor->heading));
    return chamber;
}

static bool is_within_radius(const PassageLayout *layout, PointBounds bounds)
{
    const BlockPos site = layout->plan->site;

    return max_int(max_int(site.x - bounds.min_x, bounds.max_x - site.x),
                   max_int(site.z - bounds.min_z, bounds.max_z - site.z)) <=
           layout->inputs->structure->radius;
}

static bool is_free(const PassageLayout *layout, PassageBox box)
{
    for (int i = 0; i < 2 * layout->count; i++) {
        const PassageBox *other = &layout->taken[i];

        if (bounds_overlap(box.bounds, other->bounds) && box.min_y <= other->max_y &&
            other->min_y <= box.max_y) {
            return false;
        }
    }
    return box.min_y >= layout->lowest_floor && is_within_radius(layout, box.bounds);
}

/* Whether it has `cover` blocks of ground from its roof up, and no water above or beside it. */
static bool is_buried(const PassageLayout *layout, PassageBox box, int cover)
{
    const int lowered =
        bounds_overlap(box.bounds, layout->blended) ? layout->ground : WORLD_HEIGHT_MAX;
    const Footprint above =
        footprint_measure(layout->inputs->probe, bounds_grown(box.bounds, WATER_MARGIN));

    return above.wet_columns == 0 && min_int(above.low, lowered) - box.max_y + 1 >= cover;
}

static void dig(PassageLayout *layout, const Corridor *corridor, const Chamber *chamber)
{
    layout->taken[2 * layout->count] = corridor_box(layout->spec, corridor);
    layout->taken[2 * layout->count + 1] = chamber_box(chamber);
    layout->chambers[layout->count++] = *chamber;
    chamber_add(layout->plan, layout->spec, chamber);
    corridor_add(layout->plan, layout->spec, corridor, &layout->inputs->random);
}

static Corridor draw_corridor(PassageLayout *layout)
{
    const PassageSpec *spec = layout->spec;
    Random *random = &layout->inputs->random;
    const int first = random_float(random) < 0.5F ? max_int(layout->count - RECENT_CHAMBERS, 0) : 0;
    const Chamber *from = &layout->chambers[random_between(random, first, layout->count - 1)];
    Corridor corridor = {from->centre, .heading = random_between(random, 0, FACING_COUNT - 1)};

    corridor.start = corridor_floor(&corridor, wall_distance(from, corridor.heading));
    corridor.length = random_between(random, spec->min_length, spec->max_length);
    if (random_float(random) < spec->stairs_chance) {
        const int room = corridor.length - 2 * PASSAGE_LANDING;
        const int drop = random_between(random, STEPS_MIN, STEPS_MAX);

        corridor.drop = min_int(drop, room);
        corridor.first_step = PASSAGE_LANDING + random_between(random, 0, room - corridor.drop);
    }
    return corridor;
}

static void try_branch(PassageLayout *layout)
{
    const PassageSpec *spec = layout->spec;
    const int cover = layout->inputs->structure->min_depth;
    const Corridor corridor = draw_corridor(layout);
    Random *random = &layout->inputs->random;
    const Template *room = NULL;

    if (spec->room_count > 0 && random_float(random) < spec->room_chance) {
        const int pick = random_between(random, 0, spec->room_count - 1);

        room = &layout->inputs->config->templates[spec->rooms[pick]].template;
    }

    const Chamber chamber = chamber_at_end(spec, &corridor, room, planner_draw_orientation(random));
    const PassageBox way = corridor_box(spec, &corridor);
    const PassageBox end = chamber_box(&chamber);

    /* Samples of the land cost the most, so they come last. */
    if (is_free(layout, way) && is_free(layout, end) && is_buried(layout, end, cover) &&
        is_buried(layout, way, cover)) {
        dig(layout, &corridor, &chamber);
    }
}

/* Its template's cells are NULL if there is no entrance. */
static Piece entrance_piece(const PassageLayout *layout, Facing heading)
{
    if (layout->spec->entrance == NO_ENTRANCE) {
        return (Piece){0};
    }

    const NamedTemplate *named = &layout->inputs->config->templates[layout->spec->entrance];
    const Template *template = &named->template;
    const BlockPos site = {template->width / 2, named->sink, template->depth - 1 - ENTRANCE_PORCH};
    Piece piece =
        piece_anchored(template, (Orientation){(uint8_t)heading, false}, site, layout->plan->site);

    piece.foundation = layout->inputs->structure->foundation;
    piece.decay = (float)layout->inputs->structure->decay;
    piece.sound_layers = named->sink;
    return piece;
}

static bool can_level(const PassageLayout *layout, PointBounds pad)
{
    const Footprint under =
        footprint_measure(layout->inputs->probe, bounds_grown(pad, WATER_MARGIN));

    return under.wet_columns == 0 && under.high - under.low <= layout->inputs->structure->max_rise;
}

static bool stairs_are_buried(const PassageLayout *layout, const Corridor *stairs, int first)
{
    for (int row = first; row < stairs->length; row++) {
        if (!is_buried(layout, rows_box(layout->spec, stairs, row, row), 2)) {
            return false;
        }
    }
    return true;
}

/* Adds nothing to the plan if it fails. */
static bool try_way_in(PassageLayout *layout, Facing heading, int drop)
{
    const PassageSpec *spec = layout->spec;
    const Structure *structure = layout->inputs->structure;
    const BlockPos site = layout->plan->site;
    const Corridor stairs = {{site.x, layout->ground, site.z},
                             heading,
                             drop + 2 * PASSAGE_LANDING - 1,
                             .first_step = 1,
                             .drop = drop,
                             .from_ground = true};
    const int open_rows = spec->height + 4; /* until their roof is under the levelled ground */
    const Chamber junction = chamber_at_end(spec, &stairs, NULL, (Orientation){0});
    const Piece entrance = entrance_piece(layout, heading);
    PointBounds pad = rows_box(spec, &stairs, -1, open_rows).bounds;

    pad =
        bounds_grown(entrance.template.cells ? bounds_union(pad, piece_bounds(&entrance)) : pad, 1);
    layout->blended = bounds_grown(pad, structure->blend);
    if (max_int(entrance.corner.y + entrance.template.height, site.y + spec->height + 1) >
            layout->inputs->config->height ||
        !is_within_radius(layout, layout->blended) || !is_free(layout, chamber_box(&junction)) ||
        !is_buried(layout, chamber_box(&junction), structure->min_depth) ||
        !can_level(layout, pad) || !stairs_are_buried(layout, &stairs, open_rows + 1)) {
        return false;
    }
    plan_add_earthwork(layout->plan,
                       &(Earthwork){EARTHWORK_BOX, pad.min_x, pad.min_z, pad.max_x, pad.max_z,
                                    .from_y = (float)layout->ground, .blend = structure->blend,
                                    .levels = true, .clears_trees = structure->clears_trees});
    plan_add_piece(layout->plan, &entrance);
    dig(layout, &stairs, &junction);
    return true;
}

static bool find_way_in(PassageLayout *layout)
{
    const Structure *structure = layout->inputs->structure;
    const int least = structure->min_depth + layout->spec->height;
    const int most = min_int(least + (structure->max_depth - structure->min_depth) / 3,
                             structure->radius - passage_stairs_reach(layout->spec, 0));
    const Facing first = random_between(&layout->inputs->random, 0, FACING_COUNT - 1);
    const int drop = random_between(&layout->inputs->random, (least + most + 1) / 2, most);

    for (int turns = 0; turns < FACING_COUNT; turns++) {
        if (try_way_in(layout, facing_turned(first, turns), drop)) {
            return true;
        }
    }
    return false;
}

bool plan_passages(PlanInputs *inputs, StructurePlan *plan)
{
    const PassageSpec *spec = inputs->structure->detail;
    PassageLayout layout = {inputs, plan, spec, .ground = inputs->column.ground};

    layout.lowest_floor = max_int(layout.ground - inputs->structure->max_depth - spec->height,
                                  max_int(inputs->config->caves.lava_level, 0) + 2);
    if (!find_way_in(&layout)) {
        return false;
    }
    for (int i = 0; i < spec->corridors * TRIES_PER_CORRIDOR && layout.count <= spec->corridors;
         i++) {
        try_branch(&layout);
    }
    return 2 * (layout.count - 1) >= spec->corridors;
}
