#include "gen/engine/config/load.h"

#include <stdlib.h>
#include <string.h>

#include "gen/engine/config/check.h"
#include "gen/engine/config/extends.h"
#include "gen/engine/config/fingerprint.h"
#include "gen/engine/config/lint.h"
#include "gen/engine/config/sections/sections.h"
#include "gen/engine/config/seed.h"

/* A number is read from its digits, since a double holds only 53 of a seed's bits. */
static bool read_seed(ConfigLoader *loader, const cJSON *item, const char *override)
{
    uint64_t *seed = &loader->config->seed;

    if (cJSON_IsNumber(item) && !seed_from_integer(json_text(item), seed)) {
        return loader_fail(loader, item,
                           "%s is not a 64-bit integer in plain digits; write it as one, or put it "
                           "in quotes to use it as text",
                           json_text(item));
    }
    if (!seed_from_text(json_text(item), seed, loader->error)) {
        return loader_fail_at(loader, item);
    }
    return !override || seed_from_text(override, seed, loader->error);
}

/* Computes the fingerprint, and puts the document in the form that config_json() describes. */
static bool finalize_document(ConfigLoader *loader, const char *seed)
{
    cJSON *root = loader->root;
    cJSON *seed_text = cJSON_CreateString(seed ? seed : json_text(json_get(root, "seed")));

    cJSON_DeleteItemFromObjectCaseSensitive(root, "seed");
    cJSON_DeleteItemFromObjectCaseSensitive(root, "$schema");
    trees_drop_unused(loader);
    if (!fingerprint_value(root, &CONFIG_RULE, &loader->config->document->fingerprint,
                           loader->error)) {
        cJSON_Delete(seed_text);
        return false;
    }
    if (!json_set(root, "seed", seed_text) || !json_make_numbers_exact(root)) {
        return error_no_memory(loader->error);
    }
    json_sort(root);
    return true;
}

/* Takes ownership of `root`. */
static bool compile(ConfigLoader *loader, cJSON *root, const char *seed)
{
    loader->root = root;
    loader->config = calloc(1, sizeof *loader->config);
    if (loader->config) {
        loader->config->document = calloc(1, sizeof *loader->config->document);
    }
    if (!loader->config || !loader->config->document) {
        cJSON_Delete(root);
        return error_no_memory(loader->error);
    }
    loader->config->document->json = root;
    return check_value(loader, root, &CONFIG_RULE) &&
           read_seed(loader, json_get(root, "seed"), seed) && sections_build(loader) &&
           lint_config(loader) && finalize_document(loader, seed);
}

static void free_files(ConfigLoader *loader)
{
    for (int i = 0; i < loader->file_count; i++) {
        free(loader->files[i].label);
        free(loader->files[i].text);
    }
    buffer_free(&loader->paths);
}

/* `root` is NULL if reading failed. */
static Config *finish(ConfigLoader *loader, cJSON *root, const char *seed)
{
    if (root && compile(loader, root, seed)) {
        loader->config->document->paths = loader->paths;
        loader->paths = (Buffer){0};
    } else {
        config_free(loader->config);
        loader->config = NULL;
    }
    free_files(loader);
    return loader->config;
}

Config *config_load_file(const char *path, const char *seed, Error *error)
{
    return config_load_visiting(path, seed, NULL, NULL, error);
}

Config *config_load_visiting(const char *path, const char *seed, ConfigFileVisitor *visit,
                             void *context, Error *error)
{
    ConfigLoader loader = {.error = error, .visit = visit, .visit_context = context};

    return finish(&loader, extends_read_file(&loader, path), seed);
}

Config *config_load_preset(const char *name, const char *seed, Error *error)
{
    ConfigLoader loader = {.error = error};

    return finish(&loader, extends_read_preset(&loader, name), seed);
}

Config *config_load_memory(const char *path, const void *bytes, size_t size, const char *seed,
                           Error *error)
{
    ConfigLoader loader = {.error = error};

    return finish(&loader, extends_read_memory(&loader, path, false, bytes, size), seed);
}

/* Printing and parsing again applies the parser's checks to a document from any source. */
static cJSON *copy_resolved(ConfigLoader *loader, const cJSON *json)
{
    cJSON *copy = cJSON_Duplicate(json, true);
    char *text = copy && json_make_numbers_exact(copy) ? cJSON_PrintUnformatted(copy) : NULL;
    cJSON *root = NULL;

    if (text) {
        root = json_parse(loader->label, text, JSON_NO_OFFSET, loader->error);
    } else {
        (void)(json ? error_no_memory(loader->error)
                    : error_damaged(loader->error, "%s: the config is missing", loader->label));
    }
    free(text);
    cJSON_Delete(copy);
    if (root && !extends_check_format(loader, root)) {
        cJSON_Delete(root);
        return NULL;
    }
    return root;
}

Config *config_load_resolved(const char *label, const cJSON *json, const char *image_folder,
                             const char *seed, Error *error)
{
    ConfigLoader loader = {.error = error, .label = label, .image_folder = image_folder};

    return finish(&loader, copy_resolved(&loader, json), seed);
}

static bool check_mapping(ConfigLoader *loader, const Config *config, cJSON *root)
{
    cJSON *section = json_get(root, "export");

    loader->root = root;
    if (!section) {
        return loader_fail(loader, root,
                           "has no \"export\" section; write it as {\"export\": {\"anvil\": "
                           "{\"blocks\": {...}}}}");
    }
    return check_value(loader, section, rule_member(&CONFIG_RULE, "export")) &&
           export_check(loader, config, section);
}

cJSON *config_load_mapping(const Config *config, const char *path, Error *error)
{
    ConfigLoader loader = {.error = error};
    cJSON *root = extends_read_file(&loader, path);

    if (root && !check_mapping(&loader, config, root)) {
        cJSON_Delete(root);
        root = NULL;
    }
    free_files(&loader);
    return root;
}

Config *config_derive(const Config *base, uint64_t seed, Error *error)
{
    Config *config = malloc(sizeof *config);
    ConfigDocument *document = malloc(sizeof *document);
    Graph graph;

    if (!config || !document || !graph_extend(&graph, &base->graph, error)) {
        free(config);
        free(document);
        (void)error_no_memory(error);
        return NULL;
    }
    *document = *base->document;
    document->borrowed = true;
    *config = *base;
    config->seed = seed;
    config->graph = graph;
    config->document = document;
    return config;
}

bool config_add_expression(Config *config, const char *label, const char *text, NodeId *out,
                           Error *error)
{
    cJSON *item = cJSON_CreateString(text);
    ConfigLoader loader = {.config = config, .error = error, .label = label, .root = item};
    const bool ok = item ? expression_read(&loader, item, out) : error_no_memory(error);

    cJSON_Delete(item);
    return ok;
}

void config_free(Config *config)
{
    if (!config) {
        return;
    }
    if (config->document && !config->document->borrowed) {
        for (int i = 0; i < config->document->image_count; i++) {
            free(config->document->images[i].data);
        }
        for (size_t i = 0; i < config->document->owned.size / sizeof(void *); i++) {
            free(((void **)config->document->owned.data)[i]);
        }
        buffer_free(&config->document->owned);
        cJSON_Delete(config->document->json);
        buffer_free(&config->document->paths);
        buffer_free(&config->document->warnings);
    }
    free(config->document);
    graph_free(&config->graph);
    free(config);
}

const cJSON *config_json(const Config *config)
{
    return config->document->json;
}

bool config_uses_file(const Config *config, const char *path)
{
    const Buffer *paths = &config->document->paths;

    for (size_t at = 0; at < paths->size;) {
        const char *used = (const char *)paths->data + at;

        if (path_same_file(path, used)) {
            return true;
        }
        at += strlen(used) + 1;
    }
    return false;
}

void config_report_warnings(const Config *config, const Monitor *monitor)
{
    const Buffer *warnings = &config->document->warnings;

    for (size_t at = 0; at < warnings->size;) {
        const char *message = (const char *)warnings->data + at;

        monitor_warn(monitor, "%s", message);
        at += strlen(message) + 1;
    }
}

int config_image_count(const Config *config)
{
    return config->document->image_count;
}

const ConfigImage *config_image(const Config *config, int index)
{
    return &config->document->images[index];
}

const char *config_seed_text(const Config *config)
{
    return json_string(config->document->json, "seed");
}

uint64_t config_fingerprint(const Config *config)
{
    return config->document->fingerprint;
}
