#include "common/voxel/block_catalog.h"

#include <stdio.h>
#include <string.h>

const BlockInfo V1_BLOCKS[BLOCK_V1_COUNT] = {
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

enum {
    TINTED = 1,
    GLOWS = 2,
    HANGS = 4,
    IN_WATER = 8,
};

typedef struct {
    const char *name;
    BlockKind kind;
    BlockShape shape;
    uint32_t color; /* 0xrrggbb */
    int flags;
    const char *material; /* gives the colour too; or NULL */
} CatalogEntry;

/* Worlds store ids that follow from this order: only append. See block_games.c for the rest. */
static const CatalogEntry NEW_BLOCKS[] = {
    {"spruce_planks", BLOCK_KIND_SOLID, SHAPE_CUBE, .color = 0x73553a},
    {"birch_planks", BLOCK_KIND_SOLID, SHAPE_CUBE, .color = 0xcdbb86},
    {"acacia_planks", BLOCK_KIND_SOLID, SHAPE_CUBE, .color = 0xb0623a},
    {"jungle_planks", BLOCK_KIND_SOLID, SHAPE_CUBE, .color = 0xa5754e},
    {"dark_oak_planks", BLOCK_KIND_SOLID, SHAPE_CUBE, .color = 0x4a3220},
    {"stone_bricks", BLOCK_KIND_SOLID, SHAPE_CUBE, .color = 0x85847f},
    {"mossy_stone_bricks", BLOCK_KIND_SOLID, SHAPE_CUBE, .color = 0x737f66},
    {"cracked_stone_bricks", BLOCK_KIND_SOLID, SHAPE_CUBE, .color = 0x7b7a75},
    {"mossy_cobblestone", BLOCK_KIND_SOLID, SHAPE_CUBE, .color = 0x6a7860},
    {"smooth_sandstone", BLOCK_KIND_SOLID, SHAPE_CUBE, .color = 0xdccb98},
    {"mud_bricks", BLOCK_KIND_SOLID, SHAPE_CUBE, .color = 0x9a7a58},
    {"plaster", BLOCK_KIND_SOLID, SHAPE_CUBE, .color = 0xe6dfcd},
    {"thatch", BLOCK_KIND_SOLID, SHAPE_CUBE, .color = 0xc2a552},
    {"roof_tiles", BLOCK_KIND_SOLID, SHAPE_CUBE, .color = 0xad563c},
    {"slate_tiles", BLOCK_KIND_SOLID, SHAPE_CUBE, .color = 0x4d5360},
    {"dirt_path", BLOCK_KIND_SOLID, SHAPE_CUBE, .color = 0x9c8050},
    {"farmland", BLOCK_KIND_SOLID, SHAPE_CUBE, .color = 0x5e4029},
    {"coarse_dirt", BLOCK_KIND_SOLID, SHAPE_CUBE, .color = 0x7c5c3f},
    {"mycelium", BLOCK_KIND_SOLID, SHAPE_CUBE, .color = 0x776a76},
    {"packed_ice", BLOCK_KIND_SOLID, SHAPE_CUBE, .color = 0x9dbfe8},
    {"blue_ice", BLOCK_KIND_SOLID, SHAPE_CUBE, .color = 0x6f9fe6},
    {"basalt", BLOCK_KIND_SOLID, SHAPE_CUBE, .color = 0x4a4a50},
    {"tuff", BLOCK_KIND_SOLID, SHAPE_CUBE, .color = 0x6c6e63},
    {"obsidian", BLOCK_KIND_SOLID, SHAPE_CUBE, .color = 0x1d1729},
    {"calcite", BLOCK_KIND_SOLID, SHAPE_CUBE, .color = 0xe0e1dc},
    {"dripstone_block", BLOCK_KIND_SOLID, SHAPE_CUBE, .color = 0x8c705c},
    {"amethyst_block", BLOCK_KIND_SOLID, SHAPE_CUBE, .color = 0x8d68c6},
    {"salt", BLOCK_KIND_SOLID, SHAPE_CUBE, .color = 0xefece4},
    {"black_sand", BLOCK_KIND_SOLID, SHAPE_CUBE, .color = 0x403d40},
    {"white_wool", BLOCK_KIND_SOLID, SHAPE_CUBE, .color = 0xececea},
    {"red_wool", BLOCK_KIND_SOLID, SHAPE_CUBE, .color = 0xa83630},
    {"bookshelf", BLOCK_KIND_SOLID, SHAPE_CUBE, .color = 0x8a6a44},
    {"barrel", BLOCK_KIND_SOLID, SHAPE_CUBE, .color = 0x86643c},
    {"pumpkin", BLOCK_KIND_SOLID, SHAPE_CUBE, .color = 0xd07f22},
    {"prismarine", BLOCK_KIND_SOLID, SHAPE_CUBE, .color = 0x5fa392},
    {"blue_coral_block", BLOCK_KIND_SOLID, SHAPE_CUBE, .color = 0x3d62d0},
    {"pink_coral_block", BLOCK_KIND_SOLID, SHAPE_CUBE, .color = 0xd66ca0},
    {"purple_coral_block", BLOCK_KIND_SOLID, SHAPE_CUBE, .color = 0xa143ab},
    {"red_coral_block", BLOCK_KIND_SOLID, SHAPE_CUBE, .color = 0xc23d44},
    {"yellow_coral_block", BLOCK_KIND_SOLID, SHAPE_CUBE, .color = 0xd9c648},
    {"moss_block", BLOCK_KIND_SOLID, SHAPE_CUBE, .color = 0x5c7d36},
    {"magma_block", BLOCK_KIND_SOLID, SHAPE_CUBE, .color = 0xa8481e, .flags = GLOWS},
    {"sea_lantern", BLOCK_KIND_SOLID, SHAPE_CUBE, .color = 0xbfe0d8, .flags = GLOWS},
    {"jungle_log", BLOCK_KIND_LOG, SHAPE_PILLAR, .color = 0x5f4a26},
    {"dark_oak_log", BLOCK_KIND_LOG, SHAPE_PILLAR, .color = 0x3d2e1c},
    {"cherry_log", BLOCK_KIND_LOG, SHAPE_PILLAR, .color = 0x47272e},
    {"mangrove_log", BLOCK_KIND_LOG, SHAPE_PILLAR, .color = 0x5c4630},
    {"mushroom_stem", BLOCK_KIND_LOG, SHAPE_PILLAR, .color = 0xd4cebf},
    {"jungle_leaves", BLOCK_KIND_LEAVES, SHAPE_CUBE, .color = 0x3c8f2e, .flags = TINTED},
    {"dark_oak_leaves", BLOCK_KIND_LEAVES, SHAPE_CUBE, .color = 0x326626, .flags = TINTED},
    {"mangrove_leaves", BLOCK_KIND_LEAVES, SHAPE_CUBE, .color = 0x4f8a34, .flags = TINTED},
    {"cherry_leaves", BLOCK_KIND_LEAVES, SHAPE_CUBE, .color = 0xefb3cd},
    {"maple_leaves", BLOCK_KIND_LEAVES, SHAPE_CUBE, .color = 0xc4472b},
    {"aspen_leaves", BLOCK_KIND_LEAVES, SHAPE_CUBE, .color = 0xe2b93b},
    {"jacaranda_leaves", BLOCK_KIND_LEAVES, SHAPE_CUBE, .color = 0x9680d6},
    {"olive_leaves", BLOCK_KIND_LEAVES, SHAPE_CUBE, .color = 0x7d9166},
    {"red_mushroom_block", BLOCK_KIND_LEAVES, SHAPE_CUBE, .color = 0xc4352f},
    {"brown_mushroom_block", BLOCK_KIND_LEAVES, SHAPE_CUBE, .color = 0x977052},
    {"glow_mushroom_block", BLOCK_KIND_LEAVES, SHAPE_CUBE, .color = 0x4fc3d9, .flags = GLOWS},
    {"oak_slab", BLOCK_KIND_FIXTURE, SHAPE_SLAB, .material = "planks"},
    {"oak_stairs", BLOCK_KIND_FIXTURE, SHAPE_STAIRS, .material = "planks"},
    {"spruce_slab", BLOCK_KIND_FIXTURE, SHAPE_SLAB, .material = "spruce_planks"},
    {"spruce_stairs", BLOCK_KIND_FIXTURE, SHAPE_STAIRS, .material = "spruce_planks"},
    {"birch_slab", BLOCK_KIND_FIXTURE, SHAPE_SLAB, .material = "birch_planks"},
    {"birch_stairs", BLOCK_KIND_FIXTURE, SHAPE_STAIRS, .material = "birch_planks"},
    {"acacia_slab", BLOCK_KIND_FIXTURE, SHAPE_SLAB, .material = "acacia_planks"},
    {"acacia_stairs", BLOCK_KIND_FIXTURE, SHAPE_STAIRS, .material = "acacia_planks"},
    {"jungle_slab", BLOCK_KIND_FIXTURE, SHAPE_SLAB, .material = "jungle_planks"},
    {"jungle_stairs", BLOCK_KIND_FIXTURE, SHAPE_STAIRS, .material = "jungle_planks"},
    {"dark_oak_slab", BLOCK_KIND_FIXTURE, SHAPE_SLAB, .material = "dark_oak_planks"},
    {"dark_oak_stairs", BLOCK_KIND_FIXTURE, SHAPE_STAIRS, .material = "dark_oak_planks"},
    {"cobblestone_slab", BLOCK_KIND_FIXTURE, SHAPE_SLAB, .material = "cobblestone"},
    {"cobblestone_stairs", BLOCK_KIND_FIXTURE, SHAPE_STAIRS, .material = "cobblestone"},
    {"stone_brick_slab", BLOCK_KIND_FIXTURE, SHAPE_SLAB, .material = "stone_bricks"},
    {"stone_brick_stairs", BLOCK_KIND_FIXTURE, SHAPE_STAIRS, .material = "stone_bricks"},
    {"sandstone_slab", BLOCK_KIND_FIXTURE, SHAPE_SLAB, .material = "smooth_sandstone"},
    {"sandstone_stairs", BLOCK_KIND_FIXTURE, SHAPE_STAIRS, .material = "smooth_sandstone"},
    {"brick_slab", BLOCK_KIND_FIXTURE, SHAPE_SLAB, .material = "bricks"},
    {"brick_stairs", BLOCK_KIND_FIXTURE, SHAPE_STAIRS, .material = "bricks"},
    {"mud_brick_slab", BLOCK_KIND_FIXTURE, SHAPE_SLAB, .material = "mud_bricks"},
    {"mud_brick_stairs", BLOCK_KIND_FIXTURE, SHAPE_STAIRS, .material = "mud_bricks"},
    {"thatch_slab", BLOCK_KIND_FIXTURE, SHAPE_SLAB, .material = "thatch"},
    {"thatch_stairs", BLOCK_KIND_FIXTURE, SHAPE_STAIRS, .material = "thatch"},
    {"roof_tile_slab", BLOCK_KIND_FIXTURE, SHAPE_SLAB, .material = "roof_tiles"},
    {"roof_tile_stairs", BLOCK_KIND_FIXTURE, SHAPE_STAIRS, .material = "roof_tiles"},
    {"slate_tile_slab", BLOCK_KIND_FIXTURE, SHAPE_SLAB, .material = "slate_tiles"},
    {"slate_tile_stairs", BLOCK_KIND_FIXTURE, SHAPE_STAIRS, .material = "slate_tiles"},
    {"oak_fence", BLOCK_KIND_FIXTURE, SHAPE_FENCE, .material = "planks"},
    {"spruce_fence", BLOCK_KIND_FIXTURE, SHAPE_FENCE, .material = "spruce_planks"},
    {"birch_fence", BLOCK_KIND_FIXTURE, SHAPE_FENCE, .material = "birch_planks"},
    {"acacia_fence", BLOCK_KIND_FIXTURE, SHAPE_FENCE, .material = "acacia_planks"},
    {"jungle_fence", BLOCK_KIND_FIXTURE, SHAPE_FENCE, .material = "jungle_planks"},
    {"dark_oak_fence", BLOCK_KIND_FIXTURE, SHAPE_FENCE, .material = "dark_oak_planks"},
    {"cobblestone_wall", BLOCK_KIND_FIXTURE, SHAPE_FENCE, .material = "cobblestone"},
    {"oak_door", BLOCK_KIND_FIXTURE, SHAPE_DOOR, .color = 0xa07c48},
    {"spruce_door", BLOCK_KIND_FIXTURE, SHAPE_DOOR, .color = 0x6b4e33},
    {"acacia_door", BLOCK_KIND_FIXTURE, SHAPE_DOOR, .color = 0xa85d36},
    {"dark_oak_door", BLOCK_KIND_FIXTURE, SHAPE_DOOR, .color = 0x4a3220},
    {"glass_pane", BLOCK_KIND_FIXTURE, SHAPE_PANE, .material = "glass"},
    {"iron_bars", BLOCK_KIND_FIXTURE, SHAPE_PANE, .color = 0x7d7f82},
    {"ladder", BLOCK_KIND_FIXTURE, SHAPE_LADDER, .color = 0x8a6a3e},
    {"lantern", BLOCK_KIND_FIXTURE, SHAPE_LANTERN, .color = 0xf2c46b, .flags = GLOWS},
    {"torch", BLOCK_KIND_FIXTURE, SHAPE_POST, .color = 0xf5c85c, .flags = GLOWS},
    {"snow_layer", BLOCK_KIND_FIXTURE, SHAPE_LAYER, .material = "snow"},
    {"rail", BLOCK_KIND_FIXTURE, SHAPE_SHEET, .color = 0x7f7568},
    {"red_carpet", BLOCK_KIND_FIXTURE, SHAPE_SHEET, .material = "red_wool"},
    {"bamboo", BLOCK_KIND_PLANT, SHAPE_POST, .color = 0x7da338},
    {"lily_pad", BLOCK_KIND_PLANT, SHAPE_SHEET, .color = 0x3f8a3a},
    {"vine", BLOCK_KIND_PLANT, SHAPE_VINE, .color = 0x4d8f38, .flags = TINTED},
    {"wheat", BLOCK_KIND_PLANT, SHAPE_CROP, .color = 0xd2b64e},
    {"carrots", BLOCK_KIND_PLANT, SHAPE_CROP, .color = 0x5aa03a},
    {"potatoes", BLOCK_KIND_PLANT, SHAPE_CROP, .color = 0x5d9a42},
    {"high_grass", BLOCK_KIND_PLANT, SHAPE_TALL_CROSS, .color = 0x69a24a, .flags = TINTED},
    {"large_fern", BLOCK_KIND_PLANT, SHAPE_TALL_CROSS, .color = 0x558c42, .flags = TINTED},
    {"sunflower", BLOCK_KIND_PLANT, SHAPE_TALL_CROSS, .color = 0xefc62f},
    {"lilac", BLOCK_KIND_PLANT, SHAPE_TALL_CROSS, .color = 0xc199cf},
    {"cattail", BLOCK_KIND_PLANT, SHAPE_TALL_CROSS, .color = 0x7a8f4a},
    {"reeds", BLOCK_KIND_PLANT, SHAPE_CROSS, .color = 0x8fb35c},
    {"heather", BLOCK_KIND_PLANT, SHAPE_CROSS, .color = 0xa8689f},
    {"lavender", BLOCK_KIND_PLANT, SHAPE_CROSS, .color = 0x8d7bd0},
    {"berry_bush", BLOCK_KIND_PLANT, SHAPE_CROSS, .color = 0x3f6e3e},
    {"red_mushroom", BLOCK_KIND_PLANT, SHAPE_CROSS, .color = 0xd03c34},
    {"brown_mushroom", BLOCK_KIND_PLANT, SHAPE_CROSS, .color = 0x9c7656},
    {"cobweb", BLOCK_KIND_PLANT, SHAPE_CROSS, .color = 0xdfe3e3},
    {"stalagmite", BLOCK_KIND_PLANT, SHAPE_CROSS, .color = 0x8c705c},
    {"glow_mushroom", BLOCK_KIND_PLANT, SHAPE_CROSS, .color = 0x58cfe0, .flags = GLOWS},
    {"amethyst_cluster", BLOCK_KIND_PLANT, SHAPE_CROSS, .color = 0xb690e8, .flags = GLOWS},
    {"stalactite", BLOCK_KIND_PLANT, SHAPE_CROSS, .color = 0x8c705c, .flags = HANGS},
    {"icicle", BLOCK_KIND_PLANT, SHAPE_CROSS, .color = 0xb4d3f2, .flags = HANGS},
    {"hanging_roots", BLOCK_KIND_PLANT, SHAPE_CROSS, .color = 0x94704c, .flags = HANGS},
    {"cave_vines", BLOCK_KIND_PLANT, SHAPE_CROSS, .color = 0x8fa83c, .flags = HANGS | GLOWS},
    {"kelp", BLOCK_KIND_PLANT, SHAPE_CROSS, .color = 0x587f2c, .flags = IN_WATER},
    {"seagrass", BLOCK_KIND_PLANT, SHAPE_CROSS, .color = 0x3c8a3e, .flags = IN_WATER},
    {"blue_coral", BLOCK_KIND_PLANT, SHAPE_CROSS, .color = 0x3d62d0, .flags = IN_WATER},
    {"pink_coral", BLOCK_KIND_PLANT, SHAPE_CROSS, .color = 0xd66ca0, .flags = IN_WATER},
    {"purple_coral", BLOCK_KIND_PLANT, SHAPE_CROSS, .color = 0xa143ab, .flags = IN_WATER},
    {"red_coral", BLOCK_KIND_PLANT, SHAPE_CROSS, .color = 0xc23d44, .flags = IN_WATER},
    {"yellow_coral", BLOCK_KIND_PLANT, SHAPE_CROSS, .color = 0xd9c648, .flags = IN_WATER},
    {"sea_pickle", BLOCK_KIND_PLANT, SHAPE_CROSS, .color = 0x9fb85a, .flags = IN_WATER | GLOWS},
};

static BlockInfo describe(const BlockTable *table, const CatalogEntry *entry)
{
    BlockInfo block = {.kind = entry->kind,
                       .color = {(uint8_t)(entry->color >> 16), (uint8_t)(entry->color >> 8),
                                 (uint8_t)entry->color},
                       .tinted = entry->flags & TINTED,
                       .emissive = entry->flags & GLOWS,
                       .waterlogged = entry->flags & IN_WATER,
                       .hangs = entry->flags & HANGS,
                       .shape = entry->shape};

    snprintf(block.name, sizeof block.name, "%s", entry->name);
    if (entry->material) {
        block.material = (BlockId)block_table_find(table, entry->material);
        block.color = table->info[block.material].color;
        block.transparent = table->info[block.material].transparent;
    }
    return block;
}

void block_table_init(BlockTable *table)
{
    int next = BLOCK_FIRST_NEW;

    memset(table, 0, offsetof(BlockTable, info) + (size_t)table->id_limit * sizeof(BlockInfo));
    for (int id = 0; id < BLOCK_V1_COUNT; id++) {
        BlockInfo block = V1_BLOCKS[id];

        block.shape = block.kind == BLOCK_KIND_LOG && id != BLOCK_CACTUS
                          ? SHAPE_PILLAR
                          : block_plain_shape(block.kind);
        next += block_table_put(table, &block, id, next) - 1;
    }
    for (size_t i = 0; i < sizeof NEW_BLOCKS / sizeof *NEW_BLOCKS; i++) {
        const BlockInfo block = describe(table, &NEW_BLOCKS[i]);

        next += block_table_put(table, &block, next, next + 1);
    }
}
