#include "gen/engine/structures/roads.h"

#include <stdlib.h>

#include "gen/engine/structures/road_works.h"

enum {
    /* Blocks from a route that its road can change, without the blended ground. */
    ROAD_REACH = 10,
};

static const Structure *structure_of(const RoadNetwork *roads)
{
    return &roads->ends->config->structures[roads->index];
}

static int spacing_of(const RoadNetwork *roads)
{
    return roads->ends->config->structures[roads->ends->index].spacing;
}

static PointBounds square_bounds(const RoadNetwork *roads, LevelPos pos)
{
    const int spacing = spacing_of(roads);
    const int32_t x = roads->ends->shift_x + pos.x * spacing;
    const int32_t z = roads->ends->shift_z + pos.z * spacing;

    return (PointBounds){x, z, x + spacing - 1, z + spacing - 1};
}

static LevelPos square_beside(LevelPos pos, Facing side)
{
    return (LevelPos){pos.x + facing_x(side), pos.z + facing_z(side)};
}

typedef struct {
    const RoadNetwork *roads;
    PointBounds square;
    SquareRoutes *out;
} SquareSearch;

static int32_t nearest_node(int32_t coordinate)
{
    return floor_div(coordinate + ROAD_NODE_STEP / 2, ROAD_NODE_STEP) * ROAD_NODE_STEP;
}

static bool search_square(void *context, StructurePlan *plan)
{
    const SquareSearch *search = context;
    const PointBounds square = search->square;
    const RoadSpec *spec = structure_of(search->roads)->detail;
    ProbePool *probes = search->roads->ends->probes;
    RoadLand land;

    if (!bounds_overlap(square,
                        (PointBounds){plan->site.x, plan->site.z, plan->site.x, plan->site.z})) {
        return true;
    }

    TerrainProbe *probe = probe_borrow(probes);

    if (!probe) {
        return false;
    }

    bool ok = road_land_sample(&land, probe,
                               (PointBounds){nearest_node(square.min_x), nearest_node(square.min_z),
                                             nearest_node(square.max_x + 1),
                                             nearest_node(square.max_z + 1)});

    ok = probe_return(probes, probe) && ok;
    if (ok) {
        road_land_add_plan(&land, plan, spec->width);
        ok = road_routes_find(spec, &land, plan, search->out);
    }
    road_land_free(&land);
    return ok;
}

static void destroy_square(void *square)
{
    buffer_free(&((SquareRoutes *)square)->points);
    free(square);
}

static void *create_square(const void *context, LevelPos pos, size_t *bytes)
{
    const RoadNetwork *roads = context;
    SquareSearch search = {roads, square_bounds(roads, pos), calloc(1, sizeof(SquareRoutes))};

    if (!search.out) {
        return NULL;
    }
    if (!roads->built(roads->source, roads->ends->index, search.square, search_square, &search)) {
        destroy_square(search.out);
        return NULL;
    }
    *bytes = sizeof *search.out + search.out->points.capacity;
    return search.out;
}

/* The port at which the two halves cost least together, or -1. */
static int best_port(const Route *ours, const Route *theirs)
{
    int best = -1;

    for (int port = 0; port < ROAD_PORTS; port++) {
        if (ours[port].count > 0 && theirs[port].count > 0 &&
            (best < 0 ||
             ours[port].cost + theirs[port].cost < ours[best].cost + theirs[best].cost)) {
            best = port;
        }
    }
    return best;
}

static uint64_t road_seed(const RoadNetwork *roads, LevelPos pos, Facing side)
{
    return random_at(random_fork(roads->seed, side), pos.x, pos.z);
}

/* Its site is the port. The plan stays empty if there is no road. Fails when out of memory. */
static bool plan_road(const RoadNetwork *roads, const SquareRoutes *squares[2], Facing side,
                      StructurePlan *plan)
{
    const Route *halves[2] = {squares[0]->routes[side], squares[1]->routes[facing_turned(side, 2)]};
    const int port = best_port(halves[0], halves[1]);

    if (port < 0) {
        return true;
    }

    const RoutePoint middle = route_points(squares[0], halves[0][port])[halves[0][port].count - 1];
    bool impassable = false;
    const RoadWorks works = {roads->ends->config,
                             structure_of(roads),
                             structure_of(roads)->detail,
                             probe_borrow(roads->ends->probes),
                             plan,
                             &impassable};

    if (!works.probe) {
        return false;
    }
    plan->site = (BlockPos){.x = middle.x, .y = (int)middle.y + 1, .z = middle.z};
    for (int i = 0; i < 2; i++) {
        road_works_add_route(&works, route_points(squares[i], halves[i][port]),
                             halves[i][port].count);
    }

    const bool ok = probe_return(roads->ends->probes, works.probe) && !plan->out_of_memory;

    if (impassable) {
        plan_release(plan);
    }
    return ok;
}

static void *create_road(const RoadNetwork *roads, LevelPos pos, Facing side, size_t *bytes)
{
    const LevelPos places[2] = {pos, square_beside(pos, side)};
    const SquareRoutes *squares[2];
    StructurePlan plan = {roads->index, .seed = road_seed(roads, pos, side)};
    PlanTile *tile = calloc(1, sizeof *tile);

    for (int i = 0; i < 2; i++) {
        squares[i] = level_acquire(&roads->squares, places[i]);
    }

    bool ok = tile && squares[0] && squares[1] && plan_road(roads, squares, side, &plan);

    for (int i = 0; i < 2; i++) {
        if (squares[i]) {
            level_release(&roads->squares, places[i]);
        }
    }
    *bytes = 256; /* about what the cache spends on an entry */
    if (ok && !plan_is_empty(&plan)) {
        ok = plan_tile_add(tile, &plan, bytes);
    } else {
        plan_release(&plan);
    }
    if (!ok && tile) {
        plan_tile_destroy(tile);
    }
    return ok ? tile : NULL;
}

static void *create_east(const void *context, LevelPos pos, size_t *bytes)
{
    return create_road(context, pos, FACING_EAST, bytes);
}

static void *create_south(const void *context, LevelPos pos, size_t *bytes)
{
    return create_road(context, pos, FACING_SOUTH, bytes);
}

void roads_init(RoadNetwork *roads, LevelCache *cache)
{
    roads->seed =
        random_named(random_named(roads->ends->config->seed, "roads"), structure_of(roads)->name);
    roads->squares = (Level){cache, create_square, destroy_square, roads, .kept_min = 16};
    roads->east = (Level){cache, create_east, plan_tile_destroy, roads, .kept_min = 0};
    roads->south = (Level){cache, create_south, plan_tile_destroy, roads, .kept_min = 0};
}

static bool route_touches(const SquareRoutes *square, Route route, PointBounds bounds)
{
    for (int i = 1; i < route.count; i++) {
        const RoutePoint *to = route_points(square, route) + i;
        const RoutePoint *from = to - 1;

        if (bounds_overlap(bounds,
                           (PointBounds){min_int(from->x, to->x), min_int(from->z, to->z),
                                         max_int(from->x, to->x), max_int(from->z, to->z)})) {
            return true;
        }
    }
    return false;
}

/* Sets `touches` if a route from the square to this side comes within the bounds. Only then need
 * the square beyond be planned. Fails when out of memory. */
static bool note_routes(const RoadNetwork *roads, LevelPos pos, Facing side, PointBounds bounds,
                        bool *touches)
{
    if (*touches ||
        !bounds_overlap(bounds_grown(square_bounds(roads, pos), ROAD_NODE_STEP / 2), bounds)) {
        return true;
    }

    const SquareRoutes *square = level_acquire(&roads->squares, pos);

    if (!square) {
        return false;
    }
    for (int port = 0; port < ROAD_PORTS && !*touches; port++) {
        *touches = route_touches(square, square->routes[side][port], bounds);
    }
    level_release(&roads->squares, pos);
    return true;
}

static bool visit_road(const RoadNetwork *roads, LevelPos pos, Facing side, PointBounds bounds,
                       PlanVisitor *visit, void *context)
{
    const PointBounds near = bounds_grown(bounds, ROAD_REACH + structure_of(roads)->blend);
    bool touches = false;

    if (random_unit(road_seed(roads, pos, side)) >= structure_of(roads)->chance) {
        return true;
    }
    return note_routes(roads, pos, side, near, &touches) &&
           note_routes(roads, square_beside(pos, side), facing_turned(side, 2), near, &touches) &&
           (!touches || plan_tile_visit(side == FACING_EAST ? &roads->east : &roads->south, pos,
                                        bounds, visit, context));
}

bool roads_visit(const RoadNetwork *roads, PointBounds bounds, PlanVisitor *visit, void *context)
{
    const PointBounds near =
        bounds_grown(bounds, ROAD_REACH + structure_of(roads)->blend + ROAD_NODE_STEP / 2);
    const int spacing = spacing_of(roads);
    const LevelPos first = {floor_div(near.min_x - roads->ends->shift_x, spacing) - 1,
                            floor_div(near.min_z - roads->ends->shift_z, spacing) - 1};
    const LevelPos last = {floor_div(near.max_x - roads->ends->shift_x, spacing),
                           floor_div(near.max_z - roads->ends->shift_z, spacing)};
    bool ok = true;

    for (LevelPos pos = first; ok && pos.z <= last.z; pos.z++) {
        for (pos.x = first.x; ok && pos.x <= last.x; pos.x++) {
            ok = visit_road(roads, pos, FACING_EAST, bounds, visit, context) &&
                 visit_road(roads, pos, FACING_SOUTH, bounds, visit, context);
        }
    }
    return ok;
}
