#include "gen/engine/structures/road_works.h"

#include <stdlib.h>

enum {
    BEND_STRETCHES = 3,
    STRETCH_MAX = 32, /* blocks that are searched for water at once */
};

static RoutePoint point_between(RoutePoint from, RoutePoint to, float share)
{
    return (RoutePoint){from.x + (int)floorf((float)(to.x - from.x) * share + 0.5F),
                        from.z + (int)floorf((float)(to.z - from.z) * share + 0.5F),
                        .y = from.y + (to.y - from.y) * share};
}

static int blocks_between(RoutePoint from, RoutePoint to)
{
    return max_int(abs(to.x - from.x), abs(to.z - from.z));
}

/* A bend can touch water that the route passed, and a puddle can lie between its samples. Either
 * gets a boardwalk, because earthworks leave water alone. */
static void cover_water(const RoadWorks *works, RoutePoint from, RoutePoint to)
{
    const int count = clamp_int(blocks_between(from, to), 1, STRETCH_MAX);
    const RoadSpec *spec = works->spec;
    int32_t x[STRETCH_MAX];
    int32_t z[STRETCH_MAX];
    RoughColumn columns[STRETCH_MAX];

    for (int i = 0; i < count; i++) {
        const RoutePoint point = point_between(from, to, (float)(i + 1) / (float)count);

        x[i] = point.x;
        z[i] = point.z;
    }
    probe_rough(works->probe, (Points){count, x, z}, columns);
    for (int i = 0; i < count; i++) {
        if (columns[i].water_kind == WATER_NONE) {
            continue;
        }

        const int y = max_int((int)point_between(from, to, (float)(i + 1) / (float)count).y,
                              columns[i].water + 1);
        const Piece boards = {plan_create_template(works->plan, 3, 1, 3),
                              .corner = {.x = x[i] - 1, .y = y, .z = z[i] - 1}};

        for (size_t k = 0; boards.template.cells && k < template_volume(&boards.template); k++) {
            boards.template.cells[k] =
                spec->bridge_count > 0 ? spec->bridges[0].deck : spec->paving.cells[0];
        }
        plan_add_piece(works->plan, &boards);
    }
}

static Earthwork line_between(const RoadWorks *works, RoutePoint from, RoutePoint to)
{
    return (Earthwork){EARTHWORK_LINE,
                       from.x,
                       from.z,
                       to.x,
                       to.z,
                       from.y,
                       to.y,
                       .radius = (float)works->spec->width / 2 + 0.1F,
                       .clears_trees = works->structure->clears_trees};
}

static void add_stretch(const RoadWorks *works, RoutePoint from, RoutePoint to)
{
    Earthwork line = line_between(works, from, to);

    if (blocks_between(from, to) > 0) {
        line.blend = works->structure->blend;
        line.levels = true;
        line.paving = works->spec->paving;
        plan_add_earthwork(works->plan, &line);
        cover_water(works, from, to);
    }
}

/* A quadratic Bezier curve. */
static RoutePoint point_on_bend(RoutePoint from, RoutePoint corner, RoutePoint to, float share)
{
    const float behind = (1 - share) * (1 - share);
    const float ahead = share * share;
    const float x = behind * (float)(from.x - corner.x) + ahead * (float)(to.x - corner.x);
    const float z = behind * (float)(from.z - corner.z) + ahead * (float)(to.z - corner.z);

    return (RoutePoint){corner.x + (int)floorf(x + 0.5F), corner.z + (int)floorf(z + 0.5F),
                        .y = corner.y + behind * (from.y - corner.y) + ahead * (to.y - corner.y)};
}

/* Even a straight road bends up or down, and must do so as a road that forks from it does. */
static void add_bend(const RoadWorks *works, RoutePoint entry, RoutePoint corner,
                     RoutePoint leaving)
{
    RoutePoint last = entry;

    for (int i = 1; i <= BEND_STRETCHES; i++) {
        const RoutePoint next = point_on_bend(entry, corner, leaving, (float)i / BEND_STRETCHES);

        add_stretch(works, last, next);
        last = next;
    }
}

/* `from` and `to` are the route's points, and `start` and `end` are where its bends stop. */
static void add_crossing(const RoadWorks *works, RoutePoint from, RoutePoint to, RoutePoint start,
                         RoutePoint end)
{
    if (!road_bridge_add(works, &from, &to)) {
        add_stretch(works, start, end);
        return;
    }

    Earthwork clearing = line_between(works, from, to);

    clearing.radius += 1;
    clearing.clears_trees = true;
    plan_add_earthwork(works->plan, &clearing);
    add_stretch(works, start, from);
    add_stretch(works, to, end);
}

void road_works_add_route(const RoadWorks *works, const RoutePoint *points, int count)
{
    RoutePoint last = points[0];

    plan_add_mark(works->plan, MARK_END,
                  (BlockPos){.x = last.x, .y = (int)last.y + 1, .z = last.z});
    for (int i = 1; i < count; i++) {
        const RoutePoint from = points[i - 1];
        const RoutePoint to = points[i];
        const float share =
            to.bridged ? (float)(BRIDGE_SETBACK - 1) / (float)blocks_between(from, to) : 0.5F;
        const RoutePoint start = point_between(from, to, share);

        if (i == 1) {
            add_stretch(works, from, start);
        } else {
            add_bend(works, last, from, start);
        }
        last = point_between(from, to, 1 - share);
        if (to.bridged) {
            add_crossing(works, from, to, start, last);
        }
    }
    add_stretch(works, last, points[count - 1]);
}
