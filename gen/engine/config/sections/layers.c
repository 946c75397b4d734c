/* "layers": named fields that use each other in any order. */
#include <stdio.h>
#include <string.h>

#include "gen/engine/config/sections/sections.h"
#include "gen/engine/expr/parse.h"

static const Rule EXPR_KEYS[] = {
    {"expr", RULE_EXPRESSION, .required = true, .about = "An expression over other layers."},
    {0},
};

const Rule LAYER_KINDS[] = {
    {.type = RULE_OBJECT, .rules = NOISE_KEYS},   {.type = RULE_OBJECT, .rules = SPLINE_KEYS},
    {.type = RULE_OBJECT, .rules = EXPR_KEYS},    {.type = RULE_OBJECT, .rules = IMAGE_KEYS},
    {.type = RULE_OBJECT, .rules = NOISE3D_KEYS}, {0},
};

/* Each layer here needs the next one. With recursion, a long chain could overflow the stack. */
typedef struct {
    int count;
    int layers[CONFIG_LAYERS_MAX];
} LayerStack;

static NodeId build_layer(ConfigLoader *loader, cJSON *layer)
{
    NodeId node = NODE_NONE;

    loader->wanted_layer = NO_LAYER;
    if (json_get(layer, "noise")) {
        return noise_layer_build(loader, layer);
    }
    if (json_get(layer, "noise3d")) {
        return noise3d_layer_build(loader, layer);
    }
    if (json_get(layer, "spline")) {
        return spline_layer_build(loader, layer);
    }
    if (json_get(layer, "image")) {
        return image_layer_build(loader, layer);
    }
    return expression_read(loader, json_get(layer, "expr"), &node) ? node : NODE_NONE;
}

static bool check_no_cycle(ConfigLoader *loader, const cJSON *section, const LayerStack *waiting,
                           int wanted)
{
    const Layer *layers = loader->config->layers;
    char chain[ERROR_MESSAGE_SIZE] = "";

    for (int i = 0; i < waiting->count; i++) {
        size_t used = strlen(chain);

        if (used > 0 || waiting->layers[i] == wanted) {
            snprintf(chain + used, sizeof chain - used, "%s -> ", layers[waiting->layers[i]].name);
        }
    }
    return !chain[0] || loader_fail(loader, cJSON_GetArrayItem(section, wanted),
                                    "this layer depends on itself; break the cycle %s%s", chain,
                                    layers[wanted].name);
}

/* Depth-first: a layer that needs an unbuilt one is retried after it. The graph shares equal nodes,
 * so the failed attempt leaves no extra ones. */
static bool build_with_inputs(ConfigLoader *loader, const cJSON *section, int first)
{
    LayerStack waiting = {.count = 1, .layers = {first}};

    while (waiting.count > 0) {
        int index = waiting.layers[waiting.count - 1];
        NodeId node = build_layer(loader, cJSON_GetArrayItem(section, index));
        int wanted = loader->wanted_layer;

        if (node != NODE_NONE) {
            loader->config->layers[index].node = node;
            waiting.count--;
        } else if (wanted != NO_LAYER && check_no_cycle(loader, section, &waiting, wanted)) {
            waiting.layers[waiting.count++] = wanted;
        } else {
            return false;
        }
    }
    return true;
}

static bool declare(ConfigLoader *loader, const cJSON *item)
{
    Layer *layer = &loader->config->layers[loader->config->layer_count++];

    if (expression_is_reserved(item->string)) {
        return loader_fail(loader, item, "\"%s\" is a built-in name; give the layer another",
                           item->string);
    }
    if (!expr_is_name(item->string)) {
        return loader_fail(loader, item,
                           "an expression could not use this name; use letters, digits and _, with "
                           "no digit first, and not true, false or pi");
    }
    snprintf(layer->name, sizeof layer->name, "%s", item->string);
    layer->node = NODE_NONE;
    return true;
}

bool layers_build(ConfigLoader *loader, cJSON *section)
{
    const Config *config = loader->config;

    for (const cJSON *item = section->child; item; item = item->next) {
        if (!declare(loader, item)) {
            return false;
        }
    }
    for (int i = 0; i < config->layer_count; i++) {
        if (config->layers[i].node == NODE_NONE && !build_with_inputs(loader, section, i)) {
            return false;
        }
    }
    return true;
}
