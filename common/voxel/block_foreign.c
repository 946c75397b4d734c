/* The tables are searched in order for words of the name, so the particular comes first. Shapes and
 * kinds decide what a fence joins and what a foundation replaces, so this one never changes. */
#include "common/voxel/block_foreign.h"

#include <stdio.h>
#include <string.h>

#include "common/voxel/foreign_name.h"

static const struct {
    const char *words;
    BlockShape shape;
    BlockKind kind;
    const char *looks; /* for a block that is not just a material cut to a shape */
} FORMS[] = {
    {"stairs stair", SHAPE_STAIRS, BLOCK_KIND_FIXTURE, NULL},
    {"slab bed campfire daylight_detector stonecutter cake", SHAPE_SLAB, BLOCK_KIND_FIXTURE, NULL},
    {"block sea_lantern jack_o_lantern dirt_with", SHAPE_CUBE, BLOCK_KIND_SOLID, NULL},
    {"torch candle end_rod", SHAPE_POST, BLOCK_KIND_FIXTURE, "torch"},
    {"sign banner button lever hook head skull chain rod pot potted stand bell", SHAPE_POST,
     BLOCK_KIND_FIXTURE, NULL},
    {"trapdoor carpet plate wire repeater comparator tripwire", SHAPE_LAYER, BLOCK_KIND_FIXTURE,
     NULL},
    {"coral seagrass kelp", SHAPE_CROSS, BLOCK_KIND_PLANT, "seagrass"},
    {"fence wall gate", SHAPE_FENCE, BLOCK_KIND_FIXTURE, NULL},
    {"rail powerrail brakerail", SHAPE_SHEET, BLOCK_KIND_FIXTURE, "rail"},
    {"bars bar", SHAPE_PANE, BLOCK_KIND_FIXTURE, "iron_bars"},
    {"pane", SHAPE_PANE, BLOCK_KIND_FIXTURE, "glass"},
    {"door hidden", SHAPE_DOOR, BLOCK_KIND_FIXTURE, "oak_door"},
    {"ladder", SHAPE_LADDER, BLOCK_KIND_FIXTURE, "ladder"},
    {"lantern", SHAPE_LANTERN, BLOCK_KIND_FIXTURE, "lantern"},
    {"water bubble_column", SHAPE_CUBE, BLOCK_KIND_LIQUID, "water"},
    {"lava", SHAPE_CUBE, BLOCK_KIND_LIQUID, "lava"},
    {"leaves needles jungleleaves azalea apple", SHAPE_CUBE, BLOCK_KIND_LEAVES, "oak_leaves"},
    {"vine lichen", SHAPE_VINE, BLOCK_KIND_PLANT, "vine"},
    {"tulip rose peony allium bluet lily flower torchflower petals blossom chrysanthemum",
     SHAPE_CROSS, BLOCK_KIND_PLANT, "poppy"},
    {"fungus mushroom wart", SHAPE_CROSS, BLOCK_KIND_PLANT, "brown_mushroom"},
    {"bud cluster", SHAPE_CROSS, BLOCK_KIND_PLANT, "amethyst_cluster"},
    {"pointed_dripstone", SHAPE_CROSS, BLOCK_KIND_PLANT, "stalagmite"},
    {"sapling grass junglegrass fern bush shrub roots sprouts vines cane papyrus crop beetroots "
     "cotton wheat propagule dripleaf fire pumpkin_stem melon_stem",
     SHAPE_CROSS, BLOCK_KIND_PLANT, "fern"},
    {"log tree jungletree stem hyphae", SHAPE_PILLAR, BLOCK_KIND_LOG, "oak_log"},
};

/* A colour of 0 keeps the material's own. */
static const struct {
    const char *words, *material;
    uint32_t color;
} MATERIALS[] = {
    {"glass barrier light beacon slime", "glass", 0},
    {"dark_oak", "dark_oak_planks", 0},
    {"spruce pine", "spruce_planks", 0},
    {"birch aspen bamboo", "birch_planks", 0},
    {"acacia mangrove crimson", "acacia_planks", 0},
    {"jungle junglewood cherry", "jungle_planks", 0},
    {"bookshelf lectern", "bookshelf", 0},
    {"chest barrel composter beehive jukebox note", "barrel", 0},
    {"oak wood planks table loom sign campfire scaffolding", "planks", 0},
    {"redstone repeater comparator tnt", NULL, 0xb02a1e},
    {"nether_brick nether_bricks netherrack", NULL, 0x4a2226},
    {"blackstone coal netherite anvil cauldron hopper chain sculk spawner", "basalt", 0},
    {"deepslate", "slate_tiles", 0},
    {"quartz diorite bone", "calcite", 0},
    {"red_sandstone", "red_sandstone", 0},
    {"sandstone sandstonebrick end_stone", "smooth_sandstone", 0},
    {"mossy mossycobble", "mossy_cobblestone", 0},
    {"cobblestone cobble furnace dispenser dropper piston observer smoker", "cobblestone", 0},
    {"stone_brick stone_bricks stonebrick", "stone_bricks", 0},
    {"mud", "mud_bricks", 0},
    {"prismarine warped", "prismarine", 0},
    {"brick bricks", "bricks", 0},
    {"granite", "granite", 0},
    {"andesite", "andesite", 0},
    {"tuff", "tuff", 0},
    {"basalt", "basalt", 0},
    {"obsidian", "obsidian", 0},
    {"purpur amethyst", "amethyst_block", 0},
    {"ore stone_with", "iron_ore", 0},
    {"grass_block dirt_with", "grass", 0},
    {"dirt soil soul_sand podzol farmland", "dirt", 0},
    {"sand", "sand", 0},
    {"gravel", "gravel", 0},
    {"snow", "snow", 0},
    {"ice", "packed_ice", 0},
    {"moss melon", "moss_block", 0},
    {"hay straw sponge", "thatch", 0},
    {"pumpkin jack_o_lantern", "pumpkin", 0},
    {"lamp froglight shroomlight meselamp", "glowstone", 0},
    {"terracotta", "terracotta", 0},
    {"wool carpet", "white_wool", 0},
    {"gold goldblock bell", NULL, 0xe6c440},
    {"iron steel steelblock", NULL, 0xd4d4d4},
    {"copper copperblock", NULL, 0xbc6c4c},
    {"diamond", NULL, 0x6fdcd6},
    {"emerald", NULL, 0x3cc46a},
    {"lapis", NULL, 0x27489c},
};

static const struct {
    const char *words;
    uint32_t color;
} DYES[] = {
    {"light_blue", 0x48a8d8}, {"light_gray", 0x92928c},    {"gray grey", 0x4a4e52},
    {"white", 0xe4e6e6},      {"orange", 0xe8761c},        {"magenta", 0xb844b0},
    {"yellow", 0xf0c028},     {"lime", 0x70b420},          {"pink", 0xe888a8},
    {"cyan", 0x1c8890},       {"purple violet", 0x7830a8}, {"blue", 0x343c9c},
    {"brown", 0x704828},      {"green", 0x547020},         {"red", 0xa02824},
    {"black", 0x1c1c20},
};

#define COUNT(table) (sizeof(table) / sizeof *(table))

static Color color_of(uint32_t bits)
{
    return (Color){(uint8_t)(bits >> 16), (uint8_t)(bits >> 8), (uint8_t)bits};
}

/* A config may have given the name to a block of its own, which then serves as well. */
static void borrow_looks(const BlockTable *table, const char *name, BlockInfo *block)
{
    const int id = block_table_find(table, name);
    const BlockInfo *source = &table->info[id < 0 ? BLOCK_STONE : id];

    block->material = source->material;
    block->color = source->color;
    block->tinted = source->tinted;
    block->transparent = source->transparent;
    block->emissive = source->emissive;
}

/* Such a block is its own material, and gets a plain texture in its colour. */
static void paint(Color color, BlockInfo *block)
{
    block->material = 0;
    block->color = color;
}

static bool choose_dye(const char *name, BlockInfo *block)
{
    /* Luanti has the dye where a name's words are, and the material as the namespace. */
    const bool dyed =
        strncmp(name, "wool:", strlen("wool:")) == 0 ||
        foreign_name_has(name, "wool carpet concrete terracotta stained bed banner shulker");

    for (size_t i = 0; dyed && i < COUNT(DYES); i++) {
        if (foreign_name_has(name, DYES[i].words)) {
            paint(color_of(DYES[i].color), block);
            block->transparent = foreign_name_has(name, "glass");
            return true;
        }
    }
    return false;
}

static void choose_material(const BlockTable *table, const char *name, BlockInfo *block)
{
    size_t i = 0;

    while (i < COUNT(MATERIALS) && !foreign_name_has(name, MATERIALS[i].words)) {
        i++;
    }
    if (i < COUNT(MATERIALS) && !MATERIALS[i].material) {
        paint(color_of(MATERIALS[i].color), block);
    } else {
        borrow_looks(table, i < COUNT(MATERIALS) ? MATERIALS[i].material : "stone", block);
    }
}

/* Sets the shape and the kind, and returns the block whose looks go with them, or NULL. */
static const char *choose_form(const char *name, BlockInfo *block)
{
    for (size_t i = 0; i < COUNT(FORMS); i++) {
        if (foreign_name_has(name, FORMS[i].words)) {
            block->shape = FORMS[i].shape;
            block->kind = FORMS[i].kind;
            return FORMS[i].looks;
        }
    }
    return NULL;
}

/* Minecraft's walls join with "low" or "tall", and a gate has only a facing. */
static void choose_state(const char *name, BlockInfo *block)
{
    static const char *const sides[FACING_COUNT][2] = {{"north=low", "north=tall"},
                                                       {"east=low", "east=tall"},
                                                       {"south=low", "south=tall"},
                                                       {"west=low", "west=tall"}};
    const char *properties = name + strcspn(name, "[");
    const bool across_z = strstr(properties, "facing=east") || strstr(properties, "facing=west");
    BlockState state;

    if (foreign_name_param2(name) >= 0) {
        state = foreign_name_luanti_state(name);
    } else {
        (void)block_state_parse(block->shape, properties, &state);
    }
    for (Facing side = 0; side < FACING_COUNT; side++) {
        state.of[property_of_side(side)] |=
            strstr(properties, sides[side][0]) || strstr(properties, sides[side][1]) ||
            (foreign_name_has(name, "gate") && side % 2 != across_z);
    }
    block->state = block_state_at(block->shape, block_state_index(block->shape, state));
    block->waterlogged =
        block->kind >= BLOCK_KIND_PLANT &&
        (strstr(properties, "waterlogged=true") || foreign_name_has(name, "seagrass kelp"));
}

BlockInfo block_foreign(const BlockTable *table, const char *name)
{
    BlockInfo block = {.kind = BLOCK_KIND_SOLID, .foreign = true};

    snprintf(block.name, sizeof block.name, "%s", name);
    if (foreign_name_color(name, &block.color)) {
        return block;
    }

    const char *looks = choose_form(name, &block);

    if (!choose_dye(name, &block)) {
        if (looks) {
            borrow_looks(table, looks, &block);
        } else {
            choose_material(table, name, &block);
        }
    }
    choose_state(name, &block);
    block.emissive = (block.emissive && !strstr(name, "lit=false")) || strstr(name, "lit=true");
    return block;
}

int block_foreign_add(BlockTable *table, const char *name, Orientation orientation)
{
    char oriented[BLOCK_NAME_SIZE];

    foreign_name_oriented(name, orientation, oriented);

    const int known = block_table_find(table, oriented);

    if (known >= 0) {
        return known;
    }

    const BlockInfo block = block_foreign(table, oriented);

    return block_table_add(table, &block);
}

BlockId block_placed(const BlockTable *table, BlockId block, Orientation orientation)
{
    const BlockInfo *info = &table->info[block];
    char oriented[BLOCK_NAME_SIZE];

    if (!info->foreign || !strchr(info->name, '[')) {
        return block_oriented(table, block, orientation);
    }
    foreign_name_oriented(info->name, orientation, oriented);

    const int id = block_table_find(table, oriented);

    return id < 0 ? block : (BlockId)id;
}
