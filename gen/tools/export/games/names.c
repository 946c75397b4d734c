#include "gen/tools/export/games/names.h"

#include <stdio.h>
#include <string.h>

#include "common/base/json_tree.h"
#include "common/voxel/block_games.h"
#include "common/voxel/block_luanti.h"
#include "common/voxel/block_minecraft.h"
#include "gen/engine/config/load.h"

enum {
    LIST_SIZE = 400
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

/* Minecraft's overworld, with a space on each side of every name. */
static const char GAME_BIOMES[] =
    " badlands bamboo_jungle beach birch_forest cherry_grove cold_ocean dark_forest "
    "deep_cold_ocean deep_dark deep_frozen_ocean deep_lukewarm_ocean deep_ocean desert "
    "dripstone_caves eroded_badlands flower_forest forest frozen_ocean frozen_peaks frozen_river "
    "grove ice_spikes jagged_peaks jungle lukewarm_ocean lush_caves mangrove_swamp meadow "
    "mushroom_fields ocean old_growth_birch_forest old_growth_pine_taiga old_growth_spruce_taiga "
    "plains river savanna savanna_plateau snowy_beach snowy_plains snowy_slopes snowy_taiga "
    "sparse_jungle stony_peaks stony_shore sunflower_plains swamp taiga warm_ocean "
    "windswept_forest windswept_gravelly_hills windswept_hills windswept_savanna wooded_badlands ";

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

static void find_duplicates(NameTable *table, int count)
{
    for (int id = 0; id < count; id++) {
        int first = table->names[id].id[0] ? 0 : id;

        while (first < id &&
               (table->first[first] != first || !table->names[first].id[0] ||
                memcmp(&table->names[first], &table->names[id], sizeof(GameName)) != 0)) {
            first++;
        }
        table->first[id] = (uint16_t)first;
    }
}

/* A name for the very state is taken as it is; one for the block is given the state. */
static bool name_block(const ExportRequest *request, GameNameKind kind, BlockId id, NameTable *out,
                       Error *error)
{
    const BlockTable *blocks = &source_config(request->source)->blocks;
    const bool anvil = kind == GAME_NAME_ANVIL_BLOCK;
    const char *game = anvil ? "anvil" : "luanti";
    BlockInfo info = blocks->info[id];
    const char *text = info.base == id ? NULL : chosen(request, game, "blocks", info.name);

    if (text && anvil) {
        info.shape = SHAPE_CUBE;
    }
    text = text ? text : chosen(request, game, "blocks", blocks->info[info.base].name);
    if (anvil) {
        const MinecraftName name =
            text ? block_minecraft_name_as(&info, text) : block_minecraft_name(blocks, id);

        return game_name_parse(name.text, kind, &out->names[id], error);
    }
    const LuantiNode node =
        text ? block_luanti_node_as(&info, text) : block_luanti_node(blocks, id);

    out->param2[id] = node.param2;
    out->rooted[id] = node.rooted;
    return game_name_parse(node.name, kind, &out->names[id], error);
}

static bool report_unnamed(const ExportRequest *request, bool anvil, Error *error)
{
    const BlockTable *blocks = &source_config(request->source)->blocks;
    const char *game = anvil ? "anvil" : "luanti";
    const char *example = NULL;
    char missing[LIST_SIZE] = "";

    for (int id = BLOCK_FIRST_CUSTOM; id < blocks->id_limit; id++) {
        const BlockInfo *info = &blocks->info[id];
        const bool custom = id < BLOCK_FIRST_NEW || (id >= BLOCK_FIRST_EXTRA && !info->foreign);

        if (custom && info->name[0] && info->base == id &&
            !chosen(request, game, "blocks", info->name)) {
            list_add(missing, info->name);
            example = example ? example : info->name;
        }
    }
    if (example && blocks->needs_v2) {
        return export_warn(request, error,
                           "these blocks became the built-in ones most like them: %s; choose "
                           "others under export.%s.blocks",
                           missing, game);
    }
    return !example ||
           export_refuse(
               request, EXPORT_BLOCKS_UNNAMED, error,
               "the %s format has no name for these blocks: %s; put {\"export\": {\"%s\": "
               "{\"blocks\": {\"%s\": \"%s\"}}}} or the like in the config",
               game, missing, game, example, anvil ? "minecraft:stone" : "default:stone");
}

bool game_name_blocks(const ExportRequest *request, GameNameKind kind, NameTable *out, Error *error)
{
    const BlockTable *blocks = &source_config(request->source)->blocks;

    for (int id = 0; id < blocks->id_limit; id++) {
        if (!blocks->info[id].name[0] || name_block(request, kind, (BlockId)id, out, error)) {
            continue;
        }
        if (!blocks->info[id].foreign) {
            return false;
        }
        /* Its file spelled it in a way that the game would not take. */
        const BlockId stand_in = block_stand_in(blocks, (BlockId)id);

        out->names[id] = out->names[stand_in];
        out->param2[id] = out->param2[stand_in];
    }
    find_duplicates(out, blocks->id_limit);
    return report_unnamed(request, kind == GAME_NAME_ANVIL_BLOCK, error);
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

/* Goes by the longest ending of the name that is known: "old_birch_forest" is a birch forest. */
static const char *guessed_biome(const char *name)
{
    for (const char *ending = name; *ending;) {
        char spaced[NAME_SIZE + 2];

        snprintf(spaced, sizeof spaced, " %.*s ", NAME_SIZE - 1, ending);
        if (!strchr(ending, ' ') && strstr(GAME_BIOMES, spaced)) {
            return ending;
        }
        if (shipped_biome(ending)) {
            return shipped_biome(ending);
        }
        ending += strcspn(ending, "_");
        ending += *ending == '_';
    }
    return strstr(name, "cave") ? "dripstone_caves" : NULL;
}

bool game_name_anvil_biomes(const ExportRequest *request, NameTable *out, Error *error)
{
    const Config *config = source_config(request->source);
    char missing[LIST_SIZE] = "";

    for (int id = 0; id < config_all_biomes(config); id++) {
        const char *name = config->biomes[id].name;
        const char *text = chosen(request, "anvil", "biomes", name);

        text = text ? text : shipped_biome(name);
        if (!text && config->blocks.needs_v2) {
            text = guessed_biome(name);
        }
        if (!text) {
            list_add(missing, name);
            text = FALLBACK_BIOME;
        }
        if (!game_name_parse(text, GAME_NAME_ANVIL_BIOME, &out->names[id], error)) {
            return false;
        }
    }
    find_duplicates(out, config_all_biomes(config));
    return !missing[0] ||
           export_warn(request, error,
                       "these biomes became %s: %s; choose others under export.anvil.biomes",
                       FALLBACK_BIOME, missing);
}
