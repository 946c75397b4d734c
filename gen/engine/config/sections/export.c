/* "export": what other games call the blocks and biomes. It changes no block. */
#include "gen/engine/config/game_name.h"
#include "gen/engine/config/sections/sections.h"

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

static bool check_names(ConfigLoader *loader, const Config *config, const cJSON *table,
                        GameNameKind kind)
{
    for (const cJSON *entry = table ? table->child : NULL; entry; entry = entry->next) {
        BlockId block = BLOCK_STONE;
        BiomeId biome;
        GameName name;
        bool found = kind == GAME_NAME_ANVIL_BIOME
                         ? config_find_any_biome(config, entry->string, &biome, loader->error)
                         : config_find_block(config, entry->string, &block, loader->error);

        if (found && block == BLOCK_AIR) {
            return loader_fail(loader, entry, "air is always air; remove this key");
        }
        if (!found || !game_name_parse(json_text(entry), kind, &name, loader->error)) {
            return loader_fail_at(loader, entry);
        }
    }
    return true;
}

bool export_check(ConfigLoader *loader, const Config *config, const cJSON *section)
{
    const cJSON *anvil = json_get(section, "anvil");
    const cJSON *luanti = json_get(section, "luanti");

    return check_names(loader, config, json_get(anvil, "blocks"), GAME_NAME_ANVIL_BLOCK) &&
           check_names(loader, config, json_get(anvil, "biomes"), GAME_NAME_ANVIL_BIOME) &&
           check_names(loader, config, json_get(luanti, "blocks"), GAME_NAME_LUANTI_NODE);
}

bool export_build(ConfigLoader *loader, cJSON *section)
{
    return export_check(loader, loader->config, section);
}
