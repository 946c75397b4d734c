#include "common/voxel/block.h"

#include <string.h>

static const BlockInfo SHIPPED[BLOCK_SHIPPED_COUNT] = {
    [BLOCK_AIR] = {"air", BLOCK_KIND_AIR, .color = {0, 0, 0}},
    [BLOCK_STONE] = {"stone", BLOCK_KIND_SOLID, .color = {132, 131, 127}},
    [BLOCK_WATER] = {"water", BLOCK_KIND_LIQUID, .color = {63, 118, 196}, .transparent = true},
    [BLOCK_GRASS] = {"grass", BLOCK_KIND_SOLID, .color = {111, 168, 79}, .tinted = true},
    [BLOCK_DIRT] = {"dirt", BLOCK_KIND_SOLID, .color = {134, 96, 63}},
    [BLOCK_SAND] = {"sand", BLOCK_KIND_SOLID, .color = {223, 210, 159}},
    [BLOCK_GRAVEL] = {"gravel", BLOCK_KIND_SOLID, .color = {140, 134, 128}},
    [BLOCK_SNOW] = {"snow", BLOCK_KIND_SOLID, .color = {244, 248, 251}},
    [BLOCK_BEDROCK] = {"bedrock", BLOCK_KIND_SOLID, .color = {55, 54, 58}},
    [BLOCK_LAVA] = {"lava", BLOCK_KIND_LIQUID, .color = {240, 112, 28}, .emissive = true},
    [BLOCK_ICE] = {"ice", BLOCK_KIND_SOLID, .color = {165, 200, 240}, .transparent = true},
    [BLOCK_CLAY] = {"clay", BLOCK_KIND_SOLID, .color = {158, 164, 174}},
    [BLOCK_MUD] = {"mud", BLOCK_KIND_SOLID, .color = {79, 66, 55}},
    [BLOCK_DARK_GRASS] = {"dark_grass", BLOCK_KIND_SOLID, .color = {77, 107, 58}, .tinted = true},
    [BLOCK_PODZOL] = {"podzol", BLOCK_KIND_SOLID, .color = {98, 73, 43}},
    [BLOCK_SANDSTONE] = {"sandstone", BLOCK_KIND_SOLID, .color = {211, 191, 139}},
    [BLOCK_RED_SAND] = {"red_sand", BLOCK_KIND_SOLID, .color = {196, 115, 58}},
    [BLOCK_RED_SANDSTONE] = {"red_sandstone", BLOCK_KIND_SOLID, .color = {176, 95, 48}},
    [BLOCK_TERRACOTTA] = {"terracotta", BLOCK_KIND_SOLID, .color = {156, 95, 69}},
    [BLOCK_ORANGE_TERRACOTTA] = {"orange_terracotta", BLOCK_KIND_SOLID, .color = {189, 111, 58}},
    [BLOCK_YELLOW_TERRACOTTA] = {"yellow_terracotta", BLOCK_KIND_SOLID, .color = {204, 156, 82}},
    [BLOCK_WHITE_TERRACOTTA] = {"white_terracotta", BLOCK_KIND_SOLID, .color = {216, 187, 162}},
    [BLOCK_BROWN_TERRACOTTA] = {"brown_terracotta", BLOCK_KIND_SOLID, .color = {107, 69, 49}},
    [BLOCK_GRANITE] = {"granite", BLOCK_KIND_SOLID, .color = {151, 121, 108}},
    [BLOCK_ANDESITE] = {"andesite", BLOCK_KIND_SOLID, .color = {116, 118, 118}},
    [BLOCK_LIMESTONE] = {"limestone", BLOCK_KIND_SOLID, .color = {179, 174, 158}},
    [BLOCK_SLATE] = {"slate", BLOCK_KIND_SOLID, .color = {82, 84, 92}},
    [BLOCK_COAL_ORE] = {"coal_ore", BLOCK_KIND_SOLID, .color = {76, 76, 76}},
    [BLOCK_IRON_ORE] = {"iron_ore", BLOCK_KIND_SOLID, .color = {178, 147, 124}},
    [BLOCK_COPPER_ORE] = {"copper_ore", BLOCK_KIND_SOLID, .color = {111, 154, 130}},
    [BLOCK_GOLD_ORE] = {"gold_ore", BLOCK_KIND_SOLID, .color = {212, 181, 69}},
    [BLOCK_DIAMOND_ORE] = {"diamond_ore", BLOCK_KIND_SOLID, .color = {127, 212, 210}},
    [BLOCK_OAK_LOG] = {"oak_log", BLOCK_KIND_LOG, .color = {107, 82, 51}},
    [BLOCK_OAK_LEAVES] = {"oak_leaves", BLOCK_KIND_LEAVES, .color = {67, 128, 47}, .tinted = true},
    [BLOCK_BIRCH_LOG] = {"birch_log", BLOCK_KIND_LOG, .color = {217, 214, 203}},
    [BLOCK_BIRCH_LEAVES] = {"birch_leaves", BLOCK_KIND_LEAVES, .color = {116, 160, 65},
                            .tinted = true},
    [BLOCK_SPRUCE_LOG] = {"spruce_log", BLOCK_KIND_LOG, .color = {71, 51, 31}},
    [BLOCK_SPRUCE_LEAVES] = {"spruce_leaves", BLOCK_KIND_LEAVES, .color = {44, 86, 57}},
    [BLOCK_ACACIA_LOG] = {"acacia_log", BLOCK_KIND_LOG, .color = {110, 100, 88}},
    [BLOCK_ACACIA_LEAVES] = {"acacia_leaves", BLOCK_KIND_LEAVES, .color = {92, 138, 46},
                             .tinted = true},
    [BLOCK_PALM_LOG] = {"palm_log", BLOCK_KIND_LOG, .color = {148, 121, 77}},
    [BLOCK_PALM_LEAVES] = {"palm_leaves", BLOCK_KIND_LEAVES, .color = {74, 150, 50}},
    [BLOCK_CACTUS] = {"cactus", BLOCK_KIND_LOG, .color = {79, 138, 58}},
    [BLOCK_TALL_GRASS] = {"tall_grass", BLOCK_KIND_PLANT, .color = {105, 162, 74}, .tinted = true},
    [BLOCK_FERN] = {"fern", BLOCK_KIND_PLANT, .color = {85, 140, 66}, .tinted = true},
    [BLOCK_DEAD_BUSH] = {"dead_bush", BLOCK_KIND_PLANT, .color = {148, 105, 47}},
    [BLOCK_POPPY] = {"poppy", BLOCK_KIND_PLANT, .color = {212, 48, 42}},
    [BLOCK_DANDELION] = {"dandelion", BLOCK_KIND_PLANT, .color = {245, 215, 46}},
    [BLOCK_BLUE_ORCHID] = {"blue_orchid", BLOCK_KIND_PLANT, .color = {53, 174, 232}},
    [BLOCK_RED_TULIP] = {"red_tulip", BLOCK_KIND_PLANT, .color = {226, 72, 47}},
    [BLOCK_OXEYE_DAISY] = {"oxeye_daisy", BLOCK_KIND_PLANT, .color = {238, 238, 226}},
    [BLOCK_CORNFLOWER] = {"cornflower", BLOCK_KIND_PLANT, .color = {79, 111, 224}},
    [BLOCK_COBBLESTONE] = {"cobblestone", BLOCK_KIND_SOLID, .color = {119, 118, 117}},
    [BLOCK_PLANKS] = {"planks", BLOCK_KIND_SOLID, .color = {176, 140, 85}},
    [BLOCK_BRICKS] = {"bricks", BLOCK_KIND_SOLID, .color = {154, 84, 67}},
    [BLOCK_GLASS] = {"glass", BLOCK_KIND_SOLID, .color = {210, 235, 240}, .transparent = true},
    [BLOCK_GLOWSTONE] = {"glowstone", BLOCK_KIND_SOLID, .color = {250, 214, 137}, .emissive = true},
};

void block_table_init(BlockTable *table)
{
    memset(table, 0, sizeof *table);
    memcpy(table->info, SHIPPED, sizeof SHIPPED);
}

int block_table_find(const BlockTable *table, const char *name)
{
    for (int id = 0; id < BLOCK_ID_COUNT && name[0]; id++) {
        if (strcmp(table->info[id].name, name) == 0) {
            return id;
        }
    }
    return -1;
}

const char *block_kind_name(BlockKind kind)
{
    static const char *const names[BLOCK_KIND_COUNT] = {"air", "solid",  "liquid",
                                                        "log", "leaves", "plant"};
    return names[kind];
}
