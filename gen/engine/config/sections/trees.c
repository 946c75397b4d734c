/* "trees": a config's own species, merged with the built-in ones. */
#include <stdio.h>
#include <string.h>

#include "common/base/embedded.h"
#include "gen/engine/config/check.h"
#include "gen/engine/config/merge.h"
#include "gen/engine/config/sections/sections.h"

enum {
    OWN_SPECIES_MAX = 48, /* the rest of CONFIG_SPECIES_MAX is for built-in species */
    TREE_HEIGHT_MIN = 2,
    SHAPE_RADIUS = 3,
};

static const char *const SHAPES[] = {
    [TREE_ROUND] = "round",
    [TREE_PINE] = "pine",
    [TREE_FLAT] = "flat",
    [TREE_SPARSE] = "sparse",
    [TREE_PALM] = "palm",
    [TREE_CACTUS] = "cactus",
    NULL,
};

static const Rule HEIGHT = {.type = RULE_INTEGER, .min = TREE_HEIGHT_MIN, .max = TREE_HEIGHT_MAX};

const Rule SPECIES_KEYS[] = {
    {"shape", RULE_CHOICE, .choices = SHAPES,
     .about = "A simple form of trunk and crown; round if there is no grammar either."},
    {"grammar", RULE_OBJECT, .rules = GRAMMAR_KEYS, .about = "An L-system, in place of a shape."},
    {"log", RULE_NAME, .fallback = "\"oak_log\"", .about = "A block of kind log."},
    {"leaves", RULE_NAME, .fallback = "\"oak_leaves\"", .about = "A block of kind leaves."},
    {"height", RULE_LIST, .item = &HEIGHT, .min = 1, .max = 2, .bare_item = true,
     .fallback = "[6, 9]", .about = "In blocks: one number, or [min, max]."},
    {"radius", RULE_INTEGER, .min = 1, .max = TREE_REACH_MAX,
     .about = "The crown's radius: 3 by default for a shape. A grammar is narrowed to it."},
    {"evergreen", RULE_BOOLEAN, .fallback = "false", .about = "Keeps its leaves in winter."},
    {0},
};

static bool read_form(ConfigLoader *loader, const cJSON *item, Species *species)
{
    const cJSON *shape = json_get(item, "shape");
    const cJSON *grammar = json_get(item, "grammar");

    species->radius = json_int_or(item, "radius", grammar ? TREE_REACH_MAX : SHAPE_RADIUS);
    if (!grammar) {
        species->shape = shape ? rule_choice(SHAPES, json_text(shape)) : TREE_ROUND;
        return true;
    }
    if (shape) {
        return loader_fail(loader, shape,
                           "\"shape\" and \"grammar\" do not go together; remove one, or set it to "
                           "null if it is inherited");
    }
    species->shape = TREE_GRAMMAR;
    return grammar_read(loader, grammar, species);
}

static bool read_species(ConfigLoader *loader, const cJSON *item, Species *species)
{
    const cJSON *height = json_get(item, "height");
    const cJSON *least = height->child;
    const cJSON *most = least->next ? least->next : least;

    snprintf(species->name, sizeof species->name, "%s", item->string);
    species->min_height = (int)least->valuedouble;
    species->max_height = (int)most->valuedouble;
    species->evergreen = cJSON_IsTrue(json_get(item, "evergreen"));
    if (species->min_height > species->max_height) {
        return loader_fail(loader, height, "put the lesser height first");
    }
    return read_form(loader, item, species) &&
           blocks_read(loader, json_get(item, "log"), BLOCK_KIND_LOG, &species->log) &&
           blocks_read(loader, json_get(item, "leaves"), BLOCK_KIND_LEAVES, &species->leaves);
}

/* Removes filled-in defaults (they have no offset), which must not override built-in values. */
static void drop_defaults(cJSON *object)
{
    cJSON *next = NULL;

    for (cJSON *value = object->child; value; value = next) {
        next = value->next;
        if (json_offset(value) == JSON_NO_OFFSET) {
            cJSON_Delete(cJSON_DetachItemViaPointer(object, value));
        } else if (cJSON_IsObject(value)) {
            drop_defaults(value);
        }
    }
}

/* A shape replaces a built-in grammar, and a grammar a built-in shape. */
static void drop_other_form(const cJSON *species, cJSON *built_in)
{
    if (json_get(species, "shape")) {
        cJSON_DeleteItemFromObjectCaseSensitive(built_in, "grammar");
    }
    if (json_get(species, "grammar")) {
        cJSON_DeleteItemFromObjectCaseSensitive(built_in, "shape");
    }
}

static bool merge_built_in(ConfigLoader *loader, cJSON *section, cJSON *built_in)
{
    const Rule *rule = rule_member(&CONFIG_RULE, "trees");
    int own_count = 0;

    for (cJSON *species = section->child; species; species = species->next) {
        own_count += !json_get(built_in, species->string);
        if (loader->file_count == 0) { /* a resolved document inherits nothing */
            cJSON_DeleteItemFromObjectCaseSensitive(built_in, species->string);
        } else {
            drop_defaults(species);
            drop_other_form(species, json_get(built_in, species->string));
        }
    }
    if (own_count > OWN_SPECIES_MAX) {
        return loader_fail(loader, section, "too many new species (%d); the limit is %d", own_count,
                           OWN_SPECIES_MAX);
    }
    merge_over(section, built_in, rule);
    return check_value(loader, section, rule);
}

static bool add_built_in(ConfigLoader *loader, cJSON *section)
{
    const EmbeddedFile *file = embedded_find(EMBEDDED_DATA, "species.json");
    cJSON *built_in =
        json_parse(file->name, (const char *)file->data, JSON_NO_OFFSET, loader->error);
    bool merged = built_in && merge_built_in(loader, section, built_in);

    cJSON_Delete(built_in);
    return merged;
}

bool trees_build(ConfigLoader *loader, cJSON *section)
{
    Config *config = loader->config;
    const cJSON *named[CONFIG_SPECIES_MAX] = {0};
    int named_count = 0;

    for (const cJSON *item = section->child; item; item = item->next) {
        named[named_count++] = item;
    }
    if (!add_built_in(loader, section)) {
        return false;
    }
    json_sort(section);
    for (const cJSON *item = section->child; item; item = item->next) {
        int index = config->species_count++;

        for (int i = 0; i < named_count; i++) {
            loader->species_kept[index] |= named[i] == item;
        }
        if (!read_species(loader, item, &config->species[index])) {
            return false;
        }
    }
    return true;
}

const Species *config_find_species(const Config *config, const char *name, Error *error)
{
    NameSearch search = name_search(name);

    for (int i = 0; i < config->species_count; i++) {
        if (strcmp(config->species[i].name, name) == 0) {
            return &config->species[i];
        }
    }
    for (int i = 0; i < config->species_count; i++) {
        name_search_offer(&search, config->species[i].name);
    }
    name_search_report(&search, "tree", error);
    return NULL;
}

bool trees_read(ConfigLoader *loader, const cJSON *name, int *out)
{
    const Species *species = config_find_species(loader->config, json_text(name), loader->error);

    if (!species) {
        return loader_fail_at(loader, name);
    }
    *out = (int)(species - loader->config->species);
    loader->species_kept[*out] = true;
    return true;
}

void trees_drop_unused(ConfigLoader *loader)
{
    const Config *config = loader->config;
    cJSON *section = json_get(loader->root, "trees");

    for (int i = 0; i < config->species_count; i++) {
        if (!loader->species_kept[i]) {
            cJSON_DeleteItemFromObjectCaseSensitive(section, config->species[i].name);
        }
    }
}
