/* A "noise" layer, and its "warp". */
#include "common/base/random.h"
#include "gen/engine/config/sections/sections.h"

enum {
    FREQUENCY_MAX = 16, /* cycles per block */
    WARP_MAX = 100000,  /* blocks */
};

#define SCALE_MAX 1000.0

static const char *const KINDS[] = {
    [NOISE_PERLIN] = "perlin",
    [NOISE_SIMPLEX] = "simplex",
    [NOISE_VALUE] = "value",
    [NOISE_CELLULAR] = "cellular",
    NULL,
};

static const char *const FRACTALS[] = {
    [FRACTAL_FBM] = "fbm",
    [FRACTAL_RIDGED] = "ridged",
    [FRACTAL_BILLOW] = "billow",
    NULL,
};

static const char *const OUTPUTS[] = {
    [CELLULAR_DISTANCE] = "distance",
    [CELLULAR_EDGE] = "edge",
    [CELLULAR_CELL] = "cell",
    NULL,
};

static const Rule RANDOM_WARP_KEYS[] = {
    {"amount", RULE_NUMBER, .max = WARP_MAX, .required = true,
     .about = "The most that x and z are shifted, in blocks."},
    {"frequency", RULE_NUMBER, .above_min = true, .max = FREQUENCY_MAX,
     .about = "The frequency of the shift, in cycles per block; by default the layer's."},
    {"octaves", RULE_INTEGER, .min = 1, .max = NOISE_OCTAVES_MAX, .fallback = "1",
     .about = "The octaves of the shift."},
    {0},
};

static const Rule EXPRESSION_WARP_KEYS[] = {
    {"x", RULE_EXPRESSION, .required = true, .about = "An expression for the blocks added to x."},
    {"z", RULE_EXPRESSION, .required = true, .about = "An expression for the blocks added to z."},
    {0},
};

static const Rule WARP_KINDS[] = {
    {.type = RULE_OBJECT, .rules = RANDOM_WARP_KEYS},
    {.type = RULE_OBJECT, .rules = EXPRESSION_WARP_KEYS},
    {0},
};

static const Rule SCALE_FORMS[] = {
    {.type = RULE_NUMBER, .min = 1 / SCALE_MAX, .max = SCALE_MAX},
    {.type = RULE_TEXT},
    {0},
};

const Rule NOISE_KEYS[] = {
    {"noise", RULE_CHOICE, .choices = KINDS, .required = true,
     .about = "The kind of noise; each gives -1 to 1."},
    {"frequency", RULE_NUMBER, .above_min = true, .max = FREQUENCY_MAX, .required = true,
     .about = "Cycles per block: 0.01 gives features about 100 blocks wide."},
    {"octaves", RULE_INTEGER, .min = 1, .max = NOISE_OCTAVES_MAX, .fallback = "1",
     .about = "How many copies are summed, each finer than the last."},
    {"lacunarity", RULE_NUMBER, .min = 1, .max = 8, .fallback = "2",
     .about = "The frequency ratio from one octave to the next."},
    {"persistence", RULE_NUMBER, .max = 2, .fallback = "0.5",
     .about = "The amplitude ratio from one octave to the next."},
    {"fractal", RULE_CHOICE, .choices = FRACTALS, .fallback = "\"fbm\"",
     .about = "Plain octaves, sharp ridges or rounded lumps."},
    {"output", RULE_CHOICE, .choices = OUTPUTS, .only_for = "cellular", .fallback = "\"distance\"",
     .about = "The distance to a cell's point or to its edge, or one value per cell."},
    {"scale", RULE_EITHER, .rules = SCALE_FORMS,
     .about =
         "A constant expression that enlarges the noise, and its random warp, by this factor."},
    {"warp", RULE_VARIANT, .rules = WARP_KINDS, .about = "Shifts x and z before sampling."},
    {0},
};

/* `axis` has a space in it, so that no layer's name gives the same salt. */
static NodeId random_shift(ConfigLoader *loader, const cJSON *warp, const NoiseSpec *layer,
                           double scale, const char *axis)
{
    Graph *graph = &loader->config->graph;
    const cJSON *frequency = json_get(warp, "frequency");
    NoiseSpec spec = {
        .kind = NOISE_PERLIN,
        .octaves = json_int(warp, "octaves"),
        .frequency = frequency ? frequency->valuedouble / scale : layer->frequency,
        .lacunarity = 2,
        .persistence = 0.5,
        .salt = random_named(layer->salt, axis),
    };
    NodeId noise = graph_noise(graph, &spec, NODE_NONE, NODE_NONE, loader->error);
    NodeId amount = graph_constant(graph, json_number(warp, "amount") * scale, loader->error);

    if (noise == NODE_NONE || amount == NODE_NONE) {
        return NODE_NONE;
    }
    return graph_op(graph, OP_MULTIPLY, noise, amount, NODE_NONE, loader->error);
}

static bool read_warp(ConfigLoader *loader, const cJSON *warp, const NoiseSpec *layer, double scale,
                      NodeId *x, NodeId *z)
{
    if (!json_get(warp, "amount")) {
        return expression_read(loader, json_get(warp, "x"), x) &&
               expression_read(loader, json_get(warp, "z"), z);
    }
    *x = random_shift(loader, warp, layer, scale, " warp x");
    *z = random_shift(loader, warp, layer, scale, " warp z");
    return (*x != NODE_NONE && *z != NODE_NONE) || loader_fail_at(loader, warp);
}

static bool read_scale(ConfigLoader *loader, const cJSON *item, double *out)
{
    NodeId id = NODE_NONE;

    if (!item) {
        return true;
    }
    if (!expression_read(loader, item, &id)) {
        return false;
    }

    const Node *node = &loader->config->graph.nodes[id];

    *out = node->value;
    if (node->op != OP_CONSTANT) {
        return loader_fail(
            loader, item,
            "must be the same everywhere; use only numbers, and layers that are numbers");
    }
    return (*out >= 1 / SCALE_MAX && *out <= SCALE_MAX) ||
           loader_fail(loader, item, "must be from %g to %g, not %g", 1 / SCALE_MAX, SCALE_MAX,
                       *out);
}

NodeId noise_layer_build(ConfigLoader *loader, cJSON *layer)
{
    NoiseSpec spec = {
        .kind = rule_choice(KINDS, json_string(layer, "noise")),
        .fractal = rule_choice(FRACTALS, json_string(layer, "fractal")),
        .octaves = json_int(layer, "octaves"),
        .frequency = json_number(layer, "frequency"),
        .lacunarity = json_number(layer, "lacunarity"),
        .persistence = json_number(layer, "persistence"),
        .salt = random_named(0, layer->string),
    };
    NodeId x = NODE_NONE;
    NodeId z = NODE_NONE;
    double scale = 1;

    if (!read_scale(loader, json_get(layer, "scale"), &scale)) {
        return NODE_NONE;
    }
    spec.frequency /= scale;

    if (spec.kind == NOISE_CELLULAR) {
        spec.cellular = rule_choice(OUTPUTS, json_string(layer, "output"));
    }
    if (!read_warp(loader, json_get(layer, "warp"), &spec, scale, &x, &z)) {
        return NODE_NONE;
    }
    return expression_locate(loader, layer,
                             graph_noise(&loader->config->graph, &spec, x, z, loader->error));
}
