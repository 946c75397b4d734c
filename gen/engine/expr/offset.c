#include "gen/engine/expr/offset.h"

#include <math.h>

/* `value` plus a constant. NODE_NONE stands for 0 as an argument, and for failure as a result. */
static NodeId add(Graph *graph, NodeId value, int blocks, Error *error)
{
    const NodeId constant = graph_constant(graph, blocks, error);

    return value == NODE_NONE || constant == NODE_NONE
               ? constant
               : graph_op(graph, OP_ADD, value, constant, NODE_NONE, error);
}

static NodeId move_image(Graph *graph, ImageSpec image, const int shift[2], Error *error)
{
    image.borrowed = true;
    image.origin_x -= shift[0];
    image.origin_z -= shift[1];
    return graph_image(graph, &image, error);
}

/* `moved` holds the copies of the node's arguments. */
static NodeId move_node(Graph *graph, NodeId id, const NodeId *moved, const int shift[2],
                        Error *error)
{
    const Node *node = &graph->nodes[id];
    NodeId args[OP_ARGS_MAX];

    for (int i = 0; i < OP_ARGS_MAX; i++) {
        args[i] = node->args[i] == NODE_NONE ? NODE_NONE : moved[node->args[i]];
    }
    switch (node->op) {
    case OP_CONSTANT:
        return id;
    case OP_X:
    case OP_Z:
        return add(graph, id, shift[node->op == OP_Z], error);
    case OP_NOISE:
        args[0] = add(graph, args[0], shift[0], error);
        args[1] = add(graph, args[1], shift[1], error);
        return args[0] == NODE_NONE || args[1] == NODE_NONE
                   ? NODE_NONE
                   : graph_noise(graph, node->noise, args[0], args[1], error);
    case OP_IMAGE:
        return move_image(graph, *node->image, shift, error);
    case OP_SPLINE:
        return graph_spline(graph, node->spline, args[0], error);
    default:
        return graph_op(graph, node->op, args[0], args[1], args[2], error);
    }
}

static bool read_shift(const Node *node, int *out, Error *error)
{
    if (node->op != OP_CONSTANT || !(fabs(node->value) <= OFFSET_MAX)) {
        return error_set(error, "offset() needs constant distances, within %d blocks of 0",
                         OFFSET_MAX);
    }
    *out = (int)floor(node->value + 0.5);
    return true;
}

NodeId graph_offset(Graph *graph, NodeId field, NodeId dx, NodeId dz, Error *error)
{
    bool needed[GRAPH_NODES_MAX];
    NodeId moved[GRAPH_NODES_MAX];
    int shift[2];

    if (!read_shift(&graph->nodes[dx], &shift[0], error) ||
        !read_shift(&graph->nodes[dz], &shift[1], error)) {
        return NODE_NONE;
    }
    if (graph_find_input(graph, field, OP_SEA_DISTANCE) != NODE_NONE) {
        (void)error_set(error, "offset() cannot move y, height, slope, water_depth, wetness or "
                               "sea_distance; give it the layers that the ground is made from");
        return NODE_NONE;
    }
    graph_mark_needed(graph, field, needed);
    for (NodeId id = 0; id <= field; id++) {
        moved[id] = needed[id] ? move_node(graph, id, moved, shift, error) : id;
        if (moved[id] == NODE_NONE) {
            return NODE_NONE;
        }
    }
    return moved[field];
}
