#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>

#include <stdlib.h>
#include <string.h>

#include "gen/engine/expr/graph.h"

static NodeId add_op(Graph *graph, Op op, NodeId a, NodeId b)
{
    Error error;
    return graph_op(graph, op, a, b, NODE_NONE, &error);
}

static NodeId add_image(Graph *graph, float pixel)
{
    ImageSpec spec = {.width = 1,
                      .depth = 1,
                      .scale_x = 1,
                      .scale_z = 1,
                      .white = 1,
                      .pixels = malloc(sizeof pixel)};
    Error error;

    assert_non_null(spec.pixels);
    memcpy(spec.pixels, &pixel, sizeof pixel);
    return graph_image(graph, &spec, &error);
}

static void equal_nodes_are_made_once_and_unequal_ones_apart(void **state)
{
    NoiseSpec noise = {.octaves = 1, .frequency = 0.1};
    SplineSpec spline = {.count = 2, .x = {0, 1}};
    Graph graph = {0};
    Error error;

    (void)state;
    for (int round = 0; round < 2; round++) {
        assert_int_equal(add_op(&graph, OP_X, NODE_NONE, NODE_NONE), 0);
        for (int variant = 0; variant < 2; variant++) {
            int first = 1 + 4 * variant;
            noise.salt = variant;
            spline.y[1] = variant;
            assert_int_equal(graph_noise(&graph, &noise, NODE_NONE, NODE_NONE, &error), first);
            assert_int_equal(graph_spline(&graph, &spline, 0, &error), first + 1);
            assert_int_equal(add_image(&graph, variant), first + 2);
            assert_int_equal(add_op(&graph, OP_ADD, 0, first), first + 3);
        }
    }
    graph_free(&graph);
}

static void a_full_graph_refuses_only_new_nodes(void **state)
{
    Graph graph = {0};
    Error error;

    (void)state;
    for (int i = 0; i < GRAPH_NODES_MAX; i++) {
        assert_int_equal(graph_constant(&graph, i, &error), i);
    }
    assert_int_equal(add_op(&graph, OP_ADD, 2, 3), 5);
    assert_int_equal(add_image(&graph, 0), NODE_NONE);
    assert_int_equal(graph_constant(&graph, -1, &error), NODE_NONE);
    assert_non_null(strstr(error.message, "more than 8192 operations"));
    graph_free(&graph);
}

static void terrain_inputs_are_found_only_where_used(void **state)
{
    Graph graph = {0};
    NodeId slope = add_op(&graph, OP_SLOPE, NODE_NONE, NODE_NONE);
    NodeId with = slope;
    NodeId without = add_op(&graph, OP_X, NODE_NONE, NODE_NONE);

    (void)state;
    for (int i = 0; i < 100; i++) {
        with = add_op(&graph, OP_ADD, with, with);
        without = add_op(&graph, OP_ADD, without, without);
    }
    assert_int_equal(graph_find_input(&graph, with, OP_HEIGHT), slope);
    assert_int_equal(graph_find_input(&graph, without, OP_HEIGHT), NODE_NONE);
    assert_int_equal(graph_find_input(&graph, NODE_NONE, OP_HEIGHT), NODE_NONE);
    graph_free(&graph);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(equal_nodes_are_made_once_and_unequal_ones_apart),
        cmocka_unit_test(a_full_graph_refuses_only_new_nodes),
        cmocka_unit_test(terrain_inputs_are_found_only_where_used),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
