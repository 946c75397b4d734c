#include "common/voxel/block_games.h"

#include <limits.h>
#include <stdlib.h>
#include <string.h>

#include "common/voxel/foreign_name.h"

#define EVERY_SIDE "[down=true,east=true,north=true,south=true,up=true,west=true]"

/* A name that starts with "~" is only the nearest likeness, and is never read back as our block.
 * What follows from the block's state is added by block_minecraft.c and block_luanti.c.
 *
 * Every new row has "~" before both names, even for an exact match. Otherwise its block would take
 * the place of a foreign one in the templates of existing configs. */
static const struct {
    const char *ours, *theirs[BLOCK_GAME_COUNT];
} NAMES[] = {
    {"air", {"air", "air"}},
    {"stone", {"stone", "default:stone"}},
    {"water", {"water[level=0]", "default:water_source"}},
    {"grass", {"grass_block[snowy=false]", "default:dirt_with_grass"}},
    {"dirt", {"dirt", "default:dirt"}},
    {"sand", {"sand", "default:sand"}},
    {"gravel", {"gravel", "default:gravel"}},
    {"snow", {"snow_block", "default:snowblock"}},
    {"bedrock", {"bedrock", "~default:obsidian"}},
    {"lava", {"lava[level=0]", "default:lava_source"}},
    {"ice", {"ice", "default:ice"}},
    {"clay", {"clay", "default:clay"}},
    {"mud", {"mud", "~default:dirt"}},
    {"dark_grass", {"~grass_block[snowy=false]", "~default:dirt_with_grass"}},
    {"podzol", {"podzol[snowy=false]", "default:dirt_with_coniferous_litter"}},
    {"sandstone", {"sandstone", "default:sandstone"}},
    {"red_sand", {"red_sand", "default:desert_sand"}},
    {"red_sandstone", {"red_sandstone", "default:desert_stone"}},
    {"terracotta", {"terracotta", "~default:desert_stone"}},
    {"orange_terracotta", {"orange_terracotta", "default:desert_sandstone"}},
    {"yellow_terracotta", {"yellow_terracotta", "~default:sandstone"}},
    {"white_terracotta", {"white_terracotta", "~default:silver_sandstone"}},
    {"brown_terracotta", {"brown_terracotta", "~default:dry_dirt"}},
    {"granite", {"granite", "~default:desert_stone"}},
    {"andesite", {"andesite", "~default:stone"}},
    {"limestone", {"~calcite", "default:silver_sandstone"}},
    {"slate", {"deepslate[axis=y]", "~default:stone"}},
    {"coal_ore", {"coal_ore", "default:stone_with_coal"}},
    {"iron_ore", {"iron_ore", "default:stone_with_iron"}},
    {"copper_ore", {"copper_ore", "default:stone_with_copper"}},
    {"gold_ore", {"gold_ore", "default:stone_with_gold"}},
    {"diamond_ore", {"diamond_ore", "default:stone_with_diamond"}},
    {"oak_log", {"oak_log", "default:tree"}},
    {"oak_leaves", {"oak_leaves", "default:leaves"}},
    {"birch_log", {"birch_log", "default:aspen_tree"}},
    {"birch_leaves", {"birch_leaves", "default:aspen_leaves"}},
    {"spruce_log", {"spruce_log", "default:pine_tree"}},
    {"spruce_leaves", {"spruce_leaves", "default:pine_needles"}},
    {"acacia_log", {"acacia_log", "default:acacia_tree"}},
    {"acacia_leaves", {"acacia_leaves", "default:acacia_leaves"}},
    {"palm_log", {"~jungle_log", "~default:jungletree"}},
    {"palm_leaves", {"~jungle_leaves", "~default:jungleleaves"}},
    {"cactus", {"cactus[age=0]", "default:cactus"}},
    {"tall_grass", {"short_grass", "default:grass_4"}},
    {"fern", {"fern", "default:fern_2"}},
    {"dead_bush", {"dead_bush", "default:dry_shrub"}},
    {"poppy", {"poppy", "flowers:rose"}},
    {"dandelion", {"dandelion", "flowers:dandelion_yellow"}},
    {"blue_orchid", {"blue_orchid", "flowers:geranium"}},
    {"red_tulip", {"red_tulip", "flowers:tulip"}},
    {"oxeye_daisy", {"oxeye_daisy", "flowers:dandelion_white"}},
    {"cornflower", {"cornflower", "flowers:viola"}},
    {"cobblestone", {"cobblestone", "default:cobble"}},
    {"planks", {"oak_planks", "default:wood"}},
    {"bricks", {"bricks", "default:brick"}},
    {"glass", {"glass", "default:glass"}},
    {"glowstone", {"glowstone", "default:meselamp"}},
    {"spruce_planks", {"spruce_planks", "default:pine_wood"}},
    {"birch_planks", {"birch_planks", "default:aspen_wood"}},
    {"acacia_planks", {"acacia_planks", "default:acacia_wood"}},
    {"jungle_planks", {"jungle_planks", "default:junglewood"}},
    {"dark_oak_planks", {"dark_oak_planks", "~default:junglewood"}},
    {"stone_bricks", {"stone_bricks", "default:stonebrick"}},
    {"mossy_stone_bricks", {"mossy_stone_bricks", "~default:mossycobble"}},
    {"cracked_stone_bricks", {"cracked_stone_bricks", "~default:stonebrick"}},
    {"mossy_cobblestone", {"mossy_cobblestone", "default:mossycobble"}},
    {"smooth_sandstone", {"smooth_sandstone", "default:sandstone_block"}},
    {"mud_bricks", {"mud_bricks", "default:desert_sandstone_brick"}},
    {"plaster", {"smooth_quartz", "default:silver_sandstone_block"}},
    {"thatch", {"hay_block[axis=y]", "farming:straw"}},
    {"roof_tiles", {"waxed_cut_copper", "default:desert_stonebrick"}},
    {"slate_tiles", {"deepslate_tiles", "default:obsidianbrick"}},
    {"dirt_path", {"dirt_path", "default:dry_dirt"}},
    {"farmland", {"farmland[moisture=7]", "farming:soil_wet"}},
    {"coarse_dirt", {"coarse_dirt", "~default:dry_dirt"}},
    {"mycelium", {"mycelium[snowy=false]", "~default:permafrost"}},
    {"packed_ice", {"packed_ice", "default:cave_ice"}},
    {"blue_ice", {"blue_ice", "~default:ice"}},
    {"basalt", {"basalt[axis=y]", "~default:obsidian"}},
    {"tuff", {"tuff", "~default:stone"}},
    {"obsidian", {"obsidian", "default:obsidian"}},
    {"calcite", {"calcite", "~default:silver_sandstone"}},
    {"dripstone_block", {"dripstone_block", "~default:desert_sandstone"}},
    {"amethyst_block", {"amethyst_block", "~wool:violet"}},
    {"salt", {"~white_concrete", "~default:silver_sandstone"}},
    {"black_sand", {"~black_concrete_powder", "~default:gravel"}},
    {"white_wool", {"white_wool", "wool:white"}},
    {"red_wool", {"red_wool", "wool:red"}},
    {"bookshelf", {"bookshelf", "default:bookshelf"}},
    {"barrel", {"barrel[facing=up,open=false]", "~default:pine_wood"}},
    {"pumpkin", {"pumpkin", "~wool:orange"}},
    {"prismarine", {"prismarine", "~wool:cyan"}},
    {"blue_coral_block", {"tube_coral_block", "~default:coral_skeleton"}},
    {"pink_coral_block", {"brain_coral_block", "~default:coral_orange"}},
    {"purple_coral_block", {"bubble_coral_block", "~default:coral_brown"}},
    {"red_coral_block", {"fire_coral_block", "default:coral_orange"}},
    {"yellow_coral_block", {"horn_coral_block", "default:coral_brown"}},
    {"moss_block", {"moss_block", "default:permafrost_with_moss"}},
    {"magma_block", {"magma_block", "~default:desert_cobble"}},
    {"sea_lantern", {"sea_lantern", "~default:meselamp"}},
    {"jungle_log", {"jungle_log", "default:jungletree"}},
    {"dark_oak_log", {"dark_oak_log", "~default:tree"}},
    {"cherry_log", {"cherry_log", "~default:acacia_tree"}},
    {"mangrove_log", {"mangrove_log", "~default:jungletree"}},
    {"mushroom_stem", {"mushroom_stem" EVERY_SIDE, "~default:aspen_tree"}},
    {"jungle_leaves", {"jungle_leaves", "default:jungleleaves"}},
    {"dark_oak_leaves", {"dark_oak_leaves", "~default:leaves"}},
    {"mangrove_leaves", {"mangrove_leaves", "~default:jungleleaves"}},
    {"cherry_leaves", {"cherry_leaves", "~default:aspen_leaves"}},
    {"maple_leaves", {"~oak_leaves", "~default:leaves"}},
    {"aspen_leaves", {"~birch_leaves", "~default:aspen_leaves"}},
    {"jacaranda_leaves", {"~cherry_leaves", "~default:acacia_leaves"}},
    {"olive_leaves", {"azalea_leaves", "~default:acacia_leaves"}},
    {"red_mushroom_block", {"red_mushroom_block" EVERY_SIDE, "~wool:red"}},
    {"brown_mushroom_block", {"brown_mushroom_block" EVERY_SIDE, "~wool:brown"}},
    {"glow_mushroom_block", {"~sea_lantern", "~default:meselamp"}},
    {"oak_slab", {"oak_slab", "stairs:slab_wood"}},
    {"oak_stairs", {"oak_stairs", "stairs:stair_wood"}},
    {"spruce_slab", {"spruce_slab", "stairs:slab_pine_wood"}},
    {"spruce_stairs", {"spruce_stairs", "stairs:stair_pine_wood"}},
    {"birch_slab", {"birch_slab", "stairs:slab_aspen_wood"}},
    {"birch_stairs", {"birch_stairs", "stairs:stair_aspen_wood"}},
    {"acacia_slab", {"acacia_slab", "stairs:slab_acacia_wood"}},
    {"acacia_stairs", {"acacia_stairs", "stairs:stair_acacia_wood"}},
    {"jungle_slab", {"jungle_slab", "stairs:slab_junglewood"}},
    {"jungle_stairs", {"jungle_stairs", "stairs:stair_junglewood"}},
    {"dark_oak_slab", {"dark_oak_slab", "~stairs:slab_junglewood"}},
    {"dark_oak_stairs", {"dark_oak_stairs", "~stairs:stair_junglewood"}},
    {"cobblestone_slab", {"cobblestone_slab", "stairs:slab_cobble"}},
    {"cobblestone_stairs", {"cobblestone_stairs", "stairs:stair_cobble"}},
    {"stone_brick_slab", {"stone_brick_slab", "stairs:slab_stonebrick"}},
    {"stone_brick_stairs", {"stone_brick_stairs", "stairs:stair_stonebrick"}},
    {"sandstone_slab", {"smooth_sandstone_slab", "stairs:slab_sandstone_block"}},
    {"sandstone_stairs", {"smooth_sandstone_stairs", "stairs:stair_sandstone_block"}},
    {"brick_slab", {"brick_slab", "stairs:slab_brick"}},
    {"brick_stairs", {"brick_stairs", "stairs:stair_brick"}},
    {"mud_brick_slab", {"mud_brick_slab", "stairs:slab_desert_sandstone_brick"}},
    {"mud_brick_stairs", {"mud_brick_stairs", "stairs:stair_desert_sandstone_brick"}},
    {"thatch_slab", {"bamboo_mosaic_slab", "stairs:slab_straw"}},
    {"thatch_stairs", {"bamboo_mosaic_stairs", "stairs:stair_straw"}},
    {"roof_tile_slab", {"waxed_cut_copper_slab", "stairs:slab_desert_stonebrick"}},
    {"roof_tile_stairs", {"waxed_cut_copper_stairs", "stairs:stair_desert_stonebrick"}},
    {"slate_tile_slab", {"deepslate_tile_slab", "stairs:slab_obsidianbrick"}},
    {"slate_tile_stairs", {"deepslate_tile_stairs", "stairs:stair_obsidianbrick"}},
    {"oak_fence", {"oak_fence", "default:fence_wood"}},
    {"spruce_fence", {"spruce_fence", "default:fence_pine_wood"}},
    {"birch_fence", {"birch_fence", "default:fence_aspen_wood"}},
    {"acacia_fence", {"acacia_fence", "default:fence_acacia_wood"}},
    {"jungle_fence", {"jungle_fence", "default:fence_junglewood"}},
    {"dark_oak_fence", {"dark_oak_fence", "~default:fence_junglewood"}},
    {"cobblestone_wall", {"cobblestone_wall", "walls:cobble"}},
    {"oak_door", {"oak_door", "doors:door_wood"}},
    {"spruce_door", {"spruce_door", "~doors:door_wood"}},
    {"acacia_door", {"acacia_door", "~doors:door_wood"}},
    {"dark_oak_door", {"dark_oak_door", "~doors:door_wood"}},
    {"glass_pane", {"glass_pane", "xpanes:pane"}},
    {"iron_bars", {"iron_bars", "xpanes:bar"}},
    {"ladder", {"ladder", "default:ladder_wood"}},
    {"lantern", {"lantern", "default:mese_post_light"}},
    {"torch", {"torch", "default:torch"}},
    {"snow_layer", {"snow", "default:snow"}},
    {"rail", {"rail[waterlogged=false]", "carts:rail"}},
    {"red_carpet", {"red_carpet", "~air"}},
    {"bamboo", {"bamboo[age=1,leaves=none,stage=1]", "~default:papyrus"}},
    {"lily_pad", {"lily_pad", "flowers:waterlily_waving"}},
    {"vine", {"vine[up=false]", "~air"}},
    {"wheat", {"wheat", "farming:wheat"}},
    {"carrots", {"carrots", "~farming:cotton"}},
    {"potatoes", {"potatoes", "~farming:cotton"}},
    {"high_grass", {"tall_grass", "default:junglegrass"}},
    {"large_fern", {"large_fern", "default:fern_3"}},
    {"sunflower", {"sunflower", "~flowers:dandelion_yellow"}},
    {"lilac", {"lilac", "~flowers:viola"}},
    {"cattail", {"~tall_grass", "~default:junglegrass"}},
    {"reeds", {"sugar_cane[age=0]", "default:papyrus"}},
    {"heather", {"~allium", "~flowers:viola"}},
    {"lavender", {"allium", "~flowers:geranium"}},
    {"berry_bush", {"sweet_berry_bush[age=3]", "default:blueberry_bush_leaves_with_berries"}},
    {"red_mushroom", {"red_mushroom", "flowers:mushroom_red"}},
    {"brown_mushroom", {"brown_mushroom", "flowers:mushroom_brown"}},
    {"cobweb", {"cobweb", "~air"}},
    {"stalagmite",
     {"pointed_dripstone[thickness=tip,vertical_direction=up,waterlogged=false]",
      "~walls:desertcobble"}},
    {"glow_mushroom", {"~brown_mushroom", "~flowers:mushroom_brown"}},
    {"amethyst_cluster", {"amethyst_cluster[facing=up,waterlogged=false]", "~fireflies:firefly"}},
    {"stalactite",
     {"pointed_dripstone[thickness=tip,vertical_direction=down,waterlogged=false]",
      "~walls:desertcobble"}},
    {"icicle",
     {"~pointed_dripstone[thickness=tip,vertical_direction=down,waterlogged=false]", "~air"}},
    {"hanging_roots", {"hanging_roots[waterlogged=false]", "~air"}},
    {"cave_vines", {"cave_vines_plant[berries=true]", "~fireflies:firefly"}},
    {"kelp", {"kelp_plant", "~default:sand_with_kelp"}},
    {"seagrass", {"seagrass", "~default:sand_with_kelp"}},
    {"blue_coral", {"tube_coral[waterlogged=true]", "~default:coral_cyan"}},
    {"pink_coral", {"brain_coral[waterlogged=true]", "~default:coral_pink"}},
    {"purple_coral", {"bubble_coral[waterlogged=true]", "~default:coral_pink"}},
    {"red_coral", {"fire_coral[waterlogged=true]", "~default:coral_pink"}},
    {"yellow_coral", {"horn_coral[waterlogged=true]", "~default:coral_green"}},
    {"sea_pickle", {"sea_pickle[pickles=3,waterlogged=true]", "~default:coral_green"}},
};

static bool is_built_in(int id)
{
    return id >= 0 && (id < BLOCK_V1_COUNT || (id >= BLOCK_FIRST_NEW && id < BLOCK_FIRST_EXTRA));
}

const char *block_game_name(const BlockTable *table, BlockId block, BlockGame game)
{
    const char *ours = table->info[table->info[block].base].name;

    for (size_t i = 0; is_built_in(block) && i < sizeof NAMES / sizeof *NAMES; i++) {
        if (strcmp(NAMES[i].ours, ours) == 0) {
            return NAMES[i].theirs[game] + (NAMES[i].theirs[game][0] == '~');
        }
    }
    return NULL;
}

const char *block_game_next(const BlockTable *table, BlockGame game, int *cursor, BlockId *block)
{
    while (*cursor < (int)(sizeof NAMES / sizeof *NAMES)) {
        const char *theirs = NAMES[*cursor].theirs[game];
        const int id = block_table_find(table, NAMES[(*cursor)++].ours);

        if (theirs[0] != '~' && is_built_in(id)) {
            *block = (BlockId)id;
            return theirs;
        }
    }
    return NULL;
}

/* Those that fall, melt, hurt or mean something to a player would surprise. */
static bool can_stand_in(const char *name)
{
    static const char *const UNFIT[] = {"_ore",     "sand",   "gravel",      "bedrock",    "cactus",
                                        "farmland", "barrel", "pumpkin",     "shelf",      "_path",
                                        "cobweb",   "rail",   "coral_block", "magma_block"};
    const size_t length = strlen(name);

    for (size_t i = 0; i < sizeof UNFIT / sizeof *UNFIT; i++) {
        const size_t ending = strlen(UNFIT[i]);

        if (length >= ending && strcmp(name + length - ending, UNFIT[i]) == 0) {
            return false;
        }
    }
    return true;
}

static int difference(const BlockInfo *a, const BlockInfo *b)
{
    const int trait = 3 * UINT8_MAX + 1; /* more than any difference in colour */
    const int build = 8 * (a->shape != b->shape) + 4 * (a->kind != b->kind) +
                      4 * (a->waterlogged != b->waterlogged) + 4 * (a->hangs != b->hangs);
    const int looks = (a->emissive != b->emissive) + (a->transparent != b->transparent) +
                      (a->tinted != b->tinted);

    return (build + looks) * trait + abs(a->color.r - b->color.r) + abs(a->color.g - b->color.g) +
           abs(a->color.b - b->color.b);
}

BlockId block_stand_in(const BlockTable *table, BlockId block)
{
    const BlockInfo *info = &table->info[block];
    BlockId best = info->material;
    int least = INT_MAX;

    if (is_built_in(block)) {
        return block;
    }
    if (is_built_in(best) && table->info[best].name[0] && table->info[best].shape == info->shape) {
        return block_in_state(table, best, info->state);
    }
    for (int id = 0; id < BLOCK_FIRST_EXTRA && id < table->id_limit; id++) {
        const BlockInfo *other = &table->info[id];

        if (is_built_in(id) && other->base == id && other->name[0] && can_stand_in(other->name) &&
            (id != BLOCK_AIR || info->kind == BLOCK_KIND_AIR) &&
            difference(&table->info[info->base], other) < least) {
            least = difference(&table->info[info->base], other);
            best = (BlockId)id;
        }
    }
    return block_in_state(table, best, info->state);
}

BlockGame block_foreign_game(const char *name)
{
    Color color;

    if (foreign_name_color(name, &color)) {
        return BLOCK_GAME_COUNT;
    }
    return foreign_name_param2(name) >= 0 ? BLOCK_GAME_LUANTI : BLOCK_GAME_MINECRAFT;
}
