#include "gen/engine/config/lint.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "common/base/number.h"
#include "gen/engine/expr/interval.h"

typedef struct {
    ConfigLoader *loader;
    Interval *ranges; /* by node: holds every value that it can have */
} ConfigLint;

static const Interval ANY_VALUE = {-INFINITY, INFINITY};

static Interval spline_range(const SplineSpec *spline)
{
    Interval range = {INFINITY, -INFINITY};

    for (int i = 0; i < spline->count; i++) {
        range.low = min_float(range.low, (float)spline->y[i]);
        range.high = max_float(range.high, (float)spline->y[i]);
    }
    return range;
}

static Interval node_range(const Config *config, const Interval *ranges, const Node *node)
{
    Interval args[OP_ARGS_MAX] = {0};

    switch (node->op) {
    case OP_CONSTANT:
        return isfinite((float)node->value) ? interval_of((float)node->value) : ANY_VALUE;
    case OP_NOISE:
        return (Interval){-1, 1};
    case OP_SPLINE:
        return spline_range(node->spline);
    case OP_HEIGHT:
    case OP_Y:
    case OP_WATER_DEPTH:
        return (Interval){0, (float)config->height - 1};
    case OP_SLOPE:
        return (Interval){0, INFINITY};
    case OP_WETNESS:
        return (Interval){0, 1};
    default:
        break;
    }
    for (int i = 0; i < OP_ARGS_MAX && node->args[i] != NODE_NONE; i++) {
        args[i] = ranges[node->args[i]];
    }
    return node->op < OP_ADD ? ANY_VALUE : interval_apply(node->op, args[0], args[1], args[2]);
}

/* Warns if the expression `key` of `item`, which may be absent, is always 0. Writing just 0 or
 * false is a way to switch something off. */
static bool check_possible(const ConfigLint *lint, const cJSON *item, const char *key, NodeId node,
                           const char *outcome)
{
    const cJSON *text = json_get(item, key);

    if (!cJSON_IsString(text) || strcmp(text->valuestring, "false") == 0 ||
        strcmp(text->valuestring, "0") == 0 || interval_may_be_true(lint->ranges[node])) {
        return true;
    }
    return loader_warn(lint->loader, text,
                       "this never holds, so %s; note that noise lies in -1 to 1, and height in 0 "
                       "to %d",
                       outcome, lint->loader->config->height - 1);
}

static const cJSON *entry(const cJSON *object, const char *key, int index)
{
    return cJSON_GetArrayItem(json_get(object, key), index);
}

static bool check_reached(const ConfigLint *lint, const cJSON *item, int index)
{
    const Biome *biomes = lint->loader->config->biomes;

    for (int i = 0; i < index; i++) {
        const bool always = !interval_may_be_false(lint->ranges[biomes[i].when]);

        if (always || (biomes[i].when == biomes[index].when &&
                       interval_may_be_true(lint->ranges[biomes[i].when]))) {
            return loader_warn(lint->loader, item,
                               "the biome \"%s\" is never reached, because the \"when\" of \"%s\" "
                               "comes first and %s; change that, or the order",
                               biomes[index].name, biomes[i].name,
                               always ? "always holds" : "is the same");
        }
    }
    return true;
}

static bool check_biome(const ConfigLint *lint, int index)
{
    const Biome *biome = &lint->loader->config->biomes[index];
    const cJSON *item = entry(lint->loader->root, "biomes", index);
    bool ok = check_reached(lint, item, index) &&
              check_possible(lint, item, "when", biome->when, "the biome is never reached");

    for (int i = 0; ok && i < biome->patch_count; i++) {
        ok = check_possible(lint, entry(item, "patches", i), "when", biome->patches[i].when,
                            "the patch never shows");
    }
    for (int i = 0; ok && i < biome->tree_count; i++) {
        ok = check_possible(lint, entry(item, "trees", i), "where", biome->trees[i].where,
                            "the tree never grows");
    }
    for (int i = 0; ok && i < biome->plant_count; i++) {
        ok = check_possible(lint, entry(item, "plants", i), "where", biome->plants[i].where,
                            "the plant never grows");
    }
    return ok;
}

static bool check_min_y(ConfigLoader *loader, const cJSON *item, int min_y, const char *what)
{
    const cJSON *key = json_get(item, "min_y");

    return !key || min_y < loader->config->height ||
           loader_warn(loader, key,
                       "%d is above the top of the world, so there will be no %s; keep it below "
                       "world.height, which is %d",
                       min_y, what, loader->config->height);
}

static bool check_underground(const ConfigLint *lint)
{
    ConfigLoader *loader = lint->loader;
    const Config *config = loader->config;
    bool ok = check_min_y(loader, json_get(loader->root, "caves"), config->caves.min_y, "caves");

    for (int i = 0; ok && i < config->ore_count; i++) {
        ok = check_min_y(loader, entry(loader->root, "ores", i), config->ores[i].min_y, "such ore");
    }
    for (int i = 0; ok && i < config->strata_count; i++) {
        ok = check_possible(lint, entry(loader->root, "strata", i), "where",
                            config->strata[i].where, "these beds never show");
    }
    return ok;
}

static bool is_ascii(const char *text)
{
    while (text && *text && (unsigned char)*text <= '~') {
        text++;
    }
    return !text || !*text;
}

/* In a comment, a wrong guess at the encoding does no harm. In a seed or a name it does. */
static const cJSON *find_guessed_text(const ConfigLoader *loader, const cJSON *item)
{
    const ConfigFile *file = loader_file_of(loader, item);
    const cJSON *found = NULL;

    if (file && file->encoding_guessed &&
        !(is_ascii(item->string) && is_ascii(item->valuestring))) {
        return item;
    }
    for (const cJSON *child = item->child; child && !found; child = child->next) {
        found = find_guessed_text(loader, child);
    }
    return found;
}

bool lint_config(ConfigLoader *loader)
{
    const Config *config = loader->config;
    const ConfigLint lint = {loader, calloc((size_t)config->graph.count, sizeof(Interval))};
    const cJSON *guessed = find_guessed_text(loader, loader->root);
    bool ok = lint.ranges || error_no_memory(loader->error);

    for (NodeId id = 0; ok && id < config->graph.count; id++) {
        lint.ranges[id] = node_range(config, lint.ranges, &config->graph.nodes[id]);
    }
    for (int i = 0; ok && i < config->biome_count; i++) {
        ok = check_biome(&lint, i);
    }
    ok = ok && check_underground(&lint) &&
         (!guessed || loader_warn(loader, guessed,
                                  "the file is not UTF-8, so this text was read as Windows-1252; "
                                  "save the file as UTF-8 to be sure of it"));
    free(lint.ranges);
    return ok;
}
