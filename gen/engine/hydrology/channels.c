#include "gen/engine/hydrology/channels.h"

#include <math.h>
#include <stdlib.h>

#include "common/base/random.h"
#include "gen/engine/hydrology/cubic.h"

enum {
    NO_BEND = -1,
    SMOOTHING_PASSES = 1,
    PIECES_MIN = 2, /* reaches between two nodes; more where the river falls */
    PIECES_MAX = 8,
};

static const float SPRING_STEEPNESS = 5; /* at a slope of 0.2, half the catchment makes a spring */
static const float SPRING_EASE_MAX = 3;
static const float RADIUS_MIN = 1.1F; /* keeps the water joined face to face */
static const float RADIUS_MAX = 12;
static const float SUNK = 0.7F;         /* blocks that the water lies below the valley's floor */
static const float WAVELENGTH_MIN = 40; /* of meanders, in blocks */
static const float WAVELENGTH_PER_RADIUS = 17;
static const float SWING = 0.17F;    /* of the wavelength, to either side */
static const float SWING_MAX = 18;   /* blocks */
static const float WALLS_LOW = 1.5F; /* blocks of relief nearby up to which a river swings freely */
static const float WALLS_HIGH = 8;   /* and at which it runs straight */

typedef struct {
    float x, z;
} Vector;

/* A node that a river passes. */
typedef struct {
    int node;
    int down, up; /* the next bend, and the largest that flows in; or NO_BEND */
    Vector at;    /* in blocks from the land's corner */
    Vector moved;
    float surface, radius, phase;
} Bend;

typedef struct {
    Land *land;
    Bend *bends; /* each after the one that it flows to */
    int count;
} Network;

static bool is_spring(const Land *land, int node)
{
    float slope = (land->surface[node] - land->surface[land_next(land, node)]) / NODE_SPACING;
    float ease = min_float(1 + slope * SPRING_STEEPNESS, SPRING_EASE_MAX);

    return land->flow[node] * NODE_AREA * ease >= land->survey->config->rivers.drainage.spring_area;
}

/* Sets `list` to 1 at and below every spring. Returns how many nodes that is. */
static int mark_rivers(Land *land)
{
    int count = 0;

    for (int node = 0; node < land->count; node++) {
        land->list[node] = 0;
    }
    for (int i = 0; i < land->order_count; i++) {
        int node = land->order[i];

        if (land->kind[node] == LAND_DRAINED && (land->list[node] || is_spring(land, node))) {
            land->list[node] = land->list[land_next(land, node)] = 1;
        }
    }
    for (int node = 0; node < land->count; node++) {
        count += land->list[node];
    }
    return count;
}

static void add_bend(Network *network, int node, int down)
{
    Land *land = network->land;
    const Config *config = land->survey->config;
    float size = sqrtf(land->flow[node] * NODE_AREA / 20000);
    Bend bend = {
        .node = node, .down = down, .up = NO_BEND, .at = {land->at[0][node], land->at[1][node]}};

    bend.radius = clamp_float((0.55F + 0.6F * size) * (float)config->rivers.drainage.width,
                              RADIUS_MIN, RADIUS_MAX);
    bend.surface = max_float(land->surface[node] - SUNK, land->sea_level);
    if (down != NO_BEND) {
        Bend *below = &network->bends[down];

        bend.surface = max_float(bend.surface, below->surface);
        if (below->up == NO_BEND || land->flow[node] > land->flow[network->bends[below->up].node]) {
            below->up = network->count;
        }
    }
    if (land->lake[node]) {
        bend.surface = land->lake[node];
    }
    land->list[node] = -1 - network->count;
    network->bends[network->count++] = bend;
}

/* Keeps the rivers that reach the sea or a lake. `list` then holds -1 - the node's bend. */
static void list_bends(Network *network)
{
    const Land *land = network->land;

    for (int node = 0; node < land->count; node++) {
        if (land->list[node] == 1 && land->way[node] == WAY_NONE &&
            (land->lake[node] || land->base[node] < land->sea_level - 1)) {
            add_bend(network, node, NO_BEND);
        }
    }
    for (int i = land->order_count - 1; i >= 0; i--) {
        int node = land->order[i];
        int32_t below = land->list[land_next(land, node)];

        if (land->list[node] == 1 && below < 0) {
            add_bend(network, node, -1 - below);
        }
    }
    /* Below a lake, the river is no higher than the lake. */
    for (int i = network->count - 1; i >= 0; i--) {
        if (network->bends[i].down != NO_BEND) {
            Bend *below = &network->bends[network->bends[i].down];

            below->surface = min_float(below->surface, network->bends[i].surface);
        }
    }
}

static Vector position_of(const Network *network, int bend, const Bend *otherwise)
{
    return bend == NO_BEND ? otherwise->at : network->bends[bend].at;
}

static void apply_moves(Network *network)
{
    for (Bend *bend = network->bends; bend < network->bends + network->count; bend++) {
        if (bend->down != NO_BEND) {
            bend->at = bend->moved;
        }
    }
}

static void smooth(Network *network)
{
    for (Bend *bend = network->bends; bend < network->bends + network->count; bend++) {
        Vector up = position_of(network, bend->up, bend);
        Vector down = position_of(network, bend->down, bend);

        bend->moved = (Vector){(up.x + down.x) * 0.25F + bend->at.x * 0.5F,
                               (up.z + down.z) * 0.25F + bend->at.z * 0.5F};
    }
    apply_moves(network);
}

/* How freely a river may swing here, from 0 to 1. */
static float freedom(const Land *land, int node)
{
    float walls = 0;

    for (int way = 0; way < WAYS; way++) {
        walls = max_float(walls,
                          fabsf(land->surface[node + 2 * land->step[way]] - land->surface[node]));
    }
    if (land->lake[node]) {
        return 0;
    }
    return clamp_float((WALLS_HIGH - walls) / (WALLS_HIGH - WALLS_LOW), 0, 1) *
           min_float(min_float(land->margin[node], land->shore[node]) / 4, 1);
}

/* Much like a sine of `turns`, from two parabolas. */
static float wave(float turns)
{
    float t = 2 * (turns - floorf(turns)) - 1;

    return 4 * t * (1 - fabsf(t));
}

static void meander(Network *network)
{
    const Land *land = network->land;
    const float amount = (float)land->survey->config->rivers.drainage.meander;

    for (Bend *bend = network->bends; bend < network->bends + network->count; bend++) {
        if (bend->down == NO_BEND) {
            continue;
        }

        const Bend *below = &network->bends[bend->down];
        Vector up = position_of(network, bend->up, bend);
        Vector along = {below->at.x - up.x, below->at.z - up.z};
        float length = sqrtf(along.x * along.x + along.z * along.z) + 1;
        float wavelength = max_float(bend->radius * WAVELENGTH_PER_RADIUS, WAVELENGTH_MIN);
        float chance = random_unit(random_at(land->survey->seed, land_x(land, bend->node) >> 5,
                                             land_z(land, bend->node) >> 5));

        bend->phase = below->phase + NODE_SPACING / wavelength * (0.55F + chance);

        /* A second, slower wave makes some loops large and others slight. */
        float shape = wave(bend->phase) * (0.7F + 0.3F * wave(bend->phase * 0.23F)) +
                      0.3F * wave(bend->phase * 0.41F);
        float swing = clamp_float(shape * wavelength * SWING * amount, -SWING_MAX, SWING_MAX) *
                      freedom(land, bend->node);

        bend->moved =
            (Vector){bend->at.x - along.z / length * swing, bend->at.z + along.x / length * swing};
    }
    apply_moves(network);
}

bool reaches_append(Reaches *reaches, const Reach *reach)
{
    if (reaches->count == reaches->capacity) {
        int capacity = max_int(2 * reaches->capacity, 32);
        Reach *items = realloc(reaches->items, (size_t)capacity * sizeof *items);

        if (!items) {
            return false;
        }
        reaches->items = items;
        reaches->capacity = capacity;
    }
    reaches->items[reaches->count++] = *reach;
    return true;
}

/* A Catmull-Rom curve from p[1] to p[2]. */
static Vector curve(const Vector p[4], float t)
{
    float weights[4];
    Vector sum = {0, 0};

    cubic_weights(t, weights);
    for (int i = 0; i < 4; i++) {
        sum.x += p[i].x * weights[i];
        sum.z += p[i].z * weights[i];
    }
    return sum;
}

static Reach make_reach(const Land *land, Vector from, Vector to, float radius, float top,
                        float bottom)
{
    Reach reach = {.origin_x = land->first_x * NODE_SPACING,
                   .origin_z = land->first_z * NODE_SPACING,
                   .x = from.x,
                   .z = from.z,
                   .dx = to.x - from.x,
                   .dz = to.z - from.z,
                   .radius = radius,
                   .valley = min_float(5 + 2.5F * radius, 22),
                   .surface = top,
                   .fall = top - bottom,
                   .level = (int32_t)bottom};
    float length = sqrtf(reach.dx * reach.dx + reach.dz * reach.dz) + 0.01F;
    float speed = min_float(0.5F + 3 * sqrtf(reach.fall / length), 4);
    float extent = reach.radius + reach.valley + 1;

    /* Deep enough at a fall that the water above it meets the water below. */
    reach.depth = max_float(0.6F + 0.45F * radius, reach.fall + 1);
    reach.flow_x = reach.dx / length * speed;
    reach.flow_z = reach.dz / length * speed;
    reach.min_x = reach.origin_x + (int32_t)floorf(min_float(from.x, to.x) - extent);
    reach.min_z = reach.origin_z + (int32_t)floorf(min_float(from.z, to.z) - extent);
    reach.max_x = reach.origin_x + (int32_t)ceilf(max_float(from.x, to.x) + extent);
    reach.max_z = reach.origin_z + (int32_t)ceilf(max_float(from.z, to.z) + extent);
    return reach;
}

static bool add_reaches(const Network *network, const Bend *bend, Reaches *reaches)
{
    const Bend *below = &network->bends[bend->down];
    const Vector points[4] = {position_of(network, bend->up, bend), bend->at, below->at,
                              position_of(network, below->down, below)};
    float drop = bend->surface - below->surface;
    int pieces = clamp_int((int)(drop * 0.7F) + 1, PIECES_MIN, PIECES_MAX);

    for (int i = 0; i < pieces; i++) {
        float start = (float)i / (float)pieces;
        float end = (float)(i + 1) / (float)pieces;
        Reach reach =
            make_reach(network->land, curve(points, start), curve(points, end), bend->radius,
                       below->surface + drop * (1 - start), below->surface + drop * (1 - end));

        if (!reaches_append(reaches, &reach)) {
            return false;
        }
    }
    return true;
}

bool channels_trace(Land *land, Reaches *reaches)
{
    Network network = {.land = land};
    bool done = true;

    land_gather(land, land->rain);
    network.bends = calloc((size_t)mark_rivers(land) + 1, sizeof(Bend));
    if (!network.bends) {
        return false;
    }
    list_bends(&network);
    for (int pass = 0; pass < SMOOTHING_PASSES; pass++) {
        smooth(&network);
    }
    meander(&network);
    for (int i = 0; i < network.count && done; i++) {
        done =
            network.bends[i].down == NO_BEND || add_reaches(&network, &network.bends[i], reaches);
    }
    free(network.bends);
    return done;
}
