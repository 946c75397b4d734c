/* "cave_biomes": biomes under the ground, with their own rock and growth. */
#include <stdio.h>
#include <string.h>

#include "gen/engine/config/sections/sections.h"

const Rule CAVE_BIOME_KEYS[] = {
    {"name", RULE_NAME, .required = true, .about = "Any printable text that no other biome has."},
    {"when", RULE_EXPRESSION, .required = true,
     .about = "An expression, which may use y, for where this biome is."},
    {"min_y", RULE_INTEGER, .min = 1, .max = WORLD_HEIGHT_MAX, .fallback = "1",
     .about = "Its lowest y."},
    {"max_y", RULE_INTEGER, .min = 1, .max = WORLD_HEIGHT_MAX,
     .about = "Its highest y; by default the top of the world."},
    {"wall", RULE_NAME, .about = "A solid block that takes the place of the rock."},
    {"floor", RULE_OBJECT, .rules = ROCK_FACE_KEYS,
     .about = "What covers the floors of caves, and stands on them."},
    {"ceiling", RULE_OBJECT, .rules = ROCK_FACE_KEYS,
     .about = "What covers their ceilings, and hangs from them."},
    {0},
};

static int index_of(const Config *config, const char *name)
{
    for (int id = 0; id < config_all_biomes(config); id++) {
        if (strcmp(config->biomes[id].name, name) == 0) {
            return id;
        }
    }
    return -1;
}

bool config_find_any_biome(const Config *config, const char *name, BiomeId *out, Error *error)
{
    const int id = index_of(config, name);
    NameSearch search = name_search(name);

    if (id >= 0) {
        *out = (BiomeId)id;
        return true;
    }
    for (int i = 0; i < config_all_biomes(config); i++) {
        name_search_offer(&search, config->biomes[i].name);
    }
    name_search_report(&search, "biome", error);
    return false;
}

static bool add_name(ConfigLoader *loader, const cJSON *name)
{
    Config *config = loader->config;

    if (index_of(config, json_text(name)) >= 0) {
        return loader_fail(loader, name, "another biome is called \"%s\" too; rename one",
                           json_text(name));
    }
    if (config_all_biomes(config) == CONFIG_BIOMES_MAX) {
        return loader_fail(loader, name,
                           "there are more than %d biomes and cave biomes together; remove some",
                           CONFIG_BIOMES_MAX);
    }

    Biome *biome = &config->biomes[config_all_biomes(config)];

    snprintf(biome->name, sizeof biome->name, "%s", json_text(name));
    biome->when = NODE_NONE;
    biome->color = config->blocks.info[BLOCK_STONE].color;
    biome->tint = TEMPERATE_TINT;
    config->cave_biome_count++;
    config->blocks.needs_v2 = true;
    return true;
}

static bool read_cave_biome(ConfigLoader *loader, const cJSON *item, CaveBiome *biome)
{
    const cJSON *wall = json_get(item, "wall");

    return add_name(loader, json_get(item, "name")) &&
           expression_read(loader, json_get(item, "when"), &biome->when) &&
           y_range_read(loader, item, &biome->min_y, &biome->max_y) &&
           (!wall || blocks_read(loader, wall, BLOCK_KIND_SOLID, &biome->wall)) &&
           rock_face_read(loader, json_get(item, "floor"), &biome->floor) &&
           rock_face_read(loader, json_get(item, "ceiling"), &biome->ceiling);
}

bool cave_biomes_build(ConfigLoader *loader, cJSON *section)
{
    if (!section) {
        return true;
    }

    CaveBiome *biomes = loader_allocate(loader, CONFIG_CAVE_BIOMES_MAX, sizeof *biomes);
    bool ok = biomes != NULL;

    loader->config->cave_biomes = biomes;
    for (const cJSON *item = section->child; ok && item; item = item->next) {
        ok = read_cave_biome(loader, item, biomes++);
    }
    return ok;
}
