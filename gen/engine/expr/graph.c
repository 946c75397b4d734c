#include "gen/engine/expr/graph.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "common/base/random.h"

enum {
    SLOT_COUNT = 2 * GRAPH_NODES_MAX
};

/* What Graph.nodes points at. Pages that are never touched cost nothing. */
typedef struct {
    Node nodes[GRAPH_NODES_MAX];
    uint16_t slots[SLOT_COUNT]; /* a hash table of node ids plus 1; 0 is empty */
} GraphStorage;

static uint64_t bits_of(double value)
{
    uint64_t bits;

    memcpy(&bits, &value, sizeof bits);
    return bits;
}

static bool same_noise(const NoiseSpec *a, const NoiseSpec *b)
{
    return a->kind == b->kind && a->fractal == b->fractal && a->cellular == b->cellular &&
           a->octaves == b->octaves && a->frequency == b->frequency &&
           a->lacunarity == b->lacunarity && a->persistence == b->persistence && a->salt == b->salt;
}

static bool same_spline(const SplineSpec *a, const SplineSpec *b)
{
    bool same = a->count == b->count && a->smooth == b->smooth;

    for (int i = 0; same && i < a->count; i++) {
        same = a->x[i] == b->x[i] && a->y[i] == b->y[i];
    }
    return same;
}

static bool same_image(const ImageSpec *a, const ImageSpec *b)
{
    return a->width == b->width && a->depth == b->depth && a->low == b->low && a->high == b->high &&
           a->origin_x == b->origin_x && a->origin_z == b->origin_z && a->scale_x == b->scale_x &&
           a->scale_z == b->scale_z && a->black == b->black && a->white == b->white &&
           a->sampling == b->sampling && a->holds_indices == b->holds_indices &&
           a->outside == b->outside && a->fill == b->fill &&
           (a->pixels == b->pixels || memcmp((const void *)a->pixels, (const void *)b->pixels,
                                             (size_t)a->width * a->depth * sizeof *a->pixels) == 0);
}

static bool same_node(const Node *a, const Node *b)
{
    if (a->op != b->op || memcmp(a->args, b->args, sizeof a->args) != 0) {
        return false;
    }
    switch (a->op) {
    case OP_NOISE:
    case OP_NOISE3:
        return same_noise(a->noise, b->noise);
    case OP_SPLINE:
        return same_spline(a->spline, b->spline);
    case OP_IMAGE:
        return same_image(a->image, b->image);
    default:
        return bits_of(a->value) == bits_of(b->value);
    }
}

/* The slot that holds a node equal to this one, or else the empty slot where it belongs. */
static uint16_t *find_slot(GraphStorage *storage, const Node *node)
{
    uint64_t hash = random_fork(node->op, bits_of(node->value));

    for (int i = 0; i < OP_ARGS_MAX; i++) {
        hash = random_fork(hash, (uint64_t)node->args[i]);
    }
    for (;; hash++) {
        uint16_t *slot = &storage->slots[hash % SLOT_COUNT];
        if (*slot == 0 || same_node(&storage->nodes[*slot - 1], node)) {
            return slot;
        }
    }
}

static void free_spec(const Node *node)
{
    if (node->op == OP_IMAGE && !node->image->borrowed) {
        free(node->image->pixels);
    }
    free(node->spec);
}

/* Takes ownership of the node's spec, even on failure. */
static NodeId intern(Graph *graph, Node node, Error *error)
{
    GraphStorage *storage =
        graph->nodes ? (GraphStorage *)graph->nodes : calloc(1, sizeof *storage);
    if (!storage) {
        free_spec(&node);
        (void)error_no_memory(error);
        return NODE_NONE;
    }
    graph->nodes = storage->nodes;

    uint16_t *slot = find_slot(storage, &node);
    if (*slot) {
        free_spec(&node);
        return *slot - 1;
    }
    if (graph->count == GRAPH_NODES_MAX) {
        free_spec(&node);
        error_format(error, ERROR_BAD_INPUT,
                     "the layers and expressions need more than %d operations; simplify them",
                     GRAPH_NODES_MAX);
        return NODE_NONE;
    }
    storage->nodes[graph->count++] = node;
    *slot = (uint16_t)graph->count;
    return graph->count - 1;
}

void graph_free(Graph *graph)
{
    for (int i = graph->borrowed; i < graph->count; i++) {
        free_spec(&graph->nodes[i]);
    }
    free(graph->nodes);
    *graph = (Graph){0};
}

bool graph_extend(Graph *graph, const Graph *base, Error *error)
{
    GraphStorage *storage = malloc(sizeof *storage);

    *graph = (Graph){0};
    if (!storage) {
        return error_no_memory(error);
    }
    memcpy(storage, base->nodes, sizeof *storage);
    *graph = (Graph){storage->nodes, base->count, base->count};
    return true;
}

NodeId graph_constant(Graph *graph, double value, Error *error)
{
    Node node = {.op = OP_CONSTANT, .args = {NODE_NONE, NODE_NONE, NODE_NONE}, .exact = true};

    /* Processors disagree about the sign of a NaN that they make. */
    node.value = isnan(value) ? NAN : value;
    return intern(graph, node, error);
}

NodeId graph_op(Graph *graph, Op op, NodeId a, NodeId b, NodeId c, Error *error)
{
    Node node = {.op = op, .args = {a, b, c}, .exact = !op_is_terrain_input(op)};
    double values[OP_ARGS_MAX] = {0};
    bool constant = op >= OP_ADD;

    for (int i = 0; i < OP_ARGS_MAX && node.args[i] != NODE_NONE; i++) {
        const Node *arg = &graph->nodes[node.args[i]];

        constant = constant && arg->op == OP_CONSTANT;
        node.exact = node.exact && arg->exact;
        values[i] = arg->value;
    }
    if (constant) {
        return graph_constant(graph, op_apply(op, values[0], values[1], values[2]), error);
    }
    return intern(graph, node, error);
}

/* intern(), with a copy of `spec`. */
static NodeId intern_with_spec(Graph *graph, Node node, const void *spec, size_t size, Error *error)
{
    node.spec = malloc(size);
    if (!node.spec) {
        const ImageSpec *image = spec;

        free(node.op == OP_IMAGE && !image->borrowed ? image->pixels : NULL);
        (void)error_no_memory(error);
        return NODE_NONE;
    }
    memcpy(node.spec, spec, size);
    return intern(graph, node, error);
}

NodeId graph_noise(Graph *graph, const NoiseSpec *spec, NodeId warp_x, NodeId warp_z, Error *error)
{
    Node node = {.op = OP_NOISE, .args = {warp_x, warp_z, NODE_NONE}};

    return intern_with_spec(graph, node, spec, sizeof *spec, error);
}

NodeId graph_noise3(Graph *graph, const NoiseSpec *spec, NodeId y, Error *error)
{
    Node node = {.op = OP_NOISE3, .args = {y, NODE_NONE, NODE_NONE}};

    return intern_with_spec(graph, node, spec, sizeof *spec, error);
}

NodeId graph_spline(Graph *graph, const SplineSpec *spec, NodeId input, Error *error)
{
    Node node = {.op = OP_SPLINE, .args = {input, NODE_NONE, NODE_NONE}};

    return intern_with_spec(graph, node, spec, sizeof *spec, error);
}

NodeId graph_image(Graph *graph, const ImageSpec *spec, Error *error)
{
    Node node = {.op = OP_IMAGE, .args = {NODE_NONE, NODE_NONE, NODE_NONE}};

    return intern_with_spec(graph, node, spec, sizeof *spec, error);
}

void graph_mark_needed(const Graph *graph, NodeId node, bool *needed)
{
    for (NodeId id = 0; id <= node; id++) {
        needed[id] = id == node;
    }
    for (NodeId id = node; id >= 0; id--) {
        for (int i = 0; i < OP_ARGS_MAX && needed[id]; i++) {
            if (graph->nodes[id].args[i] != NODE_NONE) {
                needed[graph->nodes[id].args[i]] = true;
            }
        }
    }
}

NodeId graph_find_input(const Graph *graph, NodeId node, Op first)
{
    bool needed[GRAPH_NODES_MAX];

    graph_mark_needed(graph, node, needed);
    for (NodeId id = node; id >= 0; id--) {
        if (needed[id] && op_is_terrain_input(graph->nodes[id].op) &&
            graph->nodes[id].op >= first) {
            return id;
        }
    }
    return NODE_NONE;
}
