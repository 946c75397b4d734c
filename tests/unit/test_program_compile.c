/* Random graphs, compiled and run, against the same graphs evaluated one point at a time. */
#include <math.h>
#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>

#include "common/base/random.h"
#include "gen/engine/expr/program.h"

enum {
    GRAPHS = 400,
    NODES = 48,
    POINTS = PROGRAM_BATCH + 21, /* a second batch, and not a whole number of vectors */
    STRIDE = PROGRAM_BATCH + PROGRAM_STRIP,
    SEED = 5,
};

/* Field 0 is the input. Node n is written to field 2n + 1, and kept in the one after. */
typedef struct {
    SIMD_ALIGNED float fields[2 * NODES + 1][STRIDE];
    Register registers[NODES + PROGRAM_SPARE_REGISTERS];
    int32_t x[STRIDE], z[STRIDE];
    double expected[NODES][POINTS];
    NodeFields uses[NODES];
    Graph graph;
} GraphTrial;

static int arity(Op op)
{
    if (op == OP_SELECT || op == OP_CLAMP || op == OP_MIX || op == OP_SMOOTHSTEP) {
        return 3;
    }
    return op == OP_NEGATE || op == OP_NOT || op == OP_ABS || op == OP_FLOOR || op == OP_SQRT ||
                   op >= OP_EXP
               ? 1
               : 2;
}

/* Often the latest, as in a written expression. */
static NodeId any_node(const Graph *graph, Random *random)
{
    return random_between(random, 0, 2) ? random_between(random, 0, graph->count - 1)
                                        : graph->count - 1;
}

static NodeId add_node(Graph *graph, Random *random, Error *error)
{
    static const double constants[] = {0, 1, -2.5, 0.1, 7, 3e38};
    static const SplineSpec spline = {4, false, {-2, 0, 1, 5}, {3, -1, 0, 8}};
    const NoiseSpec noise = {NOISE_PERLIN,    .octaves = 2,       .frequency = 0.01,
                             .lacunarity = 2, .persistence = 0.5, .salt = random_next(random)};
    const NodeId a = any_node(graph, random);
    const NodeId b = any_node(graph, random);
    const NodeId c = any_node(graph, random);
    const int kind = random_between(random, 0, 11);
    const Op op = random_between(random, OP_ADD, kind % 2 ? OP_MULTIPLY : OP_COUNT - 1);

    switch (kind) {
    case 0:
        return graph_constant(graph, constants[random_between(random, 0, 5)], error);
    case 1:
        return graph_spline(graph, &spline, a, error);
    case 2:
        return graph_noise(graph, &noise, c % 2 ? a : NODE_NONE, c % 2 ? b : NODE_NONE, error);
    default:
        return graph_op(graph, op, a, arity(op) > 1 ? b : NODE_NONE, arity(op) > 2 ? c : NODE_NONE,
                        error);
    }
}

static void make_trial(GraphTrial *trial, Random *random)
{
    static const Op leaves[] = {OP_HEIGHT, OP_X, OP_Z};
    Graph *graph = &trial->graph;
    Error error;

    for (int i = 0; i < 3; i++) {
        graph_op(graph, leaves[i], NODE_NONE, NODE_NONE, NODE_NONE, &error);
    }
    while (graph->count < NODES) {
        assert_int_not_equal(add_node(graph, random, &error), NODE_NONE);
    }
    trial->uses[0] = (NodeFields){0, FIELD_NONE, FIELD_NONE, .rank = 0};
    for (NodeId id = 1; id < NODES; id++) {
        bool written = random_between(random, 0, 3) == 0;
        bool kept = random_between(random, 0, 5) == 0 && !graph->nodes[id].exact;

        trial->uses[id] = (NodeFields){FIELD_NONE, written ? 2 * id + 1 : FIELD_NONE,
                                       kept ? 2 * id + 2 : FIELD_NONE, .rank = 0};
    }
    for (int i = 0; i < POINTS; i++) {
        trial->x[i] = i % 17 - 8; /* across the borders between anchors */
        trial->z[i] = i / 17 - 3;
        trial->fields[0][i] = 8 * random_float(random) - 4;
    }
}

static float finite_or_zero(float value)
{
    return isfinite(value) ? value : 0;
}

/* One operation gives the same float by way of doubles. Mix and smoothstep round several times. */
static float in_floats(Op op, float a, float b, float c)
{
    if (op == OP_MIX) {
        return a + (b - a) * c;
    }
    if (op == OP_SMOOTHSTEP && a != b) {
        float t = clamp_float((c - a) / (b - a), 0, 1);

        return t * t * (3 - 2 * t);
    }
    return (float)op_apply(op, a, b, c);
}

static float linear_spline(const SplineSpec *spec, float input)
{
    int i = 0;

    while (i + 2 < spec->count && input >= spec->x[i + 1]) {
        i++;
    }
    return (float)(spec->y[i + 1] - spec->y[i]) *
               clamp_float((input - (float)spec->x[i]) / (float)(spec->x[i + 1] - spec->x[i]), 0,
                           1) +
           (float)spec->y[i];
}

static float noise_at(const NoiseSpec *spec, int32_t column_x, int32_t column_z, const double *warp)
{
    const int32_t x[SIMD_LANES_MAX] = {column_x};
    const int32_t z[SIMD_LANES_MAX] = {column_z};
    const float warp_x[SIMD_LANES_MAX] = {finite_or_zero((float)warp[0])};
    const float warp_z[SIMD_LANES_MAX] = {finite_or_zero((float)warp[1])};
    float value[SIMD_LANES_MAX];
    NoiseOffsets places;
    Noise noise;

    noise_init(&noise, spec, SEED, SIMD_SCALAR);
    noise_prepare(&places, noise.kernels, (Points){1, x, z}, (Warp){warp_x, warp_z});
    noise_sample_prepared(&noise, &places, value);
    return value[0];
}

static double evaluate(const GraphTrial *trial, const Node *node, int point)
{
    double args[OP_ARGS_MAX] = {0};

    for (int i = 0; i < OP_ARGS_MAX && node->args[i] != NODE_NONE; i++) {
        args[i] = trial->expected[node->args[i]][point];
    }
    switch (node->op) {
    case OP_CONSTANT:
        return node->value;
    case OP_X:
        return trial->x[point];
    case OP_Z:
        return trial->z[point];
    case OP_HEIGHT:
        return trial->fields[0][point];
    case OP_NOISE:
        return noise_at(node->noise, trial->x[point], trial->z[point], args);
    case OP_SPLINE:
        return linear_spline(node->spline, (float)args[0]);
    default:
        return node->exact ? op_apply(node->op, args[0], args[1], args[2])
                           : in_floats(node->op, (float)args[0], (float)args[1], (float)args[2]);
    }
}

static void expect_field(const GraphTrial *trial, NodeId id, int field, bool finite)
{
    for (int i = 0; i < POINTS && field != FIELD_NONE; i++) {
        float exact = (float)trial->expected[id][i];
        float expected = finite ? finite_or_zero(exact) : exact;
        float value = trial->fields[field][i];

        if (value != expected && !(isnan(value) && isnan(expected))) {
            fail_msg("node %d, of operation %d: %a, not %a", id, trial->graph.nodes[id].op, value,
                     expected);
        }
    }
}

static void run_trial(GraphTrial *trial, SimdPath path)
{
    Program program;
    Error error;

    assert_true(program_compile(
        &program, &(ProgramDesc){&trial->graph, trial->uses, STRIDE, SEED, path}, &error));
    memset(trial->fields + 1, 0x55, sizeof trial->fields - sizeof *trial->fields);
    program_run(&program, (Points){POINTS, trial->x, trial->z}, (float *)trial->fields,
                trial->registers);
    for (NodeId id = 0; id < NODES; id++) {
        expect_field(trial, id, trial->uses[id].write, true);
        expect_field(trial, id, trial->uses[id].keep, false);
    }
    program_free(&program);
}

static void a_program_gives_the_values_of_its_graph_on_every_path(void **state)
{
    GraphTrial *trial = aligned_zeros(sizeof *trial);
    Random random = {1};

    (void)state;
    assert_non_null(trial);
    for (int n = 0; n < GRAPHS; n++) {
        make_trial(trial, &random);
        for (NodeId id = 0; id < NODES; id++) {
            for (int i = 0; i < POINTS; i++) {
                trial->expected[id][i] = evaluate(trial, &trial->graph.nodes[id], i);
            }
        }
        for (SimdPath path = 0; path < SIMD_PATH_COUNT && simd_supported(path); path++) {
            run_trial(trial, path);
        }
        graph_free(&trial->graph);
    }
    aligned_free(trial);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_program_gives_the_values_of_its_graph_on_every_path),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
