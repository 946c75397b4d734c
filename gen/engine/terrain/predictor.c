#include "gen/engine/terrain/predictor.h"

#include <math.h>
#include <stdlib.h>

#include "gen/engine/hydrology/sea_distance.h"

enum {
    TERRAIN_INPUT_COUNT = OP_ADD - OP_SEA_DISTANCE
};

/* What drainage does to nearly all columns. Wider ranges miss fewer seeds, and let more false ones
 * through. */
static const float CUT_SHARE = 0.4F;     /* of the height above the sea */
static const float CUT_BLOCKS = 3;       /* and so much more, for a river's bed */
static const float RISE_BLOCKS = 2;      /* of banks and deposits */
static const float SHORE_DEPTH = 6;      /* blocks; deeper sea is left as it is */
static const float RIVER_DEPTH_MAX = 24; /* blocks, on top of rivers.lake_depth */
static const float SLOPE_ADDED_MAX = 1.5F;

/* A node that depends on a terrain input. */
typedef struct {
    NodeId id;
    Spline *spline;
} DependentNode;

struct Predictor {
    const Config *config;
    NodeId expression;
    Probe exact;         /* the nodes that the dependent ones read, and the shape of the ground */
    Probe height;        /* terrain.height alone, for other points */
    bool probes_contour; /* `exact` has the field and depth of contour rivers */
    bool reads[TERRAIN_INPUT_COUNT];
    int exact_count, dependent_count;
    NodeId *exact_nodes;
    DependentNode *dependent_nodes;
    Interval *values; /* by node plus 1, so that NODE_NONE reads 0 */
    Uncertain inputs[TERRAIN_INPUT_COUNT][PROBE_POINTS_MAX];
};

static int input_index(Op op)
{
    return (int)(op - OP_SEA_DISTANCE);
}

static void read_exactly(Predictor *predictor, NodeId id, bool *wanted)
{
    const Node *node = &predictor->config->graph.nodes[id];

    if (node->op == OP_CONSTANT) {
        predictor->values[id + 1] = interval_of(isnan(node->value) ? 0 : (float)node->value);
    } else if (!wanted[id]) {
        wanted[id] = true;
        predictor->exact_nodes[predictor->exact_count++] = id;
    }
}

static bool add_dependent(Predictor *predictor, NodeId id)
{
    const Node *node = &predictor->config->graph.nodes[id];
    DependentNode *added = &predictor->dependent_nodes[predictor->dependent_count++];

    added->id = id;
    if (op_is_terrain_input(node->op)) {
        predictor->reads[input_index(node->op)] = true;
    } else if (node->op == OP_SPLINE) {
        added->spline = malloc(sizeof *added->spline);
        if (!added->spline) {
            return false;
        }
        spline_init(added->spline, node->spline);
    }
    return true;
}

/* Lists the nodes that depend on a terrain input, and sets `wanted` for the others that those
 * read. */
static bool split_graph(Predictor *predictor, bool *wanted)
{
    const Graph *graph = &predictor->config->graph;
    bool needed[GRAPH_NODES_MAX];
    bool dependent[GRAPH_NODES_MAX] = {0};

    graph_mark_needed(graph, predictor->expression, needed);
    for (NodeId id = 0; id <= predictor->expression; id++) {
        const NodeId *args = graph->nodes[id].args;

        dependent[id] = op_is_terrain_input(graph->nodes[id].op);
        for (int i = 0; i < OP_ARGS_MAX; i++) {
            dependent[id] |= args[i] != NODE_NONE && dependent[args[i]];
        }
        if (!needed[id] || !dependent[id]) {
            continue;
        }
        for (int i = 0; i < OP_ARGS_MAX; i++) {
            if (args[i] != NODE_NONE && !dependent[args[i]]) {
                read_exactly(predictor, args[i], wanted);
            }
        }
        if (!add_dependent(predictor, id)) {
            return false;
        }
    }
    if (!dependent[predictor->expression]) {
        read_exactly(predictor, predictor->expression, wanted);
    }
    return true;
}

/* A river's depth may depend on sea_distance, which no probe can sample. */
static bool can_probe_contour(const Config *config)
{
    const Graph *graph = &config->graph;

    return config->rivers.kind == RIVERS_CONTOUR &&
           graph_find_input(graph, config->rivers.contour.field, OP_SEA_DISTANCE) == NODE_NONE &&
           graph_find_input(graph, config->rivers.contour.depth, OP_SEA_DISTANCE) == NODE_NONE;
}

static bool predictor_init(Predictor *predictor, Error *error)
{
    const Config *config = predictor->config;
    const size_t count = (size_t)config->graph.count;
    bool wanted[GRAPH_NODES_MAX] = {0};

    wanted[config->terrain_height] = true;
    if (!probe_init(&predictor->height, config, wanted, error)) {
        return false;
    }
    wanted[config->terrain_height] = false;
    predictor->exact_nodes = calloc(count, sizeof *predictor->exact_nodes);
    predictor->dependent_nodes = calloc(count, sizeof *predictor->dependent_nodes);
    predictor->values = calloc(count + 1, sizeof *predictor->values);
    if (!predictor->exact_nodes || !predictor->dependent_nodes || !predictor->values ||
        !split_graph(predictor, wanted)) {
        return error_no_memory(error);
    }
    wanted[config->terrain_height] = true;
    if (can_probe_contour(config)) {
        wanted[config->rivers.contour.field] = wanted[config->rivers.contour.depth] = true;
        predictor->probes_contour = true;
    }
    return probe_init(&predictor->exact, config, wanted, error);
}

Predictor *predictor_create(const Config *config, NodeId expression, Error *error)
{
    Predictor *predictor = calloc(1, sizeof *predictor);

    if (!predictor) {
        (void)error_no_memory(error);
        return NULL;
    }
    predictor->config = config;
    predictor->expression = expression;
    if (!predictor_init(predictor, error)) {
        predictor_destroy(predictor);
        return NULL;
    }
    return predictor;
}

void predictor_destroy(Predictor *predictor)
{
    if (!predictor) {
        return;
    }
    for (int i = 0; i < predictor->dependent_count; i++) {
        free(predictor->dependent_nodes[i].spline);
    }
    probe_free(&predictor->exact);
    probe_free(&predictor->height);
    free(predictor->exact_nodes);
    free(predictor->dependent_nodes);
    free(predictor->values);
    free(predictor);
}

static float within_world(const Config *config, float height)
{
    return clamp_float(height, 0, (float)(config->height - 1));
}

static Uncertain known(float value)
{
    return (Uncertain){value, interval_of(value)};
}

/* The slopes of terrain.height, by central differences. */
static void measure_slopes(Predictor *predictor, uint64_t seed, Points points, float *out)
{
    const Config *config = predictor->config;
    const float *heights = probe_values(&predictor->height, config->terrain_height);
    float rises[2][PROBE_POINTS_MAX] = {0};
    int32_t x[PROBE_POINTS_MAX];
    int32_t z[PROBE_POINTS_MAX];

    for (int side = 0; side < 4; side++) {
        const int axis = side / 2;
        const int sign = side % 2 * 2 - 1;

        for (int i = 0; i < points.count; i++) {
            x[i] = points.x[i] + sign * (1 - axis);
            z[i] = points.z[i] + sign * axis;
        }
        probe_run(&predictor->height, seed, (Points){points.count, x, z});
        for (int i = 0; i < points.count; i++) {
            rises[axis][i] += (float)sign * within_world(config, heights[i]);
        }
    }
    for (int i = 0; i < points.count; i++) {
        out[i] = sqrtf(rises[0][i] * rises[0][i] + rises[1][i] * rises[1][i]) * 0.5F;
    }
}

/* The terrain inputs at one column, but for sea_distance. */
typedef struct {
    Uncertain height, slope, water_depth, wetness;
} PredictedGround;

static void cut_contour_river(const Predictor *predictor, int at, PredictedGround *ground)
{
    const Config *config = predictor->config;
    const float field = probe_values(&predictor->exact, config->rivers.contour.field)[at];
    const float depth = probe_values(&predictor->exact, config->rivers.contour.depth)[at];
    const float share = (float)op_apply(OP_SMOOTHSTEP, config->rivers.contour.edge,
                                        config->rivers.contour.core, fabsf(field));

    ground->height = known(within_world(config, ground->height.likely - share * depth));
    ground->wetness = known(share);
    if (share > 0) {
        ground->slope.range = (Interval){0, INFINITY};
    }
}

static void allow_for_drainage(const Config *config, PredictedGround *ground)
{
    const float sea_level = (float)config->sea_level;
    const float height = ground->height.likely;

    if (height < sea_level - SHORE_DEPTH) {
        return;
    }
    ground->height.range.low = floorf(
        within_world(config, height - CUT_BLOCKS - CUT_SHARE * max_float(height - sea_level, 0)));
    ground->height.range.high = within_world(config, max_float(height, sea_level) + RISE_BLOCKS);
    ground->slope.range = (Interval){0, ground->slope.range.high + SLOPE_ADDED_MAX};
    ground->water_depth.range = (Interval){0, max_float(sea_level - ground->height.range.low, 0)};
    if (config->rivers.kind == RIVERS_DRAINAGE) {
        ground->water_depth.range.high =
            (float)config->rivers.drainage.lake_depth + RIVER_DEPTH_MAX;
        ground->wetness.range.high = 1;
    }
}

static PredictedGround predict_ground(const Predictor *predictor, int at, float slope)
{
    const Config *config = predictor->config;
    const float height = probe_values(&predictor->exact, config->terrain_height)[at];
    PredictedGround ground = {.height = known(within_world(config, height)), .slope = known(slope)};

    if (predictor->probes_contour) {
        cut_contour_river(predictor, at, &ground);
    }
    ground.height = known(floorf(ground.height.likely));
    ground.water_depth = known(max_float((float)config->sea_level - ground.height.likely, 0));
    if (config->erosion.enabled || config->rivers.kind == RIVERS_DRAINAGE) {
        allow_for_drainage(config, &ground);
    }
    if (config->rivers.kind == RIVERS_CONTOUR && !predictor->probes_contour) {
        ground.height.range = ground.water_depth.range = ground.slope.range =
            (Interval){0, INFINITY};
        ground.wetness.range.high = 1;
    }
    return ground;
}

/* Leaves sea_distance unknown, since it costs the most and often makes no difference. */
static void predict_inputs(Predictor *predictor, uint64_t seed, Points points)
{
    float slopes[PROBE_POINTS_MAX] = {0};

    if (predictor->reads[input_index(OP_SLOPE)]) {
        measure_slopes(predictor, seed, points, slopes);
    }
    for (int i = 0; i < points.count; i++) {
        const PredictedGround ground = predict_ground(predictor, i, slopes[i]);

        predictor->inputs[input_index(OP_SEA_DISTANCE)][i] = (Uncertain){0, {0, SEA_DISTANCE_MAX}};
        predictor->inputs[input_index(OP_HEIGHT)][i] = ground.height;
        predictor->inputs[input_index(OP_Y)][i] = ground.height;
        predictor->inputs[input_index(OP_SLOPE)][i] = ground.slope;
        predictor->inputs[input_index(OP_WATER_DEPTH)][i] = ground.water_depth;
        predictor->inputs[input_index(OP_WETNESS)][i] = ground.wetness;
    }
}

/* The expression's range at one point, from the inputs' ranges or else their likeliest values. */
static Interval evaluate(Predictor *predictor, int at, bool use_ranges)
{
    Interval *values = predictor->values + 1;

    for (int i = 0; i < predictor->exact_count; i++) {
        const NodeId id = predictor->exact_nodes[i];

        values[id] = interval_of(probe_values(&predictor->exact, id)[at]);
    }
    for (int i = 0; i < predictor->dependent_count; i++) {
        const DependentNode *dependent = &predictor->dependent_nodes[i];
        const Node *node = &predictor->config->graph.nodes[dependent->id];
        Interval *value = &values[dependent->id];

        if (node->op >= OP_ADD) {
            *value = interval_apply(node->op, values[node->args[0]], values[node->args[1]],
                                    values[node->args[2]]);
        } else if (node->op == OP_SPLINE) {
            *value = interval_spline(node->spline, dependent->spline, values[node->args[0]]);
        } else if (node->op == OP_NOISE) { /* warped by a terrain input */
            *value = (Interval){-1, 1};
        } else if (node->op == OP_NOISE3) {
            *value = (Interval){-INFINITY, INFINITY};
        } else {
            const Uncertain *input = &predictor->inputs[input_index(node->op)][at];

            *value = use_ranges ? input->range : interval_of(input->likely);
        }
    }
    return values[predictor->expression];
}

Prediction predictor_run(Predictor *predictor, uint64_t seed, Points points, Prediction *out)
{
    const bool reads_sea = predictor->reads[input_index(OP_SEA_DISTANCE)];
    Prediction best = PREDICTED_FALSE;
    bool any_possible = false;

    probe_run(&predictor->exact, seed, points);
    predict_inputs(predictor, seed, points);
    for (int i = 0; i < points.count; i++) {
        const bool possible = interval_may_be_true(evaluate(predictor, i, true));

        out[i] = possible ? PREDICTED_POSSIBLE : PREDICTED_FALSE;
        any_possible |= possible;
    }
    if (any_possible && reads_sea) {
        probe_sea_distance(&predictor->height, predictor->config, seed, points,
                           predictor->inputs[input_index(OP_SEA_DISTANCE)]);
    }
    for (int i = 0; i < points.count; i++) {
        if (out[i] == PREDICTED_FALSE) {
            continue;
        }
        if (!interval_may_be_false(evaluate(predictor, i, false))) {
            out[i] = PREDICTED_TRUE;
        } else if (reads_sea && !interval_may_be_true(evaluate(predictor, i, true))) {
            out[i] = PREDICTED_FALSE;
        }
        best = out[i] > best ? out[i] : best;
    }
    return best;
}
