#include "gen/tools/export/games/names.h"

#include <stdio.h>
#include <string.h>

#include "common/base/json_tree.h"
#include "gen/engine/config/load.h"

enum {
    LIST_SIZE = 400
};

static const struct {
    const char *anvil, *luanti;
} BLOCKS[BLOCK_V1_COUNT] = {
    [BLOCK_AIR] = {"air", "air"},
    [BLOCK_STONE] = {"stone", "default:stone"},
    [BLOCK_WATER] = {"water[level=0]", "default:water_source"},
    [BLOCK_GRASS] = {"grass_block[snowy=false]", "default:dirt_with_grass"},
    [BLOCK_DIRT] = {"dirt", "default:dirt"},
    [BLOCK_SAND] = {"sand", "default:sand"},
    [BLOCK_GRAVEL] = {"gravel", "default:gravel"},
    [BLOCK_SNOW] = {"snow_block", "default:snowblock"},
    [BLOCK_BEDROCK] = {"bedrock", "default:obsidian"},
    [BLOCK_LAVA] = {"lava[level=0]", "default:lava_source"},
    [BLOCK_ICE] = {"ice", "default:ice"},
    [BLOCK_CLAY] = {"clay", "default:clay"},
    [BLOCK_MUD] = {"mud", "default:dirt"},
    [BLOCK_DARK_GRASS] = {"grass_block[snowy=false]", "default:dirt_with_grass"},
    [BLOCK_PODZOL] = {"podzol[snowy=false]", "default:dirt_with_coniferous_litter"},
    [BLOCK_SANDSTONE] = {"sandstone", "default:sandstone"},
    [BLOCK_RED_SAND] = {"red_sand", "default:desert_sand"},
    [BLOCK_RED_SANDSTONE] = {"red_sandstone", "default:desert_stone"},
    [BLOCK_TERRACOTTA] = {"terracotta", "default:desert_stone"},
    [BLOCK_ORANGE_TERRACOTTA] = {"orange_terracotta", "default:desert_sandstone"},
    [BLOCK_YELLOW_TERRACOTTA] = {"yellow_terracotta", "default:sandstone"},
    [BLOCK_WHITE_TERRACOTTA] = {"white_terracotta", "default:silver_sandstone"},
    [BLOCK_BROWN_TERRACOTTA] = {"brown_terracotta", "default:dry_dirt"},
    [BLOCK_GRANITE] = {"granite", "default:desert_stone"},
    [BLOCK_ANDESITE] = {"andesite", "default:stone"},
    [BLOCK_LIMESTONE] = {"calcite", "default:silver_sandstone"},
    [BLOCK_SLATE] = {"deepslate[axis=y]", "default:stone"},
    [BLOCK_COAL_ORE] = {"coal_ore", "default:stone_with_coal"},
    [BLOCK_IRON_ORE] = {"iron_ore", "default:stone_with_iron"},
    [BLOCK_COPPER_ORE] = {"copper_ore", "default:stone_with_copper"},
    [BLOCK_GOLD_ORE] = {"gold_ore", "default:stone_with_gold"},
    [BLOCK_DIAMOND_ORE] = {"diamond_ore", "default:stone_with_diamond"},
    [BLOCK_OAK_LOG] = {"oak_log[axis=y]", "default:tree"},
    [BLOCK_OAK_LEAVES] = {"oak_leaves", "default:leaves"},
    [BLOCK_BIRCH_LOG] = {"birch_log[axis=y]", "default:aspen_tree"},
    [BLOCK_BIRCH_LEAVES] = {"birch_leaves", "default:aspen_leaves"},
    [BLOCK_SPRUCE_LOG] = {"spruce_log[axis=y]", "default:pine_tree"},
    [BLOCK_SPRUCE_LEAVES] = {"spruce_leaves", "default:pine_needles"},
    [BLOCK_ACACIA_LOG] = {"acacia_log[axis=y]", "default:acacia_tree"},
    [BLOCK_ACACIA_LEAVES] = {"acacia_leaves", "default:acacia_leaves"},
    [BLOCK_PALM_LOG] = {"jungle_log[axis=y]", "default:jungletree"},
    [BLOCK_PALM_LEAVES] = {"jungle_leaves", "default:jungleleaves"},
    [BLOCK_CACTUS] = {"cactus[age=0]", "default:cactus"},
    [BLOCK_TALL_GRASS] = {"short_grass", "default:grass_4"},
    [BLOCK_FERN] = {"fern", "default:fern_2"},
    [BLOCK_DEAD_BUSH] = {"dead_bush", "default:dry_shrub"},
    [BLOCK_POPPY] = {"poppy", "flowers:rose"},
    [BLOCK_DANDELION] = {"dandelion", "flowers:dandelion_yellow"},
    [BLOCK_BLUE_ORCHID] = {"blue_orchid", "flowers:geranium"},
    [BLOCK_RED_TULIP] = {"red_tulip", "flowers:tulip"},
    [BLOCK_OXEYE_DAISY] = {"oxeye_daisy", "flowers:dandelion_white"},
    [BLOCK_CORNFLOWER] = {"cornflower", "flowers:viola"},
    [BLOCK_COBBLESTONE] = {"cobblestone", "default:cobble"},
    [BLOCK_PLANKS] = {"oak_planks", "default:wood"},
    [BLOCK_BRICKS] = {"bricks", "default:brick"},
    [BLOCK_GLASS] = {"glass", "default:glass"},
    [BLOCK_GLOWSTONE] = {"glowstone", "default:meselamp"},
};

static const struct {
    const char *ours, *anvil;
} BIOMES[] = {
    {"beach", "beach"},
    {"canyon", "badlands"},
    {"crags", "stony_peaks"},
    {"desert", "desert"},
    {"forest", "forest"},
    {"grass", "plains"},
    {"jungle", "jungle"},
    {"lagoon", "warm_ocean"},
    {"lake", "river"},
    {"loch", "river"},
    {"meadow", "meadow"},
    {"mountains", "windswept_hills"},
    {"oasis", "sparse_jungle"},
    {"ocean", "ocean"},
    {"pines", "taiga"},
    {"plains", "plains"},
    {"plateau", "wooded_badlands"},
    {"rainforest", "jungle"},
    {"river", "river"},
    {"rock", "stony_peaks"},
    {"sand", "beach"},
    {"savanna", "savanna"},
    {"sea", "ocean"},
    {"snow", "snowy_plains"},
    {"snowy_peaks", "frozen_peaks"},
    {"stream", "river"},
    {"summit", "snowy_slopes"},
    {"swamp", "swamp"},
    {"taiga", "taiga"},
    {"tundra", "snowy_plains"},
    {"woods", "forest"},
};

static const char FALLBACK_BIOME[] = "minecraft:plains";

static const char *chosen_in(const cJSON *root, const char *game, const char *table,
                             const char *name)
{
    const cJSON *names = json_get(json_get(json_get(root, "export"), game), table);

    return cJSON_GetStringValue(json_get(names, name));
}

/* The name that the user chose, or NULL. */
static const char *chosen(const ExportRequest *request, const char *game, const char *table,
                          const char *name)
{
    const char *text = chosen_in(request->mapping, game, table, name);

    return text ? text : chosen_in(config_json(source_config(request->source)), game, table, name);
}

static void list_add(char list[LIST_SIZE], const char *name)
{
    static const char more[] = ", ...";
    size_t used = strlen(list);

    if (used + sizeof ", \"\"" + NAME_SIZE + sizeof more < LIST_SIZE) {
        (void)snprintf(list + used, LIST_SIZE - used, "%s\"%s\"", used ? ", " : "", name);
    } else if (list[used - 1] == '"') {
        memcpy(list + used, more, sizeof more);
    }
}

static void find_duplicates(NameTable *table)
{
    for (int id = 0; id < NAME_TABLE_SIZE; id++) {
        int first = 0;

        while (memcmp(&table->names[first], &table->names[id], sizeof(GameName)) != 0) {
            first++;
        }
        table->first[id] = (uint8_t)first;
    }
}

/* Minecraft's leaves otherwise decay more than six blocks from a log. */
static void keep_leaves(GameName *name)
{
    const char *ending = strrchr(name->id, '_');

    if (ending && strcmp(ending, "_leaves") == 0) {
        game_name_default_state(name, (GameState){"distance", "7"});
        game_name_default_state(name, (GameState){"persistent", "true"});
        game_name_default_state(name, (GameState){"waterlogged", "false"});
    }
}

bool game_name_blocks(const ExportRequest *request, GameNameKind kind, NameTable *out, Error *error)
{
    const BlockInfo *info = source_config(request->source)->blocks.info;
    bool anvil = kind == GAME_NAME_ANVIL_BLOCK;
    const char *game = anvil ? "anvil" : "luanti";
    const char *example = NULL;
    char missing[LIST_SIZE] = "";

    for (int id = 0; id < NAME_TABLE_SIZE; id++) {
        const char *text = chosen(request, game, "blocks", info[id].name);

        if (!text && id < BLOCK_V1_COUNT) {
            text = anvil ? BLOCKS[id].anvil : BLOCKS[id].luanti;
        }
        if (text && !game_name_parse(text, kind, &out->names[id], error)) {
            return false;
        }
        if (anvil) {
            keep_leaves(&out->names[id]);
        }
        if (!text && info[id].name[0]) {
            list_add(missing, info[id].name);
            example = example ? example : info[id].name;
        }
    }
    find_duplicates(out);
    return !example ||
           export_refuse(
               request, EXPORT_BLOCKS_UNNAMED, error,
               "the %s format has no name for these blocks: %s; put {\"export\": {\"%s\": "
               "{\"blocks\": {\"%s\": \"%s\"}}}} or the like in the config",
               game, missing, game, example, anvil ? "minecraft:stone" : "default:stone");
}

static const char *shipped_biome(const char *name)
{
    for (size_t i = 0; i < sizeof BIOMES / sizeof *BIOMES; i++) {
        if (strcmp(BIOMES[i].ours, name) == 0) {
            return BIOMES[i].anvil;
        }
    }
    return NULL;
}

bool game_name_anvil_biomes(const ExportRequest *request, NameTable *out, Error *error)
{
    const Config *config = source_config(request->source);
    char missing[LIST_SIZE] = "";

    for (int id = 0; id < config->biome_count; id++) {
        const char *name = config->biomes[id].name;
        const char *text = chosen(request, "anvil", "biomes", name);

        text = text ? text : shipped_biome(name);
        if (!text) {
            list_add(missing, name);
            text = FALLBACK_BIOME;
        }
        if (!game_name_parse(text, GAME_NAME_ANVIL_BIOME, &out->names[id], error)) {
            return false;
        }
    }
    find_duplicates(out);
    return !missing[0] ||
           export_warn(request, error,
                       "these biomes became %s: %s; choose others under export.anvil.biomes",
                       FALLBACK_BIOME, missing);
}
