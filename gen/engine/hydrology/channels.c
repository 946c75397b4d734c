#include "gen/engine/hydrology/channels.h"

#include <math.h>
#include <stdlib.h>

#include "common/base/random.h"

enum {
    NO_CHANNEL = -1,
    SMOOTHING_PASSES = 1,
    PIECES_MIN = 2, /* reaches between two nodes; more where the river falls */
    PIECES_MAX = 8,
};

static const float SPRING_STEEPNESS = 5; /* at a slope of 0.2, half the area makes a spring */
static const float SPRING_EASE_MAX = 3;
static const float RADIUS_MAX = 12;
static const float WAVELENGTH_MIN = 40; /* of meanders, in blocks */
static const float WAVELENGTH_PER_RADIUS = 17;
static const float AMPLITUDE = 0.17F;  /* of the wavelength, to either side */
static const float AMPLITUDE_MAX = 18; /* blocks */
static const float WALLS_LOW =
    1.5F; /* relief nearby, in blocks, up to which a river meanders freely */
static const float WALLS_HIGH = 8; /* and at which it runs straight */

/* A node that a river passes. */
typedef struct {
    int node;
    int down, up;  /* the next node, and the largest tributary; or NO_CHANNEL */
    PlanePoint at; /* in blocks from the grid's corner */
    PlanePoint moved;
    float surface, radius, phase;
    float lowest; /* the level of any trunk water that it flows to */
} ChannelNode;

typedef struct {
    FlowGrid *grid;
    ChannelNode *channels; /* each after the one that it flows to */
    int count;
} ChannelNetwork;

static bool is_spring(const FlowGrid *grid, int node)
{
    float slope = (grid->surface[node] - grid->surface[node_downstream(grid, node)]) / NODE_SPACING;
    float ease = min_float(1 + slope * SPRING_STEEPNESS, SPRING_EASE_MAX);

    return grid->accumulation[node] * NODE_AREA * ease >=
           grid->setup->inputs->config->rivers.drainage.spring_area;
}

/* Sets `list` to 1 at and below every spring. Returns how many nodes that is. */
static int mark_rivers(FlowGrid *grid)
{
    int count = 0;

    for (int node = 0; node < grid->count; node++) {
        grid->list[node] = 0;
    }
    for (int i = 0; i < grid->order_count; i++) {
        int node = grid->order[i];

        if (grid->kind[node] == NODE_DRAINED && (grid->list[node] || is_spring(grid, node))) {
            grid->list[node] = grid->list[node_downstream(grid, node)] = 1;
        }
    }
    for (int node = 0; node < grid->count; node++) {
        count += grid->list[node];
    }
    return count;
}

static void add_channel_node(ChannelNetwork *network, int node, int down)
{
    FlowGrid *grid = network->grid;
    const Config *config = grid->setup->inputs->config;
    float size = sqrtf(grid->accumulation[node] * NODE_AREA / 20000);
    ChannelNode channel = {.node = node,
                           .down = down,
                           .up = NO_CHANNEL,
                           .at = {grid->position[0][node], grid->position[1][node]}};

    channel.radius = clamp_float((0.55F + 0.6F * size) * (float)config->rivers.drainage.width,
                                 RIVER_RADIUS_MIN, RADIUS_MAX);
    channel.surface = max_float(grid->surface[node] - WATER_BELOW_FLOOR, grid->sea_level);
    if (grid->outlet[node]) {
        channel.surface = channel.lowest = (float)(grid->outlet[node] - 1);
    }
    if (down != NO_CHANNEL) {
        ChannelNode *below = &network->channels[down];

        channel.lowest = below->lowest;

        channel.surface = max_float(channel.surface, below->surface);
        if (below->up == NO_CHANNEL ||
            grid->accumulation[node] > grid->accumulation[network->channels[below->up].node]) {
            below->up = network->count;
        }
    }
    if (grid->lake[node]) {
        channel.surface = max_float(grid->lake[node], channel.lowest);
    }
    grid->list[node] = -1 - network->count;
    network->channels[network->count++] = channel;
}

/* Keeps the rivers that reach the sea, a lake or a trunk river. `list` then holds -1 minus the
 * index of the channel node. */
static void list_channel_nodes(ChannelNetwork *network)
{
    const FlowGrid *grid = network->grid;

    for (int node = 0; node < grid->count; node++) {
        if (grid->list[node] == 1 && grid->flow_dir[node] == D8_NONE &&
            (grid->lake[node] || grid->outlet[node] || grid->base[node] < grid->sea_level - 1)) {
            add_channel_node(network, node, NO_CHANNEL);
        }
    }
    for (int i = grid->order_count - 1; i >= 0; i--) {
        int node = grid->order[i];
        int32_t below = grid->list[node_downstream(grid, node)];

        if (grid->list[node] == 1 && below < 0) {
            add_channel_node(network, node, -1 - below);
        }
    }
    /* Below a lake, the river is no higher than the lake. */
    for (int i = network->count - 1; i >= 0; i--) {
        if (network->channels[i].down != NO_CHANNEL) {
            ChannelNode *below = &network->channels[network->channels[i].down];

            below->surface = min_float(below->surface, network->channels[i].surface);
        }
    }
}

static PlanePoint position_of(const ChannelNetwork *network, int channel,
                              const ChannelNode *otherwise)
{
    return channel == NO_CHANNEL ? otherwise->at : network->channels[channel].at;
}

static void apply_moves(ChannelNetwork *network)
{
    for (ChannelNode *channel = network->channels; channel < network->channels + network->count;
         channel++) {
        if (channel->down != NO_CHANNEL) {
            channel->at = channel->moved;
        }
    }
}

static void smooth(ChannelNetwork *network)
{
    for (ChannelNode *channel = network->channels; channel < network->channels + network->count;
         channel++) {
        PlanePoint up = position_of(network, channel->up, channel);
        PlanePoint down = position_of(network, channel->down, channel);

        channel->moved = (PlanePoint){(up.x + down.x) * 0.25F + channel->at.x * 0.5F,
                                      (up.z + down.z) * 0.25F + channel->at.z * 0.5F};
    }
    apply_moves(network);
}

/* How freely a river may meander here, from 0 to 1. */
static float meander_room(const FlowGrid *grid, int node)
{
    float walls = 0;

    for (int dir = 0; dir < D8_COUNT; dir++) {
        walls = max_float(walls,
                          fabsf(grid->surface[node + 2 * grid->step[dir]] - grid->surface[node]));
    }
    if (grid->lake[node]) {
        return 0;
    }
    return clamp_float((WALLS_HIGH - walls) / (WALLS_HIGH - WALLS_LOW), 0, 1) *
           min_float(min_float(grid->border_distance[node], grid->lake_distance[node]) / 4, 1);
}

static void meander(ChannelNetwork *network)
{
    const FlowGrid *grid = network->grid;
    const float amount = (float)grid->setup->inputs->config->rivers.drainage.meander;

    for (ChannelNode *channel = network->channels; channel < network->channels + network->count;
         channel++) {
        if (channel->down == NO_CHANNEL) {
            continue;
        }

        const ChannelNode *below = &network->channels[channel->down];
        PlanePoint up = position_of(network, channel->up, channel);
        PlanePoint along = {below->at.x - up.x, below->at.z - up.z};
        float length = sqrtf(along.x * along.x + along.z * along.z) + 1;
        float wavelength = max_float(channel->radius * WAVELENGTH_PER_RADIUS, WAVELENGTH_MIN);
        float chance =
            random_unit(random_at(grid->setup->inputs->seed, node_x(grid, channel->node) >> 5,
                                  node_z(grid, channel->node) >> 5));

        channel->phase = below->phase + NODE_SPACING / wavelength * (0.55F + chance);

        /* A second, slower wave makes some loops large and others slight. */
        float shape = parabolic_sine(channel->phase) *
                          (0.7F + 0.3F * parabolic_sine(channel->phase * 0.23F)) +
                      0.3F * parabolic_sine(channel->phase * 0.41F);
        float offset =
            clamp_float(shape * wavelength * AMPLITUDE * amount, -AMPLITUDE_MAX, AMPLITUDE_MAX) *
            meander_room(grid, channel->node);

        channel->moved = (PlanePoint){channel->at.x - along.z / length * offset,
                                      channel->at.z + along.x / length * offset};
    }
    apply_moves(network);
}

/* A Catmull-Rom curve from p[1] to p[2]. */
static PlanePoint curve(const PlanePoint p[4], float t)
{
    float weights[4];
    PlanePoint sum = {0, 0};

    cubic_weights(t, weights);
    for (int i = 0; i < 4; i++) {
        sum.x += p[i].x * weights[i];
        sum.z += p[i].z * weights[i];
    }
    return sum;
}

static Reach make_reach(const FlowGrid *grid, PlanePoint from, PlanePoint to, float radius,
                        float top, float bottom)
{
    Reach reach = {.origin_x = grid->first_x * NODE_SPACING,
                   .origin_z = grid->first_z * NODE_SPACING,
                   .x = from.x,
                   .z = from.z,
                   .dx = to.x - from.x,
                   .dz = to.z - from.z,
                   .radius = radius,
                   .valley = min_float(5 + 2.5F * radius, 22),
                   .surface = top,
                   .fall = top - bottom,
                   .level = (int32_t)bottom};

    /* Deep enough at a fall that the water above it meets the water below. */
    reach.depth = max_float(0.6F + 0.45F * radius, reach.fall + 1);
    reach_set_flow(&reach);
    reach.bounds = reach_bounds(&reach, reach.radius + reach.valley + 1);
    return reach;
}

static bool add_reaches(const ChannelNetwork *network, const ChannelNode *channel,
                        ReachList *reaches)
{
    const ChannelNode *below = &network->channels[channel->down];
    const PlanePoint points[4] = {position_of(network, channel->up, channel), channel->at,
                                  below->at, position_of(network, below->down, below)};
    float drop = channel->surface - below->surface;
    int pieces = clamp_int((int)(drop * 0.7F) + 1, PIECES_MIN, PIECES_MAX);

    for (int i = 0; i < pieces; i++) {
        float start = (float)i / (float)pieces;
        float end = (float)(i + 1) / (float)pieces;
        Reach reach =
            make_reach(network->grid, curve(points, start), curve(points, end), channel->radius,
                       below->surface + drop * (1 - start), below->surface + drop * (1 - end));

        if (!reach_list_append(reaches, &reach)) {
            return false;
        }
    }
    return true;
}

bool channels_trace(FlowGrid *grid, ReachList *reaches)
{
    ChannelNetwork network = {.grid = grid};
    bool done = true;

    flow_grid_accumulate(grid, grid->rain);
    network.channels = calloc((size_t)mark_rivers(grid) + 1, sizeof(ChannelNode));
    if (!network.channels) {
        return false;
    }
    list_channel_nodes(&network);
    for (int pass = 0; pass < SMOOTHING_PASSES; pass++) {
        smooth(&network);
    }
    meander(&network);
    for (int i = 0; i < network.count && done; i++) {
        done = network.channels[i].down == NO_CHANNEL ||
               add_reaches(&network, &network.channels[i], reaches);
    }
    free(network.channels);
    return done;
}
