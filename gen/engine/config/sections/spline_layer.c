/* A "spline" layer: a curve through points. */
#include "gen/engine/config/sections/sections.h"

static const Rule COORDINATE = {
    .type = RULE_NUMBER, .min = -RULE_NUMBER_LIMIT, .max = RULE_NUMBER_LIMIT};
static const Rule POINT = {.type = RULE_LIST, .item = &COORDINATE, .min = 2, .max = 2};

const Rule SPLINE_KEYS[] = {
    {"spline", RULE_EXPRESSION, .required = true, .about = "An expression for the curve's input."},
    {"points", RULE_LIST, .item = &POINT, .min = 2, .max = SPLINE_POINTS_MAX, .required = true,
     .about = "Pairs of [input, output], with rising inputs."},
    {"smooth", RULE_BOOLEAN, .fallback = "false",
     .about = "A smooth curve that never overshoots, instead of straight lines."},
    {0},
};

static bool read_points(ConfigLoader *loader, const cJSON *points, SplineSpec *spec)
{
    for (const cJSON *point = points->child; point; point = point->next) {
        int i = spec->count++;

        spec->x[i] = point->child->valuedouble;
        spec->y[i] = point->child->next->valuedouble;
        if (i > 0 && spec->x[i] <= spec->x[i - 1]) {
            return loader_fail(loader, point, "inputs must rise, but %s follows %s",
                               json_text(point->child), json_text(point->prev->child));
        }
    }
    return true;
}

NodeId spline_layer_build(ConfigLoader *loader, cJSON *layer)
{
    SplineSpec spec = {.smooth = cJSON_IsTrue(json_get(layer, "smooth"))};
    NodeId input = NODE_NONE;

    if (!read_points(loader, json_get(layer, "points"), &spec) ||
        !expression_read(loader, json_get(layer, "spline"), &input)) {
        return NODE_NONE;
    }
    return expression_locate(loader, layer,
                             graph_spline(&loader->config->graph, &spec, input, loader->error));
}
