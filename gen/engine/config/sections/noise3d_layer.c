/* A "noise3d" layer: noise over x, y and z. */
#include "common/base/random.h"
#include "gen/engine/config/sections/sections.h"

enum {
    OCTAVES_MAX = 6
};

static const char *const KINDS[] = {"perlin", NULL};

const Rule NOISE3D_KEYS[] = {
    {"noise3d", RULE_CHOICE, .choices = KINDS, .required = true,
     .about = "The kind of noise over x, y and z; it gives about -1 to 1."},
    {"frequency", RULE_NUMBER, .above_min = true, .max = 0.25, .required = true,
     .about = "Cycles per block: 0.01 gives features about 100 blocks wide."},
    {"octaves", RULE_INTEGER, .min = 1, .max = OCTAVES_MAX, .fallback = "1",
     .about = "How many copies are summed, each twice as fine and half as strong as the last."},
    {"squash", RULE_NUMBER, .min = 0.01, .max = 16, .fallback = "1",
     .about = "How many times wider than tall its features are."},
    {0},
};

/* NODE_NONE as `node` passes a failure on. */
static NodeId scaled(Graph *graph, NodeId node, double factor, Error *error)
{
    const NodeId constant = node == NODE_NONE ? node : graph_constant(graph, factor, error);

    return constant == NODE_NONE ? constant
                                 : graph_op(graph, OP_MULTIPLY, node, constant, NODE_NONE, error);
}

static NodeId sum_octaves(Graph *graph, const cJSON *layer, NodeId y, Error *error)
{
    const int octaves = json_int(layer, "octaves");
    NodeId sum = NODE_NONE;

    for (int i = 0; i < octaves; i++) {
        const NoiseSpec spec = {.frequency = json_number(layer, "frequency") * (1 << i),
                                .salt = random_fork(random_named(0, layer->string), (uint64_t)i)};
        const double amplitude = (double)(1 << (octaves - 1 - i)) / ((1 << octaves) - 1);
        const NodeId octave = scaled(graph, graph_noise3(graph, &spec, y, error), amplitude, error);

        sum = i == 0 || octave == NODE_NONE
                  ? octave
                  : graph_op(graph, OP_ADD, sum, octave, NODE_NONE, error);
        if (sum == NODE_NONE) {
            break;
        }
    }
    return sum;
}

NodeId noise3d_layer_build(ConfigLoader *loader, cJSON *layer)
{
    Graph *graph = &loader->config->graph;
    NodeId y = graph_op(graph, OP_Y, NODE_NONE, NODE_NONE, NODE_NONE, loader->error);

    y = scaled(graph, y, json_number(layer, "squash"), loader->error);
    return expression_locate(loader, layer,
                             y == NODE_NONE ? y : sum_octaves(graph, layer, y, loader->error));
}
