/* The top level, with its two small sections: "world" and "terrain". */
#include <float.h>

#include "gen/engine/config/sections/sections.h"

static const Rule WORLD_KEYS[] = {
    {"height", RULE_INTEGER, .min = WORLD_HEIGHT_MIN, .max = WORLD_HEIGHT_MAX, .fallback = "256",
     .about = "Blocks from the bottom of the world to its top."},
    {"sea_level", RULE_INTEGER, .max = WORLD_HEIGHT_MAX - 1, .fallback = "0",
     .about = "Sea water fills up to and including this y."},
    {0},
};

static const Rule TERRAIN_KEYS[] = {
    {"height", RULE_EXPRESSION, .required = true,
     .about = "An expression for the y of the top solid block."},
    {"bedrock", RULE_BOOLEAN, .fallback = "false", .about = "Whether y = 0 is bedrock."},
    {"overhangs", RULE_OBJECT, .rules = OVERHANG_KEYS,
     .about = "Hollows that undercut cliffs and pierce ridges."},
    {0},
};

static const Rule SEED_FORMS[] = {
    {.type = RULE_INTEGER, .min = -DBL_MAX, .max = DBL_MAX},
    {.type = RULE_TEXT},
    {0},
};

static const Rule ROOT_KEYS[] = {
    {"$schema", RULE_TEXT, .about = "Where editors find this schema; orogen ignores it."},
    {"version", RULE_INTEGER, .min = 1, .max = CONFIG_VERSION, .fallback = "1",
     .about = "The version of the config format."},
    {"extends", RULE_LIST, .item = &(const Rule){.type = RULE_TEXT}, .min = 1,
     .max = CONFIG_BASES_MAX, .bare_item = true,
     .about = "A preset, or a file relative to this one, to start from; or a list, in which later "
              "ones win. Objects merge by key, lists replace, and null removes."},
    {"seed", RULE_EITHER, .rules = SEED_FORMS, .fallback = "0",
     .about = "A 64-bit integer, or any other text."},
    {"world", RULE_OBJECT, .rules = WORLD_KEYS, .fallback = "{}",
     .about = "The world's height and sea level."},
    {"layers", RULE_MAP, .item = RULE_OF(RULE_VARIANT, LAYER_KINDS), .max = CONFIG_LAYERS_MAX,
     .fallback = "{}", .about = "Named fields over x and z, for expressions to use."},
    {"terrain", RULE_OBJECT, .rules = TERRAIN_KEYS, .required = true,
     .about = "The shape of the ground, such as {\"height\": 64}."},
    {"biomes", RULE_LIST, .item = RULE_OF(RULE_OBJECT, BIOME_KEYS), .min = 1,
     .max = CONFIG_BIOMES_MAX, .required = true,
     .about = "A list such as [{\"name\": \"plains\"}]; the first whose \"when\" holds wins."},
    {"rivers", RULE_VARIANT, .rules = RIVER_KINDS, .fallback = "{\"type\": \"none\"}",
     .about = "Rivers cut into the ground."},
    {"erosion", RULE_OBJECT, .rules = EROSION_KEYS,
     .about = "Branching valleys and sharp ridges; {} gives the defaults."},
    {"caves", RULE_OBJECT, .rules = CAVE_KEYS,
     .about = "Tunnels and caverns; {} gives both at their defaults."},
    {"volumes", RULE_MAP, .item = RULE_OF(RULE_OBJECT, VOLUME_KEYS), .max = CONFIG_VOLUMES_MAX,
     .about =
         "Rock that is carved or added in three dimensions: caverns, lakes, floating islands."},
    {"cave_biomes", RULE_LIST, .item = RULE_OF(RULE_OBJECT, CAVE_BIOME_KEYS),
     .max = CONFIG_CAVE_BIOMES_MAX,
     .about = "Biomes under the ground; the first whose \"when\" holds wins."},
    {"strata", RULE_LIST, .item = RULE_OF(RULE_OBJECT, STRATA_KEYS), .max = CONFIG_STRATA_MAX,
     .fallback = "[]",
     .about = "Beds of rock in place of stone; the first whose \"where\" holds wins."},
    {"ores", RULE_LIST, .item = RULE_OF(RULE_OBJECT, ORE_KEYS), .max = CONFIG_ORES_MAX,
     .fallback = "[]", .about = "Veins in the rock."},
    {"trees", RULE_MAP, .item = RULE_OF(RULE_OBJECT, SPECIES_KEYS), .max = CONFIG_SPECIES_MAX,
     .fallback = "{}", .about = "New tree species, and changes to the built-in ones."},
    {"blocks", RULE_MAP, .item = RULE_OF(RULE_OBJECT, BLOCK_KEYS), .max = BLOCK_ID_COUNT,
     .fallback = "{}", .about = "New blocks, and new looks for the built-in ones."},
    {"templates", RULE_MAP, .item = RULE_OF(RULE_OBJECT, TEMPLATE_KEYS),
     .max = CONFIG_TEMPLATES_MAX, .about = "Named boxes of blocks, for structures to place."},
    {"structures", RULE_MAP, .item = RULE_OF(RULE_OBJECT, STRUCTURE_KEYS),
     .max = CONFIG_STRUCTURES_MAX, .about = "What is built on the land, in it and under water."},
    {"export", RULE_OBJECT, .rules = EXPORT_KEYS, .cosmetic = true,
     .about = "What other games call the blocks and biomes."},
    {0},
};

const Rule CONFIG_RULE = {.type = RULE_OBJECT, .rules = ROOT_KEYS};

static bool world_build(ConfigLoader *loader, cJSON *section)
{
    Config *config = loader->config;

    config->height = json_int(section, "height");
    config->sea_level = json_int(section, "sea_level");
    return config->sea_level < config->height ||
           loader_fail(loader, json_get(section, "sea_level"),
                       "%d is above the top of the world; keep it below world.height, which is %d",
                       config->sea_level, config->height);
}

static bool terrain_build(ConfigLoader *loader, cJSON *section)
{
    Config *config = loader->config;

    config->bedrock = cJSON_IsTrue(json_get(section, "bedrock"));
    return expression_read_height(loader, json_get(section, "height"), &config->terrain_height) &&
           overhangs_build(loader, json_get(section, "overhangs"));
}

/* Each may use what those before it have built. */
static const struct {
    const char *key;
    bool (*build)(ConfigLoader *loader, cJSON *section);
    bool (*add)(ConfigLoader *loader, const cJSON *item); /* for a list, instead of `build` */
} SECTIONS[] = {
    {"world", world_build, NULL},
    {"blocks", blocks_build, NULL},
    {"trees", trees_build, NULL},
    {"layers", layers_build, NULL},
    {"terrain", terrain_build, NULL},
    {"rivers", rivers_build, NULL},
    {"erosion", erosion_build, NULL},
    {"caves", caves_build, NULL},
    {"ores", NULL, ores_add},
    {"strata", NULL, strata_add},
    {"biomes", NULL, biomes_add},
    {"cave_biomes", cave_biomes_build, NULL},
    {"volumes", volumes_build, NULL},
    {"templates", templates_build, NULL},
    {"structures", structures_build, NULL},
    {"export", export_build, NULL},
};

bool sections_build(ConfigLoader *loader)
{
    /* Block ids and the order of layers must not depend on the order of keys. */
    json_sort(loader->root);
    for (size_t i = 0; i < sizeof SECTIONS / sizeof SECTIONS[0]; i++) {
        cJSON *section = json_get(loader->root, SECTIONS[i].key);

        if (SECTIONS[i].build && !SECTIONS[i].build(loader, section)) {
            return false;
        }
        for (cJSON *item = SECTIONS[i].add ? section->child : NULL; item; item = item->next) {
            if (!SECTIONS[i].add(loader, item)) {
                return false;
            }
        }
    }
    return image_layers_warn(loader);
}
