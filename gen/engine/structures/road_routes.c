/* Dijkstra's algorithm on the nodes of a RoadLand, with 16 headings and straight bridges. */
#include "gen/engine/structures/road_routes.h"

#include <stdlib.h>

#include "common/base/min_heap.h"
#include "gen/engine/structures/road_claims.h"

enum {
    MOVE_COUNT = 16,
    GATES_MAX = 16,
    GATE_REACH = 3,     /* nodes around a gate that a road can make for */
    GATE_CLEARANCE = 7, /* blocks from a gate in which its own street and posts are no obstacle */
    OBSTACLE_WATER = OBSTACLE_RIVER | OBSTACLE_STILL_WATER,
};

/* Costs are in blocks of level road. */
static const float EASY_GRADE = 0.11F;      /* doubles the cost */
static const float HILLSIDE_COST = 1.5F;    /* per block, times the square of the land's slope */
static const float HILLSIDE_MAX = 1.6F;     /* steeper land is a cliff */
static const float TURN_COST = 14;          /* of a right angle */
static const float TURN_COSINE_MIN = -0.7F; /* a sharper hairpin would be too steep */
static const float BRIDGE_COST = 50;
static const float BRIDGE_COST_PER_BLOCK = 4;
static const float BRIDGE_GRADE_MAX = 0.25F;

/* The first four are in the order of Facing. */
static const int8_t MOVES[MOVE_COUNT][2] = {{0, -1}, {1, 0},   {0, 1},   {-1, 0}, {1, -1}, {1, 1},
                                            {-1, 1}, {-1, -1}, {1, -2},  {2, -1}, {2, 1},  {1, 2},
                                            {-1, 2}, {-2, 1},  {-2, -1}, {-1, -2}};

typedef struct {
    float cost;     /* 0 until it is reached */
    int32_t parent; /* a node, or -1 less the index of a gate */
    bool bridged, settled;
    bool claimed; /* the way here from its parent is */
} RouteNode;

/* Its points count from node 0 of the land. */
typedef struct {
    const RoadSpec *spec;
    const RoadLand *land;
    RouteNode *nodes;
    MinHeap queue;
    RoadClaims claims;
    int gate_count;
    RoutePoint gates[GATES_MAX];
} RouteSearch;

static RoutePoint point_of(const RouteSearch *search, int node)
{
    const RoadLand *land = search->land;

    return node < 0 ? search->gates[-1 - node]
                    : (RoutePoint){node % land->width * ROAD_NODE_STEP,
                                   node / land->width * ROAD_NODE_STEP, land->nodes[node].height,
                                   search->nodes[node].bridged};
}

static PlanePoint way_between(RoutePoint from, RoutePoint to)
{
    return (PlanePoint){(float)(to.x - from.x), (float)(to.z - from.z)};
}

/* In nodes; negative outside the square. */
static int border_distance(const RoadLand *land, int i, int j)
{
    return min_int(min_int(i, land->width - 1 - i), min_int(j, land->depth - 1 - j));
}

/* All that lies on a line. For its first `clearance` blocks, streets and margins do not count. */
static int obstacles_between(const RoadLand *land, RoutePoint from, RoutePoint to, int clearance)
{
    const int length = max_int(abs(to.x - from.x), abs(to.z - from.z));
    int found = 0;

    for (int along = length; along > 0; along -= ROAD_MASK_STEP) {
        const int here = road_land_obstacles(land, from.x + (to.x - from.x) * along / length,
                                             from.z + (to.z - from.z) * along / length);

        found |= along < clearance ? here & (OBSTACLE_WATER | OBSTACLE_BUILDING) : here;
    }
    return found;
}

static float slope_at(const RoadLand *land, int node)
{
    const RoughColumn *at = &land->nodes[node];

    if (border_distance(land, node % land->width, node / land->width) == 0) {
        return 0;
    }
    return plane_length((PlanePoint){at[1].height - at[-1].height,
                                     at[land->width].height - at[-land->width].height}) /
           (2 * ROAD_NODE_STEP);
}

/* The cost of coming to `node` straight from `parent`, or less than 0 if no road can. */
static float cost_via(const RouteSearch *search, int parent, int node, bool bridged)
{
    const RoutePoint from = point_of(search, parent);
    const RoutePoint to = point_of(search, node);
    const PlanePoint way = way_between(from, to);
    const float length = plane_length(way);
    const float grade = fabsf(to.y - from.y) / length;
    const float slope = slope_at(search->land, node);
    float cost =
        length * (1 + grade * grade / (EASY_GRADE * EASY_GRADE) + HILLSIDE_COST * slope * slope);

    if (grade > search->spec->max_grade || slope > HILLSIDE_MAX ||
        (bridged && grade > BRIDGE_GRADE_MAX)) {
        return -1;
    }
    if (parent >= 0) {
        const PlanePoint before =
            plane_normalised(way_between(point_of(search, search->nodes[parent].parent), from));
        const float cosine = (before.x * way.x + before.z * way.z) / length;

        /* A road that turned back at the end of a bridge would run into its rails. */
        if (cosine < (bridged || from.bridged ? -0.01F : TURN_COSINE_MIN)) {
            return -1;
        }
        cost += search->nodes[parent].cost + TURN_COST * (1 - cosine);
    }
    return bridged ? cost + BRIDGE_COST + BRIDGE_COST_PER_BLOCK * length : cost;
}

static void offer(RouteSearch *search, int parent, int node, bool bridged)
{
    RouteNode *to = &search->nodes[node];
    const float cost = to->settled ? -1 : cost_via(search, parent, node, bridged);

    if (cost > 0 && (to->cost == 0 || cost < to->cost) &&
        (bridged ||
         obstacles_between(search->land, point_of(search, parent), point_of(search, node),
                           parent < 0 ? GATE_CLEARANCE : 0) == 0)) {
        *to = (RouteNode){cost, parent, .bridged = bridged};
        min_heap_push(&search->queue, cost, (uint32_t)node);
    }
}

/* If a river lies ahead, offers the first free node beyond it. */
static void offer_bridge(RouteSearch *search, int parent, Facing facing)
{
    const RoadLand *land = search->land;
    const int longest = search->spec->bridges[search->spec->bridge_count - 1].up_to;
    int i = parent % land->width;
    int j = parent / land->width;

    for (int length = ROAD_NODE_STEP; length <= longest; length += ROAD_NODE_STEP) {
        const RoutePoint from = point_of(search, j * land->width + i);

        i += facing_x(facing);
        j += facing_z(facing);

        const RoutePoint to = point_of(search, j * land->width + i);

        if (border_distance(land, i, j) < 1 ||
            obstacles_between(land, from, to, 0) != OBSTACLE_RIVER) {
            return;
        }
        if (road_land_obstacles(land, to.x, to.z) == 0) {
            offer(search, parent, j * land->width + i, true);
            return;
        }
    }
}

/* The border is reached only head on, and never followed, so roads of two squares keep apart. */
static void expand(RouteSearch *search, int node)
{
    const RoadLand *land = search->land;

    for (int move = 0; move < MOVE_COUNT; move++) {
        const int i = node % land->width + MOVES[move][0];
        const int j = node / land->width + MOVES[move][1];

        if (border_distance(land, i, j) >= (move < FACING_COUNT ? 0 : 1)) {
            offer(search, node, j * land->width + i, false);
        }
        if (move < FACING_COUNT && search->spec->bridge_count > 0) {
            offer_bridge(search, node, (Facing)move);
        }
    }
}

/* `pos` is the air above the ground, in the world. Roads lead from it away from the site. */
static void add_gate(RouteSearch *search, BlockPos site, BlockPos pos)
{
    const RoadLand *land = search->land;
    const RoutePoint gate = {pos.x - land->x, pos.z - land->z, .y = (float)pos.y - 0.5F};
    const int middle_i = floor_div(gate.x, ROAD_NODE_STEP);
    const int middle_j = floor_div(gate.z, ROAD_NODE_STEP);

    if (search->gate_count == GATES_MAX || border_distance(land, middle_i, middle_j) < 1) {
        return;
    }
    search->gates[search->gate_count++] = gate;
    for (int j = middle_j + 1 - GATE_REACH; j <= middle_j + GATE_REACH; j++) {
        for (int i = middle_i + 1 - GATE_REACH; i <= middle_i + GATE_REACH; i++) {
            const int x = i * ROAD_NODE_STEP - gate.x;
            const int z = j * ROAD_NODE_STEP - gate.z;

            if (border_distance(land, i, j) >= 1 && max_int(abs(x), abs(z)) >= GATE_CLEARANCE &&
                x * (pos.x - site.x) + z * (pos.z - site.z) > 0) {
                offer(search, -search->gate_count, j * land->width + i, false);
            }
        }
    }
}

static void add_gates(RouteSearch *search, const StructurePlan *plan)
{
    const PointBounds around = bounds_grown(plan->core, 1);
    const BlockPos site = plan->site;
    bool any = false;

    for (int i = 0; i < PLAN_COUNT(plan->marks, PlanMark); i++) {
        if (plan_mark(plan, i)->kind == MARK_GATE) {
            add_gate(search, site, plan_mark(plan, i)->pos);
            any = true;
        }
    }
    if (!any) {
        add_gate(search, site, (BlockPos){.x = around.min_x, .y = site.y, .z = site.z});
        add_gate(search, site, (BlockPos){.x = around.max_x, .y = site.y, .z = site.z});
        add_gate(search, site, (BlockPos){.x = site.x, .y = site.y, .z = around.min_z});
        add_gate(search, site, (BlockPos){.x = site.x, .y = site.y, .z = around.max_z});
    }
}

static int port_node(const RoadLand *land, Facing side, int port)
{
    const int i = (land->width - 1) * (port + 1) / (ROAD_PORTS + 1);
    const int j = (land->depth - 1) * (port + 1) / (ROAD_PORTS + 1);

    if (facing_x(side) == 0) {
        return (side == FACING_SOUTH ? land->depth - 1 : 0) * land->width + i;
    }
    return j * land->width + (side == FACING_EAST ? land->width - 1 : 0);
}

/* Claims the way to a node, as far back as it is new. */
static bool claim_route(RouteSearch *search, int port)
{
    /* From the gate on, so that a route that fails leaves no claim beyond its fault. */
    while (!search->nodes[port].claimed) {
        int node = port;
        int parent = search->nodes[node].parent;

        for (; parent >= 0 && !search->nodes[parent].claimed; parent = search->nodes[node].parent) {
            node = parent;
        }
        if (!road_claims_add(&search->claims, point_of(search, parent), point_of(search, node))) {
            return false;
        }
        search->nodes[node].claimed = true;
    }
    return true;
}

static bool trace(const RouteSearch *search, int port, Buffer *points, Route *out)
{
    Error ignored;

    *out = (Route){PLAN_COUNT(*points, RoutePoint), 1, search->nodes[port].cost};
    for (int node = port; node >= 0; node = search->nodes[node].parent) {
        out->count++;
    }
    if (!buffer_reserve(points, (size_t)out->count * sizeof(RoutePoint), &ignored)) {
        return false;
    }
    points->size += (size_t)out->count * sizeof(RoutePoint);
    for (int k = out->count - 1, node = port; k >= 0; k--) {
        RoutePoint *point = (RoutePoint *)points->data + out->first + k;

        *point = point_of(search, node);
        point->x += search->land->x;
        point->z += search->land->z;
        node = node >= 0 ? search->nodes[node].parent : node;
    }
    return true;
}

/* Cheaper routes claim their ground first. Fails when out of memory. */
static bool trace_ports(RouteSearch *search, SquareRoutes *out)
{
    bool ok = true;

    for (uint32_t i = 0; i < FACING_COUNT * ROAD_PORTS; i++) {
        const RouteNode *port =
            &search->nodes[port_node(search->land, (Facing)(i / ROAD_PORTS), (int)i % ROAD_PORTS)];

        if (port->settled) {
            min_heap_push(&search->queue, port->cost, i);
        }
    }
    while (ok && search->queue.count > 0) {
        const int i = (int)min_heap_pop(&search->queue);
        const int node = port_node(search->land, (Facing)(i / ROAD_PORTS), i % ROAD_PORTS);

        ok = !claim_route(search, node) ||
             trace(search, node, &out->points, &out->routes[i / ROAD_PORTS][i % ROAD_PORTS]);
    }
    return ok;
}

bool road_routes_find(const RoadSpec *spec, const RoadLand *land, const StructurePlan *plan,
                      SquareRoutes *out)
{
    const size_t count = (size_t)land->width * (size_t)land->depth;
    const size_t offers = count * (MOVE_COUNT + FACING_COUNT + GATES_MAX);
    const size_t cells = (size_t)land->mask_width * (size_t)land->mask_depth;
    RouteSearch search = {spec, land, calloc(count, sizeof(RouteNode)),
                          .queue = {.entries = malloc(offers * sizeof(uint64_t))},
                          .claims = {land, spec->width, calloc(cells, sizeof(RoadClaim))}};
    bool ok = search.nodes && search.queue.entries && search.claims.cells;

    if (ok) {
        add_gates(&search, plan);
    }
    while (search.queue.count > 0) {
        const int node = (int)min_heap_pop(&search.queue);
        const bool settled = search.nodes[node].settled;

        search.nodes[node].settled = true;
        if (!settled && border_distance(land, node % land->width, node / land->width) > 0) {
            expand(&search, node);
        }
    }
    ok = ok && trace_ports(&search, out);
    free(search.claims.cells);
    free(search.nodes);
    free(search.queue.entries);
    return ok;
}
