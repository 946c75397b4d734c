/* Warnings that depend on how an image is used: terraces, and biomes that blending invents. */
#include <math.h>
#include <stdlib.h>

#include "common/base/random.h"
#include "gen/engine/config/sections/sections.h"

enum {
    MASK_LEVELS_MAX = 32,
    HEIGHTMAP_LEVELS_MIN = 8,
    TERRACE_BLOCKS_MIN = 2,
    BLEND_STEPS = 32,
};

/* An image's distinct values, as far as a mask can have them. */
typedef struct {
    int count; /* MASK_LEVELS_MAX + 1 for any more */
    float values[MASK_LEVELS_MAX];
    bool touch[MASK_LEVELS_MAX][MASK_LEVELS_MAX];
} ImageLevels;

static int level_of(ImageLevels *levels, float value)
{
    int level = 0;

    while (level < levels->count && levels->values[level] != value) {
        level++;
    }
    if (level == levels->count && ++levels->count <= MASK_LEVELS_MAX) {
        levels->values[level] = value;
    }
    return level;
}

static void find_levels(const ImageSpec *image, ImageLevels *levels)
{
    const size_t width = (size_t)image->width;

    for (size_t i = 0; i < width * (size_t)image->depth; i++) {
        const int level = level_of(levels, image->pixels[i]);

        if (level == MASK_LEVELS_MAX) {
            return;
        }
        if (i % width > 0) {
            levels->touch[level][level_of(levels, image->pixels[i - 1])] = true;
        }
        if (i >= width) {
            levels->touch[level][level_of(levels, image->pixels[i - width])] = true;
        }
    }
}

static bool is_8_bit(const ImageSpec *image)
{
    const size_t count = (size_t)image->width * (size_t)image->depth;
    bool coarse = image->black == 0 && image->white == UINT16_MAX;

    for (size_t i = 0; coarse && i < count; i++) {
        coarse = (int)image->pixels[i] % (UINT16_MAX / UINT8_MAX) == 0;
    }
    return coarse || (image->black == 0 && image->white == UINT8_MAX);
}

/* How much a node changes per unit of the image, where that is a constant; otherwise 0. */
static double gain_of(const Node *nodes, const Node *node, const double *gains)
{
    const double a = node->args[0] == NODE_NONE ? 0 : gains[node->args[0]];
    const double b = node->args[1] == NODE_NONE ? 0 : gains[node->args[1]];

    switch (node->op) {
    case OP_ADD:
        return a + b;
    case OP_SUBTRACT:
        return a - b;
    case OP_NEGATE:
        return -a;
    case OP_MULTIPLY: /* only a constant has a value */
        return a * nodes[node->args[1]].value + b * nodes[node->args[0]].value;
    case OP_DIVIDE:
        return op_apply(OP_DIVIDE, a, nodes[node->args[1]].value, 0);
    case OP_MIX:
        return gains[node->args[2]] * (nodes[node->args[1]].value - nodes[node->args[0]].value);
    case OP_MIN:
    case OP_MAX:
    case OP_CLAMP:
    case OP_FLOOR:
        return fabs(a) > fabs(b) ? a : b;
    default:
        return 0;
    }
}

/* The blocks of terrain.height between one 8-bit level and the next. */
static double terrace_height(const Config *config, NodeId image, double *gains)
{
    const Node *nodes = config->graph.nodes;
    const ImageSpec *spec = nodes[image].image;

    for (NodeId id = 0; id <= config->terrain_height; id++) {
        gains[id] = id == image ? 1 : gain_of(nodes, &nodes[id], gains);
    }
    return fabs(gains[config->terrain_height] * (spec->high - spec->low)) / UINT8_MAX;
}

/* A hash of the results of the comparisons among `used` that need nothing but the image. */
static uint64_t compare_pixel(const Graph *graph, NodeId image, double pixel, const bool *used,
                              double *values)
{
    uint64_t hash = 0;

    for (NodeId id = 0; id < graph->count; id++) {
        const Node *node = &graph->nodes[id];
        double args[OP_ARGS_MAX] = {0};
        bool known = used[id] && node->op >= OP_ADD;

        for (int i = 0; known && i < OP_ARGS_MAX && node->args[i] != NODE_NONE; i++) {
            args[i] = values[node->args[i]];
            known = !isnan(args[i]);
        }
        values[id] = node->op == OP_CONSTANT ? node->value : NAN;
        if (id == image) {
            values[id] = image_value(node->image, pixel);
        } else if (known) {
            values[id] = op_apply(node->op, args[0], args[1], args[2]);
        }
        if (known && node->op >= OP_LESS && node->op <= OP_NOT_EQUAL) {
            hash = random_fork(hash, values[id] != 0);
        }
    }
    return hash;
}

static void mark_biome_inputs(const Config *config, bool *used)
{
    for (int i = 0; i < config->biome_count; i++) {
        const NodeId when = config->biomes[i].when;
        bool needed[GRAPH_NODES_MAX];

        if (when != NODE_NONE) {
            graph_mark_needed(&config->graph, when, needed);
            for (NodeId id = 0; id <= when; id++) {
                used[id] |= needed[id];
            }
        }
    }
}

/* Whether the biomes' conditions tell a blend of two touching levels apart from both. */
static bool blend_stands_out(const Config *config, NodeId image, const ImageLevels *levels,
                             double *scratch)
{
    bool used[GRAPH_NODES_MAX] = {0};

    mark_biome_inputs(config, used);
    for (int pair = 0; used[image] && pair < levels->count * levels->count; pair++) {
        const double a = levels->values[pair / levels->count];
        const double b = levels->values[pair % levels->count];

        if (a == b || !levels->touch[pair / levels->count][pair % levels->count]) {
            continue;
        }
        const uint64_t at_a = compare_pixel(&config->graph, image, a, used, scratch);
        const uint64_t at_b = compare_pixel(&config->graph, image, b, used, scratch);

        for (int step = 1; step < BLEND_STEPS; step++) {
            const double blend = a + (b - a) * step / BLEND_STEPS;
            const uint64_t between = compare_pixel(&config->graph, image, blend, used, scratch);

            if (between != at_a && between != at_b) {
                return true;
            }
        }
    }
    return false;
}

static bool warn_of_layer(ConfigLoader *loader, const cJSON *layer, NodeId node, double *scratch)
{
    const ImageSpec *image = loader->config->graph.nodes[node].image;
    const bool blends = image->sampling != IMAGE_NEAREST &&
                        (fmod(1, image->scale_x) != 0 || fmod(1, image->scale_z) != 0);
    const double terrace = terrace_height(loader->config, node, scratch);
    ImageLevels levels = {0};

    find_levels(image, &levels);
    if (terrace >= TERRACE_BLOCKS_MIN && levels.count >= HEIGHTMAP_LEVELS_MIN && is_8_bit(image)) {
        return loader_warn(loader, layer,
                           "this 8-bit image is stretched into terraces %.3g blocks high; use a "
                           "16-bit image, or a smaller \"range\"",
                           terrace);
    }
    if (blends && levels.count <= MASK_LEVELS_MAX &&
        blend_stands_out(loader->config, node, &levels, scratch)) {
        return loader_warn(loader, layer,
                           "blending this mask's pixels makes values between them, which can put a "
                           "third biome along its borders; add \"sampling\": \"nearest\"");
    }
    return true;
}

bool image_layers_warn(ConfigLoader *loader)
{
    const Config *config = loader->config;
    const cJSON *section = json_get(loader->root, "layers");
    double *scratch = calloc((size_t)config->graph.count, sizeof *scratch);
    bool ok = scratch || error_no_memory(loader->error);

    for (int i = 0; ok && i < config->layer_count; i++) {
        const cJSON *layer = cJSON_GetArrayItem(section, i);

        if (json_get(layer, "image") && !json_get(layer, "colors")) {
            ok = warn_of_layer(loader, layer, config->layers[i].node, scratch);
        }
    }
    free(scratch);
    return ok;
}
