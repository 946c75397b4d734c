/* Expressions in a config, and the names that they may use. */
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "gen/engine/config/sections/sections.h"
#include "gen/engine/expr/parse.h"

typedef struct {
    const char *name;
    Op op;
    bool reserved; /* otherwise a layer may shadow it, so that adding a name breaks no config */
} BuiltIn;

static const BuiltIn BUILT_INS[] = {
    {"x", OP_X, true},
    {"z", OP_Z, true},
    {"sea_level", OP_CONSTANT, true},
    {"height", OP_HEIGHT, true},
    {"slope", OP_SLOPE, true},
    {"world_height", OP_CONSTANT, false},
    {"water_depth", OP_WATER_DEPTH, false},
    {"wetness", OP_WETNESS, false},
    {"sea_distance", OP_SEA_DISTANCE, false},
    {"y", OP_Y, false},
    {0},
};

typedef struct {
    ConfigLoader *loader;
    Op unknown; /* this terrain input and the later ones cannot be used yet; or OP_COUNT */
} ExprScope;

/* For any other name, returns the entry that ends the table. */
static const BuiltIn *find_built_in(const char *name)
{
    const BuiltIn *built_in = BUILT_INS;

    while (built_in->name && strcmp(built_in->name, name) != 0) {
        built_in++;
    }
    return built_in;
}

bool expression_is_reserved(const char *name)
{
    return find_built_in(name)->reserved;
}

static int compare_with_layer(const void *name, const void *layer)
{
    return strcmp(name, ((const Layer *)layer)->name);
}

static NodeId find(ConfigLoader *loader, const char *name, Error *error)
{
    Config *config = loader->config;
    /* The layers were declared from a sorted document. */
    const Layer *layer = bsearch(name, config->layers, (size_t)config->layer_count, sizeof *layer,
                                 compare_with_layer);

    if (layer) {
        if (layer->node == NODE_NONE) {
            loader->wanted_layer = (int)(layer - config->layers);
            (void)error_set(error, "layer \"%s\" is not built yet", name);
        }
        return layer->node;
    }
    const BuiltIn *built_in = find_built_in(name);

    if (!built_in->name) {
        NameSearch search = name_search(name);

        for (int i = 0; i < config->layer_count; i++) {
            name_search_offer(&search, config->layers[i].name);
        }
        for (built_in = BUILT_INS; built_in->name; built_in++) {
            name_search_offer(&search, built_in->name);
        }
        name_search_report(&search, "name", error);
        return NODE_NONE;
    }
    if (built_in->op != OP_CONSTANT) {
        return graph_op(&config->graph, built_in->op, NODE_NONE, NODE_NONE, NODE_NONE, error);
    }
    bool is_sea_level = strcmp(name, "sea_level") == 0;
    return graph_constant(&config->graph, is_sea_level ? config->sea_level : config->height, error);
}

static void report_too_early(const char *name, Op input, Error *error)
{
    const BuiltIn *built_in = BUILT_INS;

    while (built_in->op != input) {
        built_in++;
    }
    (void)error_set(error,
                    "\"%s\" is known only once the ground is shaped, so it cannot shape the ground",
                    built_in->name);
    if (strcmp(name, built_in->name) != 0) {
        error_format_prefix(error, "layer \"%s\" depends on \"%s\"", name, built_in->name);
    }
}

static NodeId resolve(void *context, const char *name, Error *error)
{
    const ExprScope *scope = context;
    const Graph *graph = &scope->loader->config->graph;
    NodeId node = find(scope->loader, name, error);
    NodeId input = scope->unknown != OP_COUNT && node != NODE_NONE
                       ? graph_find_input(graph, node, scope->unknown)
                       : NODE_NONE;

    if (input != NODE_NONE) {
        report_too_early(name, graph->nodes[input].op, error);
        return NODE_NONE;
    }
    return node;
}

NodeId expression_locate(ConfigLoader *loader, const cJSON *item, NodeId node)
{
    if (node == NODE_NONE && loader->wanted_layer == NO_LAYER) {
        loader_locate(loader, item);
    }
    return node;
}

static bool is_too_large(const Graph *graph, NodeId id)
{
    return id != NODE_NONE && graph->nodes[id].op == OP_CONSTANT &&
           !isfinite((float)graph->nodes[id].value);
}

/* Fields are floats, though constants are folded as doubles. The expression's own nodes start at
 * `first`; those of a layer that it names have been checked already. */
static bool check_constants(ConfigLoader *loader, const cJSON *item, NodeId first, NodeId result)
{
    const Graph *graph = &loader->config->graph;
    bool overflows = is_too_large(graph, result);

    for (const Node *node = graph->nodes + first; node < graph->nodes + graph->count; node++) {
        for (int i = 0;
             i < OP_ARGS_MAX && !node->exact && node->op >= OP_ADD && node->op <= OP_DIVIDE; i++) {
            overflows |= is_too_large(graph, node->args[i]);
        }
    }
    return !overflows || loader_warn(loader, item,
                                     "a number here overflows, so the result reads as 0; keep "
                                     "values between -3.4e38 and 3.4e38");
}

static bool compile(ExprScope scope, const cJSON *item, NodeId *out)
{
    ConfigLoader *loader = scope.loader;
    Graph *graph = &loader->config->graph;
    const NodeId first = graph->count;

    *out = NODE_NONE;
    if (!item) {
        return true;
    }
    loader->wanted_layer = NO_LAYER;
    *out = cJSON_IsNumber(item)
               ? graph_constant(graph, item->valuedouble, loader->error)
               : expr_parse(graph, json_text(item), resolve, &scope, loader->error);
    return expression_locate(loader, item, *out) != NODE_NONE &&
           check_constants(loader, item, first, *out);
}

bool expression_read(ConfigLoader *loader, const cJSON *item, NodeId *out)
{
    return compile((ExprScope){loader, OP_COUNT}, item, out);
}

bool expression_read_shaping(ConfigLoader *loader, const cJSON *item, NodeId *out)
{
    return compile((ExprScope){loader, OP_HEIGHT}, item, out);
}

bool expression_read_height(ConfigLoader *loader, const cJSON *item, NodeId *out)
{
    return compile((ExprScope){loader, OP_SEA_DISTANCE}, item, out);
}
