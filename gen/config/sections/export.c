/* "export": what other games call the blocks and biomes. It changes no block. */
#include <string.h>

#include "gen/config/game_name.h"
#include "gen/config/sections/sections.h"

static const Rule NAME = {.type = RULE_TEXT};

static const Rule ANVIL_KEYS[] = {
    {"blocks", RULE_MAP, .item = &NAME, .max = BLOCK_ID_COUNT,
     .about = "Minecraft's block for each of ours, such as \"minecraft:basalt[axis=y]\"."},
    {"biomes", RULE_MAP, .item = &NAME, .max = CONFIG_BIOMES_MAX,
     .about = "Minecraft's biome for each of ours, such as \"minecraft:meadow\"."},
    {0},
};

static const Rule LUANTI_KEYS[] = {
    {"blocks", RULE_MAP, .item = &NAME, .max = BLOCK_ID_COUNT,
     .about = "Luanti's node for each of our blocks, such as \"default:obsidian\"."},
    {0},
};

const Rule EXPORT_KEYS[] = {
    {"anvil", RULE_OBJECT, .rules = ANVIL_KEYS, .about = "Names for Minecraft Java."},
    {"luanti", RULE_OBJECT, .rules = LUANTI_KEYS, .about = "Names for Luanti."},
    {0},
};

static bool check_block(Loader *loader, const Config *config, const cJSON *entry)
{
    int id = block_table_find(&config->blocks, entry->string);
    NameSearch search = name_search(entry->string);

    if (id >= 0) {
        return id != BLOCK_AIR || loader_fail(loader, entry, "air is always air; remove this key");
    }
    for (id = BLOCK_AIR + 1; id < BLOCK_ID_COUNT; id++) {
        if (config->blocks.info[id].name[0]) {
            name_search_offer(&search, config->blocks.info[id].name);
        }
    }
    return loader_fail_unknown(loader, entry, &search, "block");
}

static bool check_biome(Loader *loader, const Config *config, const cJSON *entry)
{
    NameSearch search = name_search(entry->string);

    for (int i = 0; i < config->biome_count; i++) {
        if (strcmp(config->biomes[i].name, entry->string) == 0) {
            return true;
        }
        name_search_offer(&search, config->biomes[i].name);
    }
    return loader_fail_unknown(loader, entry, &search, "biome");
}

static bool check_names(Loader *loader, const Config *config, const cJSON *table, GameNameKind kind)
{
    const cJSON *entry;

    cJSON_ArrayForEach(entry, table)
    {
        GameName name;

        if (!(kind == GAME_NAME_ANVIL_BIOME ? check_biome : check_block)(loader, config, entry)) {
            return false;
        }
        if (!game_name_parse(json_text(entry), kind, &name, loader->error)) {
            return loader_blame(loader, entry);
        }
    }
    return true;
}

bool export_check(Loader *loader, const Config *config, const cJSON *section)
{
    const cJSON *anvil = json_get(section, "anvil");
    const cJSON *luanti = json_get(section, "luanti");

    return check_names(loader, config, json_get(anvil, "blocks"), GAME_NAME_ANVIL_BLOCK) &&
           check_names(loader, config, json_get(anvil, "biomes"), GAME_NAME_ANVIL_BIOME) &&
           check_names(loader, config, json_get(luanti, "blocks"), GAME_NAME_LUANTI_NODE);
}

bool export_build(Loader *loader, cJSON *section)
{
    return export_check(loader, loader->config, section);
}
