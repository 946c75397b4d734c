#include "gen/engine/hydrology/trunk_network.h"

#include <stdlib.h>

#include "common/base/random.h"

enum {
    NO_NODE = -1,
    SMOOTHING_PASSES_MAX = 16,
    DELTA_ARMS = 4,  /* one leaves from each of a river's last nodes */
    DELTA_REACH = 3, /* nodes */
};

static const float VALLEY_NODES = 3;    /* that must drain through a node for it to cut a valley */
static const float LAKE_SEA_GAP = 3.5F; /* nodes; a rim any nearer could close a river's mouth */
static const float RADIUS_MAX = 56;
static const float WAVELENGTH_PER_RADIUS = 25;
static const float WAVELENGTH_MIN = 48;
static const float AMPLITUDE = 0.34F;     /* of the wavelength */
static const float AMPLITUDE_MAX = 1.6F;  /* nodes */
static const float MEANDER_SLOPE = 0.02F; /* a steeper river is nearly straight */
static const float ROOM_MIN = 0.28F;      /* of the full amplitude, which even such a river keeps */
static const float PLAIN_ABOVE_WATER = 2;
static const float VALLEY_WIDTH_MAX = 4.2F; /* nodes, from the centre to the top of a side */
static const float SHIFT_MAX = 2;           /* nodes that a course may be moved */
static const float WATERFALL_DROP = 4;      /* blocks from one node to the next, at least */
static const float GREAT_RADIUS = 9;        /* such a river ends in an estuary or a delta */
static const float ESTUARY_DEPTH = 6;
static const float FJORD_DEPTH_MAX = 36;

typedef struct {
    int node;
    int down, up;     /* the next node, and the largest tributary; or NO_NODE */
    TrunkPoint point; /* its position is in blocks from the grid's corner */
    PlanePoint moved;
    float cut;      /* blocks from the config's ground down to the valley's floor */
    float relief;   /* the deepest cut nearby upstream */
    float drowning; /* blocks by which the valley is sunk below the sea at its mouth */
    float room;     /* for meanders, from 0 to 1 */
    bool drains;    /* its water reaches a sea or lake */
    bool delta;
} TrunkNode;

typedef struct {
    FlowGrid *grid;
    float spacing;
    TrunkNode *nodes; /* each after the one that it flows to */
    int count;
    TrunkEdge *edges;
    int edge_count;
} TrunkNetwork;

/* A number from 0 to 1, fixed by the node's place in the world. */
static float chance(const FlowGrid *grid, int node, int draw)
{
    return random_unit(random_at(grid->setup->inputs->seed + (uint64_t)draw, node_x(grid, node),
                                 node_z(grid, node)));
}

static PlanePoint node_position(const TrunkNetwork *network, int node)
{
    const int row = node / network->grid->width;

    return (PlanePoint){(float)(node % network->grid->width) * network->spacing,
                        (float)row * network->spacing};
}

/* Every pit gets a lake, dug into the ground if the water cannot rise there. No lake may lie near
 * the sea. */
static void settle_lakes(FlowGrid *grid)
{
    float *distances = grid->spare;

    for (int node = 0; node < grid->count; node++) {
        distances[node] = grid->kind[node] == NODE_SEA ? 0 : (float)grid->count;
    }
    flow_grid_distance_transform(grid, distances);
    for (int node = 0; node < grid->count; node++) {
        const bool pit = grid->kind[node] == NODE_DRAINED && grid->flow_dir[node] == D8_NONE;

        if (distances[node] < LAKE_SEA_GAP) {
            grid->lake[node] = 0;
        } else if (pit && !grid->lake[node] && grid->base[node] >= grid->sea_level - 1) {
            grid->lake[node] = (int16_t)max_float(grid->surface[node] - 1, grid->sea_level + 1);
        }
    }
}

/* Sets `list` to 1 at and below every node that is part of a valley or a lake, and
 * `accumulation` to the discharge. Returns how many nodes that is. */
static int mark_valleys(FlowGrid *grid)
{
    int count = 0;

    for (int node = 0; node < grid->count; node++) {
        grid->list[node] = grid->kind[node] == NODE_DRAINED &&
                           (grid->accumulation[node] >= VALLEY_NODES || grid->lake[node]);
    }
    flow_grid_accumulate(grid, grid->rain);
    for (int i = 0; i < grid->order_count; i++) {
        grid->list[node_downstream(grid, grid->order[i])] |= grid->list[grid->order[i]];
    }
    for (int node = 0; node < grid->count; node++) {
        count += grid->list[node];
    }
    return count;
}

/* Width grows as discharge to the power 29/64; Leopold and Maddock found about 0.5. Square roots
 * give the same bits everywhere. */
static float river_radius(const TrunkNetwork *network, float discharge)
{
    const FlowSetup *setup = network->grid->setup;

    if (discharge < setup->spring_nodes) {
        return 0;
    }

    const float root = sqrtf(discharge * network->spacing * network->spacing / 20000);
    const float root_32 = sqrtf(sqrtf(sqrtf(sqrtf(root))));

    return clamp_float((0.55F + 0.6F * root / (root_32 * sqrtf(root_32))) *
                           (float)setup->inputs->config->rivers.drainage.width,
                       RIVER_RADIUS_MIN, clamp_float(0.75F * network->spacing, 12, RADIUS_MAX));
}

static void add_node(TrunkNetwork *network, int node, int down)
{
    FlowGrid *grid = network->grid;
    TrunkNode *below = down == NO_NODE ? NULL : &network->nodes[down];
    const PlanePoint position = node_position(network, node);
    TrunkNode own = {
        .node = node, .down = down, .up = NO_NODE, .point = {.x = position.x, .z = position.z}};

    own.drains = below ? below->drains : grid->lake[node] || grid->base[node] < grid->sea_level - 1;
    own.cut = own.relief = node_ground(grid, node) - grid->surface[node];
    own.point.radius = own.drains ? river_radius(network, grid->accumulation[node]) : 0;
    own.point.surface = max_float(grid->surface[node] - WATER_BELOW_FLOOR, grid->sea_level);
    own.point.wavelength = max_float(own.point.radius * WAVELENGTH_PER_RADIUS, WAVELENGTH_MIN);
    own.point.wavelength *= 1 + 0.8F * grid->flow_bias[0][node];
    if (own.point.radius > 2) {
        own.point.radius *= 0.8F + 0.4F * chance(grid, node, 8);
    }
    if (below && (below->up == NO_NODE ||
                  grid->accumulation[node] > grid->accumulation[network->nodes[below->up].node])) {
        below->up = network->count;
    }
    grid->list[node] = -1 - network->count;
    network->nodes[network->count++] = own;
}

/* `list` then holds -1 minus the index of the trunk node. */
static void list_nodes(TrunkNetwork *network)
{
    const FlowGrid *grid = network->grid;

    for (int node = 0; node < grid->count; node++) {
        if (grid->list[node] == 1 && grid->flow_dir[node] == D8_NONE) {
            add_node(network, node, NO_NODE);
        }
    }
    for (int i = grid->order_count - 1; i >= 0; i--) {
        const int node = grid->order[i];

        if (grid->list[node] == 1) {
            add_node(network, node, -1 - grid->list[node_downstream(grid, node)]);
        }
    }
    for (const TrunkNode *own = network->nodes + network->count - 1; own >= network->nodes; own--) {
        if (own->down != NO_NODE) {
            TrunkNode *below = &network->nodes[own->down];

            below->relief = max_float(below->relief, 0.85F * own->relief);
        }
    }
}

/* The sea drowns the mouth of a deep valley into a fjord. A great river on a low coast ends in an
 * estuary or a delta. */
static void choose_mouth(const FlowGrid *grid, TrunkNode *mouth)
{
    if (mouth->point.radius > 0) {
        mouth->drowning = clamp_float((mouth->relief - 13) * 1.2F, 0, FJORD_DEPTH_MAX);
    }
    if (mouth->point.radius >= GREAT_RADIUS) {
        mouth->delta = mouth->drowning == 0 && chance(grid, mouth->node, 1) < 0.5F;
        mouth->drowning = mouth->delta ? 0 : max_float(mouth->drowning, ESTUARY_DEPTH);
    }
}

/* The level of any great lake whose discs could flood the node. */
static float lake_nearby(const FlowGrid *grid, int node)
{
    int level = 0;

    for (int dir = 0; dir < D8_COUNT && grid->lake_distance[node] < 2; dir++) {
        level = max_int(level, grid->lake[node + grid->step[dir]]);
    }
    return (float)level;
}

/* Leaves `surface` never rising downstream, and `floor` beside it or under the sea. */
static void set_levels(TrunkNetwork *network)
{
    const FlowGrid *grid = network->grid;
    const float sea_level = grid->sea_level;

    for (TrunkNode *own = network->nodes; own < network->nodes + network->count; own++) {
        const TrunkNode *below = own->down == NO_NODE ? own : &network->nodes[own->down];

        own->drowning = below->drowning * 0.92F;
        if (below != own && grid->kind[below->node] == NODE_SEA) {
            choose_mouth(grid, own);
        }

        const float above_sea = own->point.surface - sea_level;
        const float sunk = own->point.surface -
                           own->drowning * max_float(1 - above_sea / (2 * own->drowning + 2), 0);

        own->point.floor = min_float(sunk - sea_level, 0);
        own->point.surface = max_float(max_float(sunk, sea_level), lake_nearby(grid, own->node));
        own->point.surface = grid->lake[own->node]
                                 ? (float)grid->lake[own->node]
                                 : max_float(own->point.surface, below->point.surface);
    }
    for (TrunkNode *own = network->nodes + network->count - 1; own >= network->nodes; own--) {
        if (own->down != NO_NODE) {
            TrunkPoint *below = &network->nodes[own->down].point;

            below->surface = min_float(below->surface, own->point.surface);
        }
        own->point.floor += own->point.surface + PLAIN_ABOVE_WATER;
        if (grid->lake[own->node] || grid->kind[own->node] == NODE_SEA ||
            (own->down == NO_NODE && own->drains)) {
            own->point.floor = min_float(grid->base[own->node], own->point.surface - SEA_DEPTH_MIN);
        }
    }
}

static const TrunkNode *neighbour(const TrunkNetwork *network, const TrunkNode *own, int index)
{
    return index == NO_NODE ? own : &network->nodes[index];
}

/* Rivers meander where they fall gently, between low walls. */
static void set_room(TrunkNetwork *network)
{
    for (TrunkNode *own = network->nodes; own < network->nodes + network->count; own++) {
        const float drop = neighbour(network, own, own->up)->point.surface -
                           neighbour(network, own, own->down)->point.surface;
        const float slope = drop / (2 * network->spacing);
        const bool in_water = own->point.floor < own->point.surface;

        own->room = max_float(clamp_float(1.3F - 1.3F * slope / MEANDER_SLOPE, 0, 1) *
                                  clamp_float((55 - own->cut) / 30, 0, 1),
                              ROOM_MIN);
        own->room = in_water || own->down == NO_NODE || own->point.radius == 0 ? 0 : own->room;
    }
}

static void set_widths(TrunkNetwork *network)
{
    const FlowGrid *grid = network->grid;
    const float spacing = network->spacing;
    const float amount = (float)grid->setup->inputs->config->rivers.drainage.meander;

    for (TrunkNode *own = network->nodes; own < network->nodes + network->count; own++) {
        TrunkPoint *point = &own->point;
        const TrunkNode *below = neighbour(network, own, own->down);
        const float room = min_float(
            own->room, (neighbour(network, own, own->up)->room + below->room + own->room) / 3);
        /* Rain wears a valley's sides back, but hard rock keeps a gorge. */
        const float hardness = clamp_float(-6 * grid->lake_noise[own->node] - 1.2F, 0, 1);
        const float openness = min_float(grid->rain[own->node], 1) * (1 - hardness);
        const float drowned = clamp_float((grid->sea_level - point->floor) / 4, 0, 1);

        point->amplitude =
            min_float(AMPLITUDE * point->wavelength * amount, AMPLITUDE_MAX * spacing) * room;
        point->plain = 1.3F * (point->radius + point->amplitude) +
                       spacing * (0.12F * (room - ROOM_MIN) * room + 0.35F * drowned);
        point->plain = clamp_float(point->plain, own->down == NO_NODE ? spacing : 0, 3 * spacing);
        point->side = spacing * (0.25F + openness * (0.6F + 0.4F * min_float(own->relief / 60, 1)));
        point->side = min_float(point->side, VALLEY_WIDTH_MAX * spacing - point->plain);
    }
}

/* Keeps the point within SHIFT_MAX of its node. */
static void move_node(const TrunkNetwork *network, TrunkNode *own, PlanePoint to)
{
    const PlanePoint home = node_position(network, own->node);
    const PlanePoint shift = {to.x - home.x, to.z - home.z};
    const float scale = min_float(SHIFT_MAX * network->spacing / (plane_length(shift) + 1e-6F), 1);

    own->point.x = home.x + shift.x * scale;
    own->point.z = home.z + shift.z * scale;
}

/* Hides the grid. Wide meanders need a straighter valley to wind along. */
static void smooth_courses(TrunkNetwork *network)
{
    const FlowGrid *grid = network->grid;
    const float jitter = 0.7F * (network->spacing - NODE_SPACING);
    TrunkNode *const end = network->nodes + network->count;

    for (TrunkNode *own = network->nodes; own < end; own++) {
        if (own->down != NO_NODE) {
            own->point.x += jitter * (chance(grid, own->node, 2) - 0.5F);
            own->point.z += jitter * (chance(grid, own->node, 3) - 0.5F);
        }
    }
    for (int pass = 0; pass < SMOOTHING_PASSES_MAX; pass++) {
        const float least = (float)pass * network->spacing / SMOOTHING_PASSES_MAX;

        for (TrunkNode *own = network->nodes; own < end; own++) {
            if (own->point.amplitude >= least) {
                const TrunkPoint *up = &neighbour(network, own, own->up)->point;
                const TrunkPoint *down = &neighbour(network, own, own->down)->point;

                own->moved = (PlanePoint){(up->x + down->x) * 0.25F + own->point.x * 0.5F,
                                          (up->z + down->z) * 0.25F + own->point.z * 0.5F};
            }
        }
        for (TrunkNode *own = network->nodes; own < end; own++) {
            if (own->point.amplitude >= least && own->down != NO_NODE && own->up != NO_NODE) {
                move_node(network, own, own->moved);
            }
        }
    }
}

static void set_heading(TrunkPoint *point, const TrunkPoint *from, const TrunkPoint *to)
{
    const PlanePoint heading = plane_normalised((PlanePoint){to->x - from->x, to->z - from->z});

    point->heading_x = heading.x;
    point->heading_z = heading.z;
}

/* The end of an edge that joins other water at `place`, where its own meanders have died away. */
static TrunkPoint joining(const TrunkPoint *from, const TrunkPoint *joined, PlanePoint place)
{
    TrunkPoint end = *from;

    end.x = place.x;
    end.z = place.z;
    end.floor = joined->floor;
    end.surface = joined->surface;
    end.phase = joined->phase;
    end.amplitude = 0;
    set_heading(&end, from, &end);
    return end;
}

static float distance_between(const TrunkPoint *a, const TrunkPoint *b)
{
    return plane_length((PlanePoint){a->x - b->x, a->z - b->z});
}

static void add_edge(TrunkNetwork *network, int node, const TrunkPoint *from, const TrunkPoint *to)
{
    const FlowGrid *grid = network->grid;
    const PlanePoint home = node_position(network, node);
    const float bend = 0.13F * min_float(distance_between(from, to), 2 * network->spacing) *
                       max_float(1 - 3 * from->amplitude / network->spacing, 0);
    TrunkEdge *edge = &network->edges[network->edge_count++];

    *edge = (TrunkEdge){.origin_x = flow_setup_to_world(grid->setup, node_x(grid, node)),
                        .origin_z = flow_setup_to_world(grid->setup, node_z(grid, node)),
                        .from = *from,
                        .to = *to,
                        .lake = grid->lake[node]};
    edge->bends[0] = bend * (2 * chance(grid, node, 4) - 1);
    edge->bends[1] = bend * (2 * chance(grid, node, 5) - 1);
    edge->waterfall =
        from->surface - to->surface >= WATERFALL_DROP && chance(grid, node, 6) < 0.3F &&
        from->surface - to->surface < 6 * WATERFALL_DROP && grid->lake_distance[node] > 2;
    edge->from.x -= home.x;
    edge->from.z -= home.z;
    edge->to.x -= home.x;
    edge->to.z -= home.z;
    trunk_edge_measure(edge, network->spacing);
}

/* A distributary from `own` to the sea on one side of the river, if there is any sea in reach. */
static void add_delta_arm(TrunkNetwork *network, const TrunkNode *own, float side)
{
    const FlowGrid *grid = network->grid;
    const int across = 2 * DELTA_REACH + 1;
    const PlanePoint start = trunk_point_on_river(&own->point);
    TrunkPoint from = own->point;
    float best = 0.8F;
    int target = NO_NODE;

    for (int i = 0; i < across * across; i++) {
        const int dx = i % across - DELTA_REACH;
        const int dz = i / across - DELTA_REACH;
        const int node = own->node + dz * grid->width + dx;
        const float ahead = (float)dx * from.heading_x + (float)dz * from.heading_z;
        const float aside = side * ((float)dz * from.heading_x - (float)dx * from.heading_z);

        if (grid->kind[node] == NODE_SEA && min_float(2 * ahead, aside) > best) {
            best = min_float(2 * ahead, aside);
            target = node;
        }
    }
    if (target != NO_NODE) {
        const TrunkPoint sea = {.floor = grid->base[target], .surface = grid->sea_level};

        from.x = start.x;
        from.z = start.z;
        from.amplitude = 0;
        from.radius *= 0.55F;

        const TrunkPoint to = joining(&from, &sea, node_position(network, target));

        add_edge(network, own->node, &from, &to);
    }
}

static void add_edges_of(TrunkNetwork *network, TrunkNode *own)
{
    const FlowGrid *grid = network->grid;
    const TrunkNode *below = neighbour(network, own, own->down);
    const PlanePoint joined = trunk_point_on_river(&below->point);
    const bool is_main = below->down != NO_NODE && &network->nodes[below->up] == own;
    TrunkPoint to = below->point;

    own->point.phase = to.phase - distance_between(&own->point, &to) / own->point.wavelength *
                                      (0.7F + 0.6F * chance(grid, own->node, 7));
    if (!is_main && below != own) {
        /* Follows the river's swing halfway, so as not to cross its loops. */
        move_node(network, own,
                  (PlanePoint){own->point.x + (joined.x - to.x) * 0.5F,
                               own->point.z + (joined.z - to.z) * 0.5F});
        to = joining(&own->point, &below->point, joined);
    }
    if (own->point.radius > 0 || grid->lake[own->node] || fabsf(own->cut) >= 1) {
        add_edge(network, own->node, &own->point, &to);
    }
}

static void add_edges(TrunkNetwork *network)
{
    TrunkNode *const end = network->nodes + network->count;

    for (TrunkNode *own = network->nodes; own < end; own++) {
        set_heading(&own->point, &neighbour(network, own, own->up)->point,
                    &neighbour(network, own, own->down)->point);
    }
    for (TrunkNode *own = network->nodes; own < end; own++) {
        if (own->down != NO_NODE || (network->grid->lake[own->node] && own->point.radius > 0)) {
            add_edges_of(network, own);
        }
    }
    for (const TrunkNode *mouth = network->nodes; mouth < end; mouth++) {
        const TrunkNode *own = mouth;

        for (int i = 0; mouth->delta && i < DELTA_ARMS && own->point.radius >= GREAT_RADIUS / 2;
             i++) {
            add_delta_arm(network, own, i % 2 ? 1 : -1);
            own = neighbour(network, own, i % 2 ? own->up : NO_NODE);
        }
    }
}

TrunkEdge *trunk_network_plan(FlowGrid *grid, int *count)
{
    TrunkNetwork network = {grid, .spacing = grid->setup->inputs->basin_spacing};
    size_t edges = 1;

    settle_lakes(grid);

    const size_t size = ((size_t)mark_valleys(grid) + 1) * sizeof *network.nodes;
    /* The grid's own scratch is nearly always large enough, and is already paged in. */
    const bool fits = size <= (size_t)grid->count * SPARE_FLOATS_PER_NODE * sizeof *grid->spare;

    network.nodes = fits ? (void *)grid->spare : calloc(1, size);
    if (!network.nodes) {
        return NULL;
    }
    list_nodes(&network);
    set_levels(&network);
    set_room(&network);
    set_widths(&network);
    smooth_courses(&network);
    for (int i = 0; i < network.count; i++) {
        edges += network.nodes[i].delta ? 1 + DELTA_ARMS : 1;
    }
    network.edges = malloc(edges * sizeof *network.edges);
    if (network.edges) {
        add_edges(&network);
    }
    free(fits ? NULL : network.nodes);
    *count = network.edge_count;
    return network.edges;
}
