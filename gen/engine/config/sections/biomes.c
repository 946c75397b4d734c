/* "biomes": what covers the ground, and what grows on it. */
#include <stdio.h>
#include <string.h>

#include "common/base/random.h"
#include "gen/engine/config/sections/sections.h"

static const Rule BLOCK_NAME = {.type = RULE_NAME};

#define SURFACE_LIST RULE_LIST, .item = &BLOCK_NAME, .max = SURFACE_DEPTH_MAX, .bare_item = true

static const Rule CLIFF_KEYS[] = {
    {"slope", RULE_NUMBER, .max = WORLD_HEIGHT_MAX, .fallback = "1",
     .about = "Ground this steep or steeper is cliff, as rise over run."},
    {"surface", SURFACE_LIST, .fallback = "[]",
     .about = "A cliff's blocks from the top down; by default bare rock."},
    {0},
};

static const Rule PATCH_KEYS[] = {
    {"when", RULE_EXPRESSION, .required = true, .about = "An expression for where the patch is."},
    {"surface", SURFACE_LIST, .required = true,
     .about = "Its blocks from the top down; [] for bare rock."},
    {"bare", RULE_BOOLEAN, .fallback = "false", .about = "Whether trees and plants keep off it."},
    {0},
};

static const Rule TREE_KEYS[] = {
    {"tree", RULE_NAME, .required = true, .about = "A built-in species, or one from \"trees\"."},
    {"density", RULE_NUMBER, .max = 1, .required = true,
     .about = "Trees per column, such as 0.01."},
    {"where", RULE_EXPRESSION, .about = "An expression from 0 to 1 that scales the density."},
    {0},
};

/* In the order of Climate. */
static const char *const CLIMATES[] = {"temperate", "cold", "warm", NULL};

const Rule BIOME_KEYS[] = {
    {"name", RULE_NAME, .required = true, .about = "Any printable text that no other biome has."},
    {"when", RULE_EXPRESSION,
     .about = "An expression for where this biome is. Every biome but the last has one."},
    {"color", RULE_COLOR,
     .about = "Its colour on the biome map; by default it is made from the name."},
    {"tint", RULE_COLOR, .fallback = "\"#79c05a\"", .about = "The tint of grass and leaves."},
    {"climate", RULE_CHOICE, .choices = CLIMATES, .fallback = "\"temperate\"",
     .about = "For the viewer's seasons: snow lies longer where cold, and never where warm."},
    {"surface", SURFACE_LIST, .fallback = "[]",
     .about = "Solid blocks from the top down; stone lies below."},
    {"underwater", SURFACE_LIST, .about = "The surface under water; by default the same."},
    {"cliff", RULE_OBJECT, .rules = CLIFF_KEYS, .about = "Steep ground, where nothing grows."},
    {"patches", RULE_LIST, .item = RULE_OF(RULE_OBJECT, PATCH_KEYS), .max = BIOME_PATCHES_MAX,
     .fallback = "[]",
     .about = "Other surfaces for dry ground; the first whose \"when\" holds wins."},
    {"trees", RULE_LIST, .item = RULE_OF(RULE_OBJECT, TREE_KEYS), .max = BIOME_TREES_MAX,
     .fallback = "[]", .about = "The trees that grow here."},
    {"plants", RULE_LIST, .item = RULE_OF(RULE_OBJECT, PLANT_KEYS), .max = BIOME_PLANTS_MAX,
     .fallback = "[]", .about = "The grass, flowers, seaweed, coral, snow and ice here."},
    {0},
};

static bool read_surface(ConfigLoader *loader, const cJSON *list, Surface *out)
{
    for (const cJSON *name = list->child; name; name = name->next) {
        if (!blocks_read(loader, name, BLOCK_KIND_SOLID, &out->blocks[out->depth++])) {
            return false;
        }
    }
    return true;
}

static bool read_ground(ConfigLoader *loader, const cJSON *item, Biome *biome)
{
    const cJSON *surface = json_get(item, "surface");
    const cJSON *underwater = json_get(item, "underwater");
    const cJSON *cliff = json_get(item, "cliff");

    biome->has_cliff = cliff != NULL;
    biome->cliff_slope = cliff ? json_number(cliff, "slope") : 1;
    return read_surface(loader, surface, &biome->surface) &&
           read_surface(loader, underwater ? underwater : surface, &biome->underwater) &&
           (!cliff || read_surface(loader, json_get(cliff, "surface"), &biome->cliff));
}

static bool add_patch(ConfigLoader *loader, const cJSON *item, Biome *biome)
{
    BiomePatch *patch = &biome->patches[biome->patch_count++];

    patch->bare = cJSON_IsTrue(json_get(item, "bare"));
    return expression_read(loader, json_get(item, "when"), &patch->when) &&
           read_surface(loader, json_get(item, "surface"), &patch->surface);
}

static bool add_tree(ConfigLoader *loader, const cJSON *item, Biome *biome)
{
    BiomeTree *tree = &biome->trees[biome->tree_count++];

    tree->density = json_number(item, "density");
    return trees_read(loader, json_get(item, "tree"), &tree->species) &&
           expression_read(loader, json_get(item, "where"), &tree->where);
}

static bool add_each(ConfigLoader *loader, const cJSON *list, Biome *biome,
                     bool (*add)(ConfigLoader *, const cJSON *, Biome *))
{
    for (const cJSON *item = list->child; item; item = item->next) {
        if (!add(loader, item, biome)) {
            return false;
        }
    }
    return true;
}

static bool read_when(ConfigLoader *loader, const cJSON *item, Biome *biome)
{
    const cJSON *when = json_get(item, "when");

    if (item->next && !when) {
        return loader_fail(loader, item,
                           "without a \"when\", this biome leaves nothing for those after it; add "
                           "one, or move it to the end");
    }
    if (!item->next && when) {
        return loader_fail(loader, when,
                           "the last biome takes whatever the others leave; remove its \"when\", "
                           "or add a biome without one after it");
    }
    return expression_read(loader, when, &biome->when);
}

static bool read_name(ConfigLoader *loader, const cJSON *name, Biome *biome)
{
    const Biome *first = loader->config->biomes;

    for (const Biome *other = first; other < biome; other++) {
        if (strcmp(other->name, json_text(name)) == 0) {
            return loader_fail(loader, name,
                               "biomes[%d] is called \"%s\" too; rename one, or join their "
                               "conditions with ||",
                               (int)(other - first), other->name);
        }
    }
    snprintf(biome->name, sizeof biome->name, "%s", json_text(name));
    return true;
}

/* Neither very dark nor very pale. */
static Color color_from_name(const char *name)
{
    uint64_t bits = (random_named(0, name) & 0x7f7f7f) + 0x505050;

    return (Color){(uint8_t)(bits >> 16), (uint8_t)(bits >> 8), (uint8_t)bits};
}

bool biomes_add(ConfigLoader *loader, const cJSON *item)
{
    Biome *biome = &loader->config->biomes[loader->config->biome_count++];
    const cJSON *color = json_get(item, "color");

    biome->color = color ? blocks_read_color(color) : color_from_name(json_string(item, "name"));
    biome->tint = blocks_read_color(json_get(item, "tint"));
    biome->climate = (Climate)rule_choice(CLIMATES, json_string(item, "climate"));
    return read_name(loader, json_get(item, "name"), biome) && read_when(loader, item, biome) &&
           read_ground(loader, item, biome) &&
           add_each(loader, json_get(item, "patches"), biome, add_patch) &&
           add_each(loader, json_get(item, "trees"), biome, add_tree) &&
           add_each(loader, json_get(item, "plants"), biome, plants_add);
}

bool config_find_biome(const Config *config, const char *name, BiomeId *out, Error *error)
{
    NameSearch search = name_search(name);

    for (int id = 0; id < config->biome_count; id++) {
        if (strcmp(config->biomes[id].name, name) == 0) {
            *out = (BiomeId)id;
            return true;
        }
        name_search_offer(&search, config->biomes[id].name);
    }
    for (int id = config->biome_count; id < config_all_biomes(config); id++) {
        if (strcmp(config->biomes[id].name, name) == 0) {
            return error_set(error, "\"%s\" is a cave biome; name a biome of the surface", name);
        }
    }
    name_search_report(&search, "biome", error);
    return false;
}
